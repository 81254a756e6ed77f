using Grader.Marking;
using Grader.Problems;
using NodaTime;

namespace Grader.Courses;

/// <summary>Where a student stands on one problem, derived from their submissions alone.</summary>
internal sealed class Standing
{
    private readonly Dictionary<string, (int Attempts, double Best)> parts = [];
    private readonly int? allowed;

    public Standing(AssignmentSeat seat, IEnumerable<Submission> submissions, Instant? extension)
    {
        allowed = seat.Assignment.Attempts;
        foreach (var submission in submissions)
        {
            var credit = seat.Schedule.Credit(submission, extension);
            foreach (var (part, mark) in submission.ReadMarks())
            {
                var (attempts, best) = parts.GetValueOrDefault(part);
                parts[part] = (attempts + (mark.UsesAttempt ? 1 : 0), Math.Max(best, credit * mark.Score));
            }
        }
    }

    public bool Started => parts.Count > 0;

    /// <summary>Null for no limit.</summary>
    public int? AttemptsLeft(string part) => allowed is { } limit ? Math.Max(0, limit - parts.GetValueOrDefault(part).Attempts) : null;

    /// <summary>From 0 to 1, after any late penalty.</summary>
    public double Best(string part) => parts.GetValueOrDefault(part).Best;

    public double Points(Problem problem) => problem.Points * Marker.Score(problem.Template, Best);
}
