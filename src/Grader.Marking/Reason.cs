using System.Text.Json.Serialization;

namespace Grader.Marking;

/// <summary>Why an answer got the mark that it did.</summary>
/// <param name="Code">A stable name for programs.</param>
/// <param name="Text">Plain words for the student.</param>
public sealed record Reason(string Code, string Text)
{
    /// <summary>For a wrong number of which nothing more is known, or is to be told.</summary>
    public static Reason Plain { get; } = new("outside-tolerance", "This is not within the tolerance. Check your working, sign and unit.");

    /// <summary>The other part that it speaks of, as the one that an answer was carried forward from.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Part { get; init; }
}
