using Grader.Marking;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

/// <summary>A mark, as far as the assignment's feedback lets it be seen.</summary>
/// <param name="Verdict">Null, as is the score, while it is withheld. That an answer was blank or unreadable never is.</param>
internal sealed record MarkView(Verdict? Verdict, double? Score, string? ReadAs, IReadOnlyList<Reason> Reasons)
{
    public static MarkView Of(Mark mark, Feedback feedback)
    {
        List<Reason> reasons = feedback == Feedback.Full || !mark.IsJudged ? [.. mark.Reasons] : [];
        if (mark.RepeatOf is not null)
        {
            reasons.Add(Repeats.Reason);
        }

        var withheld = feedback == Feedback.None && mark.IsJudged;
        return withheld ? new(null, null, mark.ReadAs, reasons) : new(mark.Verdict, mark.Score, mark.ReadAs, reasons);
    }
}

/// <param name="Score">Of this submission alone, from 0 to 1, before any late penalty; null while it is withheld.</param>
/// <param name="Redrawn">Whether it answers numbers that have since been replaced.</param>
internal sealed record SubmissionView(
    Guid Id,
    double? Score,
    Dictionary<string, MarkView> Parts,
    Dictionary<string, string> Answers,
    DateTimeOffset ReceivedAt,
    bool Late,
    bool FromPaper,
    bool Redrawn
);

/// <param name="Points">For each problem; null where there is no submission, and no instructor has given any.</param>
/// <param name="NeedsReview">Whether the marker failed on one of the student's answers.</param>
internal sealed record GradeRow(
    string StudentId,
    string Name,
    string Section,
    bool Dropped,
    List<double?> Points,
    double Total,
    bool NeedsReview,
    bool Excused,
    List<bool> Started,
    List<bool> Overridden
);

/// <summary>Submissions, and the scores that follow from them.</summary>
internal sealed class Scores(CourseDb db, Extensions extensions)
{
    public async Task<SubmissionView> View(AssignmentSeat seat, Submission submission) =>
        (await View(seat, seat.Member, submission.Problem, [submission]))[0];

    /// <summary>Oldest first.</summary>
    public async Task<List<SubmissionView>> History(AssignmentSeat seat, Member student, int problem)
    {
        var history = await db.History(seat.Id, student, seat.Problem(problem).Number);
        return await View(seat, student, problem, history.FindAll(submission => submission.Retirement != Retirement.TakenBack));
    }

    /// <param name="history">The student's submissions to the problem, if they are at hand.</param>
    public async Task<Standing> Standing(AssignmentSeat seat, Member student, int problem, List<Submission>? history = null) =>
        new(seat, seat.Problem(problem), history ?? await db.History(seat.Id, student, problem), await extensions.Of(seat, student))
        {
            Override = await db
                .Adjustments.Where(a => a.AssignmentId == seat.Id && a.MemberId == student.Id && a.Problem == problem)
                .Select(a => (double?)a.Points)
                .FirstOrDefaultAsync(),
        };

    public async Task<GradeRow> Row(AssignmentSeat seat, Member student) =>
        (await Rows(seat, [student], await db.ReadDigests(seat.Id, student)))[0];

    /// <summary>Every student on the roster, and any dropped one who handed something in.</summary>
    /// <param name="work">The class's digests, if they are at hand.</param>
    public async Task<List<GradeRow>> Class(AssignmentSeat seat, Dictionary<(Guid, int), List<Digest>>? work = null)
    {
        seat.Require(Role.Assistant);
        return (await Rows(seat, await db.Students(seat.Course.Id).InOrder(), work ?? await db.ReadDigests(seat.Id, null))).FindAll(row =>
            !row.Dropped || row.Started.Contains(true) || row.Overridden.Contains(true)
        );
    }

    private async Task<List<SubmissionView>> View(AssignmentSeat seat, Member student, int problem, List<Submission> submissions)
    {
        var (extension, feedback) = (await extensions.Of(seat, student), await extensions.FeedbackFor(seat));
        var current = new CurrentFeedback(seat.Assignment, seat.Problem(problem).Template, submissions);
        return submissions.ConvertAll(s =>
        {
            var marks = current.MarksOf(s);
            var paper = s.UploadedBy is not null;
            var late = seat.Schedule.IsLate(s, extension);
            var score = Marker.Score(seat.Problem(s.Problem).Template, part => marks[part].Score);
            return new SubmissionView(
                s.Id,
                feedback == Feedback.None ? null : score,
                marks.ToDictionary(mark => mark.Key, mark => MarkView.Of(mark.Value, feedback)),
                s.ReadAnswers(),
                seat.Course.Local(s.ReceivedAt),
                late,
                paper,
                s.Retirement != Retirement.None
            );
        });
    }

    /// <summary>In the students' order.</summary>
    public async Task<List<GradeRow>> Rows(AssignmentSeat seat, List<Member> students, Dictionary<(Guid, int), List<Digest>> work)
    {
        var dues = await extensions.All(seat);
        var adjustments = await db
            .Adjustments.AsNoTracking()
            .Where(a => a.AssignmentId == seat.Id)
            .ToDictionaryAsync(a => (a.MemberId, a.Problem), a => (double?)a.Points);
        return students.ConvertAll(student =>
        {
            var standings = seat
                .Assignment.Problems.Select(problem => new Standing(
                    seat,
                    problem,
                    work.GetValueOrDefault((student.Id, problem.Number)) ?? [],
                    dues.GetValueOrDefault(student.Id)
                )
                {
                    Override = adjustments.GetValueOrDefault((student.Id, problem.Number)),
                })
                .ToList();
            var points = standings.ConvertAll(standing => standing.IsScored ? standing.Points : (double?)null);
            return new GradeRow(
                student.StudentId!,
                student.Name,
                student.Section,
                student.Dropped,
                points,
                points.Sum() ?? 0,
                standings.Exists(standing => standing.NeedsReview),
                adjustments.ContainsKey((student.Id, Adjustment.Excusal)),
                standings.ConvertAll(standing => standing.Started),
                standings.ConvertAll(standing => standing.Override is not null)
            );
        });
    }
}
