namespace Grader.Marking;

/// <summary>How an answer was judged, or why it could not be.</summary>
public enum Verdict
{
    Correct,
    Partial,
    Incorrect,
    Unreadable,
    Blank,
}
