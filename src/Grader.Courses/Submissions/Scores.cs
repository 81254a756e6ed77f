using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Seats;
using Grader.Marking;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Submissions;

/// <summary>Submissions, and the scores that follow from them.</summary>
internal sealed class Scores(CourseDb db, DeadlineExtensions extensions)
{
    /// <summary>A submission that the caller has just made.</summary>
    public async Task<SubmissionView> View(AssignmentSeat seat, Submission submission)
    {
        var views = await ViewsOf(seat, seat.Member, submission.Problem, [submission]);
        return views[0];
    }

    /// <summary>Oldest first.</summary>
    public async Task<List<SubmissionView>> History(AssignmentSeat seat, CourseMember student, int problem)
    {
        var history = await db.History(seat.Id, student, seat.Problem(problem).Number);
        var shown = history.FindAll(submission => submission.Retirement != RetirementReason.TakenBack);
        return await ViewsOf(seat, student, problem, shown);
    }

    /// <param name="history">The student's submissions to the problem, if they are at hand.</param>
    public async Task<ProblemScore> OnProblem(AssignmentSeat seat, CourseMember student, int number, List<Submission>? history = null)
    {
        var problem = seat.Problem(number);
        history ??= await db.History(seat.Id, student, number);
        var extension = await extensions.Of(seat, student);
        var overridden = await db
            .Adjustments.Where(a => a.AssignmentId == seat.Id && a.MemberId == student.Id && a.Problem == number)
            .Select(a => (double?)a.Points)
            .FirstOrDefaultAsync();
        return new ProblemScore(seat, problem, history, extension) { Override = overridden };
    }

    public async Task<GradeRow> Row(AssignmentSeat seat, CourseMember student)
    {
        var work = await db.ReadDigests(seat.Id, student);
        var rows = await Rows(seat, [student], work);
        return rows[0];
    }

    /// <summary>Every student on the roster, and any dropped one who handed something in.</summary>
    /// <param name="work">The class's digests, if they are at hand.</param>
    public async Task<List<GradeRow>> Class(AssignmentSeat seat, Dictionary<(Guid, int), List<SubmissionDigest>>? work = null)
    {
        seat.Require(Role.Assistant);
        var students = await db.Students(seat.Course.Id).InOrder();
        work ??= await db.ReadDigests(seat.Id, student: null);
        var rows = await Rows(seat, students, work);
        return rows.FindAll(row => !row.Dropped || row.Started.Contains(true) || row.Overridden.Contains(true));
    }

    /// <summary>In the students' order.</summary>
    /// <param name="work">The digests, by student and problem.</param>
    public async Task<List<GradeRow>> Rows(
        AssignmentSeat seat,
        List<CourseMember> students,
        Dictionary<(Guid, int), List<SubmissionDigest>> work
    )
    {
        var extensionsByStudent = await extensions.All(seat);
        var adjustments = await db
            .Adjustments.AsNoTracking()
            .Where(a => a.AssignmentId == seat.Id)
            .ToDictionaryAsync(a => (a.MemberId, a.Problem), a => (double?)a.Points);
        var rows = new List<GradeRow>();
        foreach (var student in students)
        {
            var extension = extensionsByStudent.GetValueOrDefault(student.Id);
            var standings = new List<ProblemScore>();
            foreach (var problem in seat.Assignment.Problems)
            {
                var digests = work.GetValueOrDefault((student.Id, problem.Number)) ?? [];
                var overridden = adjustments.GetValueOrDefault((student.Id, problem.Number));
                standings.Add(new ProblemScore(seat, problem, digests, extension) { Override = overridden });
            }

            var isExcused = adjustments.ContainsKey((student.Id, Adjustment.Excusal));
            rows.Add(RowOf(student, standings, isExcused));
        }

        return rows;
    }

    private static GradeRow RowOf(CourseMember student, List<ProblemScore> standings, bool isExcused)
    {
        var points = standings.ConvertAll(score => score.IsScored ? score.Points : (double?)null);
        return new GradeRow(
            student.StudentId!,
            student.Name,
            student.Section,
            student.Dropped,
            points,
            Total: points.Sum() ?? 0,
            NeedsReview: standings.Exists(score => score.NeedsReview),
            Excused: isExcused,
            Started: standings.ConvertAll(score => score.Started),
            Overridden: standings.ConvertAll(score => score.Override is not null)
        );
    }

    private async Task<List<SubmissionView>> ViewsOf(AssignmentSeat seat, CourseMember student, int problem, List<Submission> submissions)
    {
        var extension = await extensions.Of(seat, student);
        var feedback = await extensions.FeedbackFor(seat);
        var template = seat.Problem(problem).Template;
        var current = new CurrentFeedback(seat.Assignment, template, submissions);
        return submissions.ConvertAll(submission =>
        {
            var marks = current.MarksOf(submission);
            var score = Marker.Score(template, part => marks[part].Score);
            return new SubmissionView(
                submission.Id,
                Score: feedback == Feedback.None ? null : score,
                Parts: marks.ToDictionary(mark => mark.Key, mark => MarkView.Of(mark.Value, feedback)),
                Answers: submission.ReadAnswers(),
                ReceivedAt: seat.Course.Local(submission.ReceivedAt),
                Late: seat.Schedule.IsLate(submission, extension),
                FromPaper: submission.UploadedBy is not null,
                Redrawn: submission.Retirement != RetirementReason.None
            );
        });
    }
}
