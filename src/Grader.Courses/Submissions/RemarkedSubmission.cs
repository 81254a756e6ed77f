using System.Text.Json;
using Grader.Courses.Data;
using Grader.Generation.Variants;
using Grader.Marking;

namespace Grader.Courses.Submissions;

/// <summary>A submission's marks as they stand, and as they would be given now.</summary>
internal sealed record RemarkedSubmission(Submission Submission, Dictionary<string, Mark> Old, Dictionary<string, Mark> Fresh)
{
    private const string KeptCode = "kept-after-regrade";

    private static readonly Reason Kept = new(KeptCode, "This was marked before a correction, and keeps its points.");

    /// <summary>The parts whose marks here do not count, as in an exam when a later answer has replaced them.</summary>
    public HashSet<string> Superseded { get; } = [];

    /// <summary>Whether a regrade would have lowered the mark, and let the student keep its points.</summary>
    public static bool IsKept(Mark mark) => mark.Reasons is [{ Code: KeptCode }];

    /// <summary>The marks that the submission has after the regrade, as they are stored.</summary>
    public string Json(ProblemRegrades regrade)
    {
        var marks = new Dictionary<string, Mark>();
        foreach (var (part, old) in Old)
        {
            var countsForNothing = Superseded.Contains(part) && !IsKept(old);
            var mayLower = regrade.MayLower(Submission) || countsForNothing;
            marks[part] = MarkAfterRegrade(old, Fresh[part], mayLower);
        }

        return JsonSerializer.Serialize(marks, StoredVariant.Options);
    }

    private static Mark MarkAfterRegrade(Mark old, Mark fresh, bool mayLower)
    {
        // A blank or unreadable answer keeps its old mark unless it is now correct, so that a regrade does not charge an attempt for a
        // wrong one.
        if (!old.IsJudged && fresh.Verdict != Verdict.Correct)
        {
            return old;
        }

        if (fresh.Score < old.Score && !mayLower)
        {
            return old with { Reasons = [Kept] };
        }

        return fresh.IsJudged ? fresh with { RepeatOf = old.RepeatOf } : fresh;
    }
}
