using Grader.Courses.Data;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Courses.Submissions;

/// <summary>One student's marks on one problem. Feedback that later answers have made untrue is reworded.</summary>
internal sealed class CurrentFeedback
{
    private readonly Template template;
    private readonly bool lastAnswerCounts;
    private readonly Dictionary<int, Dictionary<string, Mark>> marksByNumber;
    private readonly ILookup<string, Answer> answersByPart;

    /// <param name="history">Oldest first.</param>
    public CurrentFeedback(Assignment assignment, Template template, List<Submission> history)
    {
        this.template = template;
        lastAnswerCounts = assignment.Feedback == Feedback.None;
        marksByNumber = history.ToDictionary(submission => submission.Number, submission => submission.ReadMarks());
        answersByPart = history
            .Where(submission => submission.Retirement == RetirementReason.None)
            .SelectMany(submission => marksByNumber[submission.Number].Select(mark => new Answer(submission.Number, mark.Key, mark.Value)))
            .Where(answer => answer.Mark.IsJudged)
            .ToLookup(answer => answer.Part);
    }

    public Dictionary<string, Mark> MarksOf(Submission submission) =>
        marksByNumber[submission.Number].ToDictionary(mark => mark.Key, mark => CurrentMark(mark.Key, mark.Value, submission));

    private Mark CurrentMark(string part, Mark mark, Submission submission)
    {
        var answer = WithItsCredit(new Answer(submission.Number, part, mark));
        var markedAt = answer.Mark.CreditedBy ?? answer.Submission;
        var reasons = answer.Mark.Reasons.Select(reason => CurrentReason(reason, submission, markedAt));
        return answer.Mark with { Reasons = [.. reasons], RepeatOf = mark.RepeatOf };
    }

    // An answer that is sent again after the earlier part was fixed is marked incorrect, as it no longer follows from that part. It keeps
    // the credit that it earned before, so the earlier copy with that credit is returned.
    private Answer WithItsCredit(Answer answer)
    {
        if (answer.Mark is not { RepeatOf: { } first, Verdict: Verdict.Incorrect })
        {
            return answer;
        }

        var copies = answersByPart[answer.Part].Where(other => (other.Mark.RepeatOf ?? other.Submission) == first);
        var credited = copies.LastOrDefault(copy => copy.Submission < answer.Submission && copy.Mark.Verdict == Verdict.Partial);
        return credited ?? answer;
    }

    /// <param name="markedAt">The number of the submission at which the answer was given this reason.</param>
    private Reason CurrentReason(Reason reason, Submission submission, int markedAt)
    {
        var source = CarriedFeedback.SourceOf(reason);
        if (source is null || !template.PartNames.Contains(source))
        {
            return reason;
        }

        var followed = answersByPart[source].LastOrDefault(answer => answer.Submission <= markedAt);
        var later = answersByPart[source].Where(answer => answer.Submission > markedAt).ToList();
        if (later.Count == 0 || submission.Retirement != RetirementReason.None)
        {
            return CarriedFeedback.StillWrong(template, source);
        }

        var isRight = lastAnswerCounts ? IsRight(later[^1]) : later.Exists(IsRight);
        if (isRight)
        {
            return CarriedFeedback.Fixed(template, source);
        }

        var isUnchanged = later[^1].Mark.ReadAs == followed?.Mark.ReadAs;
        return isUnchanged ? CarriedFeedback.StillWrong(template, source) : CarriedFeedback.Changed(template, source);
    }

    private static bool IsRight(Answer answer) => answer.Mark.Verdict == Verdict.Correct;

    /// <summary>A judged answer to the student's present numbers.</summary>
    private sealed record Answer(int Submission, string Part, Mark Mark);
}
