using System.Text.Json.Serialization;
using Grader.Problems;
using NodaTime;

namespace Grader.Courses;

/// <summary>A problem in an assignment's overview.</summary>
/// <param name="Earned">Null for staff, where nothing has been handed in, and while marks are withheld.</param>
/// <param name="PartsHandedIn">How many of its parts have an answer that could be read.</param>
internal sealed record ProblemLine(
    int Number,
    string Title,
    double Points,
    double? Earned,
    bool Started,
    bool Overridden,
    int Parts,
    int PartsHandedIn
);

/// <summary>An assignment in brief. For a student its times are their own, and all are in the course's zone.</summary>
/// <param name="ClosesAt">The last minute in which work is taken, late or not.</param>
/// <param name="ReleasesAt">For staff only, as it would tell a student of someone else's extension.</param>
internal sealed record Overview(
    Guid Id,
    string Title,
    Stage Stage,
    bool HasOpened,
    Timing Timing,
    DateTimeOffset? OpensAt,
    DateTimeOffset? DueAt,
    DateTimeOffset? ClosesAt,
    double? LateCredit,
    int? Attempts,
    bool Released,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] DateTimeOffset? ReleasesAt,
    List<ProblemLine> Problems,
    bool MarksWithheld,
    bool Excused
);

/// <summary>Sums up assignments for their own pages and for lists.</summary>
internal sealed class Overviews(CourseDb db, Extensions extensions, Scores scores, IClock clock)
{
    /// <param name="student">Whose times and scores to give; null for the class's times.</param>
    public async Task<Overview> Of(AssignmentSeat seat, Member? student)
    {
        var (assignment, schedule) = (seat.Assignment, seat.Schedule);
        var extension = student is null ? null : await extensions.Of(seat, student);
        var work = student is null ? [] : await db.ReadDigests(seat.Id, student);
        var row = student is null ? null : (await scores.Rows(seat, [student], work))[0];
        int PartsHandedIn(Problem problem) =>
            student is not null && work.TryGetValue((student.Id, problem.Number), out var digests)
                ? new Standing(seat, problem, digests, extension).PartsHandedIn
                : 0;
        var withheld = await extensions.FeedbackFor(seat) == Feedback.None;
        return new Overview(
            seat.Id,
            assignment.Title,
            seat.Row.Stage,
            schedule.HasOpened(clock.GetCurrentInstant()),
            schedule.TimingAt(clock.GetCurrentInstant(), extension),
            seat.Course.Local(schedule.OpensAt),
            seat.Course.Local(schedule.DueAt(extension)),
            seat.Course.Local(schedule.ClosesAt(extension)),
            assignment.Late?.Credit,
            assignment.Attempts,
            await extensions.KeysAreOut(seat),
            seat.IsStaff ? seat.Course.Local(await extensions.ReleasesAt(seat)) : null,
            [
                .. assignment.Problems.Select(problem => new ProblemLine(
                    problem.Number,
                    problem.Template.Title,
                    problem.Points,
                    withheld ? null : row?.Points[problem.Number - 1],
                    row?.Started[problem.Number - 1] == true,
                    row?.Overridden[problem.Number - 1] == true,
                    problem.Template.Parts.Count,
                    PartsHandedIn(problem)
                )),
            ],
            withheld,
            row?.Excused == true
        );
    }

    public async Task<List<Overview>> Of(IEnumerable<AssignmentSeat> seats)
    {
        var overviews = new List<Overview>();
        foreach (var seat in seats)
        {
            overviews.Add(await Of(seat, seat.IsStaff ? null : seat.Member));
        }

        return overviews;
    }
}
