using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Seats;
using Grader.Marking;
using Grader.Problems;
using NodaTime;

namespace Grader.Courses.Submissions;

/// <summary>Where a student stands on one problem, derived from their submissions.</summary>
internal sealed class ProblemScore
{
    /// <summary>By part, for the numbers that the student has now.</summary>
    private readonly Dictionary<string, PartTally> present = [];

    /// <summary>For numbers that have since been redrawn.</summary>
    private readonly Dictionary<string, PartTally> former = [];

    private readonly Assignment assignment;
    private readonly Problem problem;
    private readonly IReadOnlyList<string> credited;

    /// <param name="submissions">Oldest first.</param>
    public ProblemScore(AssignmentSeat seat, Problem problem, List<SubmissionDigest> submissions, Instant? extension)
    {
        assignment = seat.Assignment;
        this.problem = problem;
        credited = seat.Row.Regrade(problem.Number).Credited;
        var schedule = seat.Schedule;
        foreach (var submission in submissions.Where(s => s.Retirement is RetirementReason.None or RetirementReason.KeepsPoints))
        {
            Started |= submission.Marks.Length > 0;
            HasFault |= submission.Failed && submission.Retirement == RetirementReason.None;
            Add(submission, schedule.Credit(submission.ReceivedAt, extension));
        }
    }

    public ProblemScore(AssignmentSeat seat, Problem problem, List<Submission> history, Instant? extension)
        : this(seat, problem, SubmissionDigest.Of(history), extension) { }

    public bool Started { get; }

    /// <summary>The points that an instructor has set, if one has.</summary>
    public double? Override { get; init; }

    /// <summary>Whether the marker failed on an answer, and no one has overridden the score.</summary>
    public bool NeedsReview => HasFault && Override is null;

    /// <summary>Whether there is a score to show, rather than a dash.</summary>
    public bool IsScored => Started || Override is not null || credited.Count > 0;

    public double Points => Override ?? problem.Points * Marker.Score(problem.Template, Best);

    /// <summary>How many parts have an answer to the present numbers that could be read.</summary>
    public int PartsHandedIn => present.Count;

    private bool HasFault { get; }

    public bool HasPaper(string part) => present.GetValueOrDefault(part) is { HasPaper: true };

    /// <summary>Null for no limit.</summary>
    public int? AttemptsLeft(string part)
    {
        var used = present.GetValueOrDefault(part)?.Attempts ?? 0;
        var limit = assignment.AttemptsAt(problem.Template, part);
        return limit is null ? null : Math.Max(0, limit.Value - used);
    }

    /// <summary>From 0 to 1, after any late penalty.</summary>
    public double Best(string part) => IsCredited(part) ? 1 : Math.Max(Score(present, part), Score(former, part));

    public bool IsCredited(string part) => credited.Contains(part);

    /// <summary>Whether its score was earned on earlier numbers.</summary>
    public bool IsKept(string part) => Score(former, part) > Score(present, part);

    /// <summary>The number of the submission whose answer gives the part its score; null if there is none.</summary>
    /// <param name="withheld">
    /// Whether marks are hidden from the student. If so, a part with an answer from paper gives null, as naming the paper or the online
    /// answer would reveal which scored better.
    /// </param>
    public int? CountedSubmission(string part, bool withheld)
    {
        if (withheld)
        {
            return HasPaper(part) ? null : present.GetValueOrDefault(part)?.LastOnline;
        }

        var tallies = IsKept(part) ? former : present;
        return tallies.GetValueOrDefault(part)?.Counted?.Submission;
    }

    private static double Score(Dictionary<string, PartTally> tallies, string part) => tallies.GetValueOrDefault(part)?.Counted?.Score ?? 0;

    private void Add(SubmissionDigest submission, double credit)
    {
        var tallies = submission.Retirement == RetirementReason.None ? present : former;
        foreach (var (part, mark) in submission.Marks)
        {
            if (!mark.IsJudged)
            {
                continue;
            }

            if (!tallies.TryGetValue(part, out var tally))
            {
                tally = new PartTally(lastAnswerCounts: assignment.Feedback == Feedback.None);
                tallies[part] = tally;
            }

            if (submission.FromPaper)
            {
                tally.AddPaper(submission.Number, mark);
            }
            else
            {
                tally.AddOnline(submission.Number, mark, credit);
            }
        }
    }
}
