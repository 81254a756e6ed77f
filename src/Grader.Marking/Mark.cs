using System.Text.Json.Serialization;

namespace Grader.Marking;

public enum Verdict
{
    Correct,
    Partial,
    Incorrect,
    Unreadable,
    Blank,
}

/// <param name="Code">A stable name for programs.</param>
/// <param name="Text">Plain words for the student.</param>
public sealed record Reason(string Code, string Text)
{
    /// <summary>For a wrong number of which nothing more is known, or is to be told.</summary>
    public static Reason Plain { get; } = new("outside-tolerance", "This is not within the tolerance. Check your working, sign and unit.");
}

/// <summary>The mark for one answer.</summary>
/// <param name="Score">From 0 to 1.</param>
/// <param name="ReadAs">The answer as it was understood, in the part's unit; null if it was not.</param>
public sealed record Mark(Verdict Verdict, double Score, string? ReadAs, IReadOnlyList<Reason> Reasons)
{
    /// <summary>An answer that is blank or unreadable costs no attempt.</summary>
    [JsonIgnore]
    public bool UsesAttempt => Verdict is not (Verdict.Blank or Verdict.Unreadable);
}

/// <summary>The marks for all of a variant's parts.</summary>
/// <param name="Score">From 0 to 1.</param>
public sealed record Marks(double Score, IReadOnlyDictionary<string, Mark> Parts);
