using System.Text.Json.Serialization;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Problems;
using NodaTime;

namespace Grader.Courses.Assignments;

/// <summary>A problem in an assignment's overview.</summary>
/// <param name="Earned">Null for staff, where nothing has been submitted, and while marks are withheld.</param>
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
internal sealed class AssignmentOverviews(CourseDb db, DeadlineExtensions extensions, Scores scores, IClock clock)
{
    /// <param name="student">Whose times and scores to give; null for the class's times.</param>
    public async Task<Overview> Of(AssignmentSeat seat, CourseMember? student)
    {
        var assignment = seat.Assignment;
        var schedule = seat.Schedule;
        var now = clock.GetCurrentInstant();
        var work = student is null ? null : await WorkOf(seat, student);
        var extension = work?.Extension;
        var isWithheld = await extensions.FeedbackFor(seat) == Feedback.None;
        var keysAreOut = await extensions.KeysAreOut(seat);
        var releasesAt = seat.IsStaff ? await extensions.ReleasesAt(seat) : null;
        return new Overview(
            seat.Id,
            assignment.Title,
            seat.Row.Stage,
            HasOpened: schedule.HasOpened(now),
            Timing: schedule.TimingAt(now, extension),
            OpensAt: seat.Course.Local(schedule.OpensAt),
            DueAt: seat.Course.Local(schedule.DueAt(extension)),
            ClosesAt: seat.Course.Local(schedule.ClosesAt(extension)),
            LateCredit: assignment.Late?.Credit,
            Attempts: assignment.Attempts,
            Released: keysAreOut,
            ReleasesAt: seat.Course.Local(releasesAt),
            Problems: [.. assignment.Problems.Select(problem => LineOf(problem, work, isWithheld))],
            MarksWithheld: isWithheld,
            Excused: work?.Grades.Excused ?? false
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

    private static ProblemLine LineOf(Problem problem, StudentProgress? work, bool isWithheld)
    {
        var index = problem.Number - 1;
        return new ProblemLine(
            problem.Number,
            problem.Template.Title,
            problem.Points,
            Earned: isWithheld ? null : work?.Grades.Points[index],
            Started: work?.Grades.Started[index] ?? false,
            Overridden: work?.Grades.Overridden[index] ?? false,
            Parts: problem.Template.Parts.Count,
            PartsHandedIn: work?.PartsHandedIn[index] ?? 0
        );
    }

    private async Task<StudentProgress> WorkOf(AssignmentSeat seat, CourseMember student)
    {
        var extension = await extensions.Of(seat, student);
        var digests = await db.ReadDigests(seat.Id, student);
        var rows = await scores.Rows(seat, [student], digests);
        var partsHandedIn = new List<int>();
        foreach (var problem in seat.Assignment.Problems)
        {
            var submissions = digests.GetValueOrDefault((student.Id, problem.Number)) ?? [];
            partsHandedIn.Add(new ProblemScore(seat, problem, submissions, extension).PartsHandedIn);
        }

        return new StudentProgress(extension, rows[0], partsHandedIn);
    }

    /// <param name="PartsHandedIn">For each problem.</param>
    private sealed record StudentProgress(Instant? Extension, GradeRow Grades, List<int> PartsHandedIn);
}
