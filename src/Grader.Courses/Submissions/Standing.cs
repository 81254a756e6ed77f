using Grader.Marking;
using Grader.Problems;
using NodaTime;

namespace Grader.Courses;

/// <summary>
/// Where a student stands on one problem, derived from their submissions alone. A sheet of paper has one box for each part,
/// so it is one attempt, and a later upload corrects an earlier one.
/// </summary>
internal sealed class Standing
{
    private readonly Dictionary<string, (int Attempts, double Best)> own = [];
    private readonly Dictionary<string, double> paper = [];
    private readonly Assignment assignment;
    private readonly Problem problem;

    public Standing(AssignmentSeat seat, Problem problem, IEnumerable<Submission> submissions, Instant? extension)
    {
        (assignment, this.problem) = (seat.Assignment, problem);
        foreach (var submission in submissions.OrderBy(submission => submission.Number))
        {
            var (credit, marks) = (seat.Schedule.Credit(submission, extension), submission.ReadMarks());
            Started |= marks.Values.Any(mark => mark.Verdict != Verdict.Blank);
            foreach (var (part, mark) in marks.Where(marked => marked.Value.UsesAttempt))
            {
                if (submission.UploadedBy is null)
                {
                    var (attempts, best) = own.GetValueOrDefault(part);
                    own[part] = (attempts + 1, assignment.Counted(best, credit * mark.Score));
                }
                else
                {
                    paper[part] = mark.Score;
                }
            }
        }
    }

    public bool Started { get; }

    public double Points => problem.Points * Marker.Score(problem.Template, Best);

    public bool HasPaper(string part) => paper.ContainsKey(part);

    /// <summary>Null for no limit.</summary>
    public int? AttemptsLeft(string part) =>
        assignment.AttemptsAt(problem.Template, part) is { } limit
            ? Math.Max(0, limit - own.GetValueOrDefault(part).Attempts - (HasPaper(part) ? 1 : 0))
            : null;

    /// <summary>From 0 to 1, after any late penalty.</summary>
    public double Best(string part) => Math.Max(own.GetValueOrDefault(part).Best, paper.GetValueOrDefault(part));
}
