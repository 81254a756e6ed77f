using Grader.Marking;
using Grader.Problems;

namespace Grader.Courses.Submissions;

/// <summary>A mark, as far as the assignment's feedback lets it be seen.</summary>
/// <param name="Verdict">Null while marks are withheld, as is the score. A verdict of blank or unreadable is never withheld.</param>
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

/// <summary>A submission as it is shown.</summary>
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
