using Grader.Marking;
using Grader.Problems;
using NodaTime;

namespace Grader.Courses;

/// <summary>
/// Where a student stands on one problem, derived from their submissions. A sheet of paper has one box for each part,
/// so it is one attempt, and a later upload corrects an earlier one.
/// </summary>
internal sealed class Standing
{
    private readonly Tally present = new();

    /// <summary>For numbers that have since been redrawn.</summary>
    private readonly Tally former = new();

    private readonly Assignment assignment;
    private readonly Problem problem;
    private readonly IReadOnlyList<string> credited;

    /// <param name="submissions">Oldest first.</param>
    public Standing(AssignmentSeat seat, Problem problem, List<Digest> submissions, Instant? extension)
    {
        (assignment, this.problem, credited) = (seat.Assignment, problem, seat.Row.Regrade(problem.Number).Credited);
        var schedule = seat.Schedule;
        foreach (var submission in submissions.Where(s => s.Retirement != Retirement.Void))
        {
            var credit = schedule.Credit(submission.ReceivedAt, extension);
            var tally = submission.Retirement == Retirement.None ? present : former;
            Started |= submission.Marks.Length > 0;
            HasFault |= submission.Failed && tally == present;
            foreach (var (part, mark) in submission.Marks)
            {
                if (!mark.UsesAttempt)
                {
                    continue;
                }

                if (!submission.FromPaper)
                {
                    var (attempts, best) = tally.Own.GetValueOrDefault(part);
                    tally.Own[part] = (attempts + 1, assignment.Counted(best, credit * mark.Score));
                    if (Remarking.IsKept(mark))
                    {
                        tally.Kept[part] = Math.Max(tally.Kept.GetValueOrDefault(part), credit * mark.Score);
                    }
                }
                else
                {
                    tally.Paper[part] = mark.Score;
                }
            }
        }
    }

    public Standing(AssignmentSeat seat, Problem problem, List<Submission> history, Instant? extension)
        : this(seat, problem, Digest.Of(history), extension) { }

    public bool Started { get; }

    /// <summary>The points that an instructor has set, if one has.</summary>
    public double? Override { get; init; }

    /// <summary>Whether the marker failed on an answer, and no one has put that right.</summary>
    public bool NeedsReview => HasFault && Override is null;

    /// <summary>Whether there is a score to show, rather than a dash.</summary>
    public bool IsScored => Started || Override is not null || credited.Count > 0;

    public double Points => Override ?? problem.Points * Marker.Score(problem.Template, Best);

    private bool HasFault { get; }

    public bool HasPaper(string part) => present.Paper.ContainsKey(part);

    /// <summary>Null for no limit.</summary>
    public int? AttemptsLeft(string part) =>
        assignment.AttemptsAt(problem.Template, part) is { } limit
            ? Math.Max(0, limit - present.Own.GetValueOrDefault(part).Attempts - (HasPaper(part) ? 1 : 0))
            : null;

    /// <summary>From 0 to 1, after any late penalty.</summary>
    public double Best(string part) => IsCredited(part) ? 1 : Math.Max(present.Best(part), former.Best(part));

    public bool IsCredited(string part) => credited.Contains(part);

    /// <summary>Whether its score was earned on earlier numbers.</summary>
    public bool IsKept(string part) => former.Best(part) > present.Best(part);

    private sealed class Tally
    {
        public Dictionary<string, (int Attempts, double Best)> Own { get; } = [];

        public Dictionary<string, double> Paper { get; } = [];

        /// <summary>What a regrade let the student keep. Even in an exam, a later answer does not take it away.</summary>
        public Dictionary<string, double> Kept { get; } = [];

        public double Best(string part) =>
            Math.Max(Math.Max(Own.GetValueOrDefault(part).Best, Kept.GetValueOrDefault(part)), Paper.GetValueOrDefault(part));
    }
}
