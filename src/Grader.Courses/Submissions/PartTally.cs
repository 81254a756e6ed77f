using Grader.Marking;

namespace Grader.Courses.Submissions;

/// <summary>What one answer earns.</summary>
/// <param name="Submission">The number of the submission that it is in.</param>
/// <param name="FirstGiven">The number of the submission in which this answer was first given. It differs only for a repeat.</param>
/// <param name="Score">From 0 to 1, after any late penalty.</param>
internal readonly record struct EarnedPoints(int Submission, int FirstGiven, double Score)
{
    /// <summary>The one with the higher score. If the scores are equal, the later one.</summary>
    public static EarnedPoints? Better(EarnedPoints? first, EarnedPoints? second)
    {
        if (first is not { } one || second is not { } other)
        {
            return first ?? second;
        }

        if (one.Score == other.Score)
        {
            return one.Submission > other.Submission ? one : other;
        }

        return one.Score > other.Score ? one : other;
    }
}

/// <summary>A student's answers to one part with one set of numbers, added oldest first, and the one that counts.</summary>
/// <param name="lastAnswerCounts">True in an exam. Otherwise the best counts.</param>
internal sealed class PartTally(bool lastAnswerCounts)
{
    private int onlineAttempts;
    private bool paperUsesAttempt;
    private EarnedPoints? online;
    private EarnedPoints? onlineAtDueTime;
    private EarnedPoints? paper;

    /// <summary>What a regrade let the student keep. Even in an exam, a later answer does not take it away.</summary>
    private EarnedPoints? kept;

    public int Attempts => onlineAttempts + (paperUsesAttempt ? 1 : 0);

    public bool HasPaper => paper is not null;

    /// <summary>The number of the last submission online with an answer that was judged.</summary>
    public int? LastOnline { get; private set; }

    public EarnedPoints? Counted => EarnedPoints.Better(EarnedPoints.Better(online, kept), paper);

    /// <summary>A sheet of paper has one box for each part, so it is one attempt, and a later upload corrects an earlier one.</summary>
    public void AddPaper(int submission, Mark mark)
    {
        paper = new EarnedPoints(submission, submission, mark.Score);
        paperUsesAttempt = mark.UsesAttempt;
    }

    /// <param name="credit">The share of its score that the answer earns: 1 unless it is late.</param>
    public void AddOnline(int submission, Mark mark, double credit)
    {
        var earned = new EarnedPoints(submission, mark.RepeatOf ?? submission, credit * mark.Score);
        onlineAttempts += mark.UsesAttempt ? 1 : 0;
        LastOnline = submission;
        online = lastAnswerCounts ? AsLastAnswer(earned) : EarnedPoints.Better(online, earned);
        if (credit == 1)
        {
            onlineAtDueTime = online;
        }

        if (RemarkedSubmission.IsKept(mark))
        {
            kept = EarnedPoints.Better(kept, earned);
        }
    }

    // In an exam a new answer replaces the last. But if it repeats the current answer, or the one that counted at the due time, the better
    // of the two scores is kept, so a late repeat loses nothing.
    private EarnedPoints? AsLastAnswer(EarnedPoints earned)
    {
        if (online?.FirstGiven == earned.FirstGiven)
        {
            return EarnedPoints.Better(online, earned);
        }

        return onlineAtDueTime?.FirstGiven == earned.FirstGiven ? EarnedPoints.Better(onlineAtDueTime, earned) : earned;
    }
}
