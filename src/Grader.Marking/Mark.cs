using System.Text.Json.Serialization;

namespace Grader.Marking;

/// <summary>The mark for one answer.</summary>
/// <param name="Score">From 0 to 1.</param>
/// <param name="ReadAs">The answer as it was understood, in the part's unit; null if it was not.</param>
public sealed record Mark(Verdict Verdict, double Score, string? ReadAs, IReadOnlyList<Reason> Reasons)
{
    /// <summary>If the student has given this answer before, the number of the submission in which it used an attempt.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? RepeatOf { get; init; }

    /// <summary>If it follows from an answer that was submitted after it, the number of the submission that holds that answer.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? CreditedBy { get; init; }

    /// <summary>A direction that was judged but is no part of the reading, as "up" is in "1 mm up" for a magnitude.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Direction { get; init; }

    /// <summary>Whether there was an answer that could be read, and so be right or wrong.</summary>
    [JsonIgnore]
    public bool IsJudged => Verdict is not (Verdict.Blank or Verdict.Unreadable);

    /// <summary>An answer that is blank, unreadable or repeated costs no attempt.</summary>
    [JsonIgnore]
    public bool UsesAttempt => IsJudged && RepeatOf is null;
}

/// <summary>The marks for all of a variant's parts.</summary>
/// <param name="Score">From 0 to 1.</param>
public sealed record Marks(double Score, IReadOnlyDictionary<string, Mark> Parts);
