using Grader.Courses.Data;
using Grader.Courses.Seats;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Courses.Submissions;

/// <summary>A submission, with marks that may be changed before they are stored.</summary>
internal sealed record MarkedSubmission(Submission Submission, Dictionary<string, Mark> Marks);

/// <summary>
/// Carries credit forward to an answer that was submitted before the one that it follows from, so that the order of submitting costs
/// nothing. Answers from paper need none of this, as they are marked in the order of their parts.
/// </summary>
internal sealed class BelatedCredit(AnswerMarker marker)
{
    /// <summary>Looks again at the latest answer to each part that comes after a wrong answer in the newest submission.</summary>
    /// <param name="history">The submissions for the present numbers, oldest first. Their marks are changed in place.</param>
    /// <returns>The submissions whose marks were raised.</returns>
    public List<MarkedSubmission> Grant(AssignmentSeat seat, Variant variant, List<MarkedSubmission> history)
    {
        var newest = history[^1];
        var raised = new List<MarkedSubmission>();
        if (newest.Submission.UploadedBy is not null)
        {
            return raised;
        }

        var examiner = new Examiner(variant, seat.Assignment);
        var laterKeys = variant.Keys.SkipWhile(key => !IsWrong(newest.Marks[key.Part])).Skip(1);
        foreach (var key in laterKeys.Where(key => key.Kind == PartKind.Number))
        {
            var answeredIn = history.FindLast(marked => marked.Marks.GetValueOrDefault(key.Part) is { IsJudged: true });
            if (answeredIn is null || answeredIn == newest)
            {
                continue;
            }

            var old = answeredIn.Marks[key.Part];
            if (answeredIn.Submission.UploadedBy is not null || !IsWrong(old))
            {
                continue;
            }

            var answer = new Dictionary<string, string> { [key.Part] = answeredIn.Submission.ReadAnswers()[key.Part] };
            var others = history.SelectMany(marked => marked.Marks);
            var fresh = marker.Mark(seat, examiner, [key], answer, unit: "", others, hasAttemptLeft: _ => true)[key.Part];
            if (fresh.Score > old.Score && fresh.Reasons is [{ Code: Examiner.CarriedForward }])
            {
                answeredIn.Marks[key.Part] = fresh with { RepeatOf = old.RepeatOf, CreditedBy = newest.Submission.Number };
                raised.Add(answeredIn);
            }
        }

        return [.. raised.Distinct()];
    }

    public static bool IsWrong(Mark mark) => mark.IsJudged && mark.Verdict != Verdict.Correct;
}
