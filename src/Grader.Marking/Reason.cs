using System.Text.Json.Serialization;

namespace Grader.Marking;

/// <summary>Why an answer got the mark that it did.</summary>
/// <param name="Code">A stable name for programs.</param>
/// <param name="Text">Plain words for the student.</param>
public sealed record Reason(string Code, string Text)
{
    /// <summary>The general reason for a wrong number, used when no better reason is known or the student may not be told it.</summary>
    public static Reason Plain { get; } = new("outside-tolerance", "This is not within the tolerance. Check your working, sign and unit.");

    /// <summary>The other part that it speaks of, as the one that an answer was carried forward from.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Part { get; init; }
}
