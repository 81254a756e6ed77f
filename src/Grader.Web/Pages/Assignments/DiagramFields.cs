using System.Text.RegularExpressions;

namespace Grader.Web;

/// <summary>A diagram's table, and the text that it stands for.</summary>
internal static partial class DiagramFields
{
    public static string Name(string part, int segment, string field) => $"answer.{part}.{segment}.{field}";

    /// <summary>A segment with no values is left out, and one with a single value is level.</summary>
    public static string Compose(IReadOnlyList<string> segments, Func<int, string, string?> typed) =>
        string.Join(
            "; ",
            segments
                .Select(
                    (name, i) =>
                        (
                            Name: name,
                            Values: new[] { typed(i, "start"), typed(i, "end") }
                                .Select(v => v?.Trim())
                                .Where(v => v?.Length > 0)
                                .Distinct()
                                .ToList(),
                            Shape: typed(i, "shape")
                        )
                )
                .Where(segment => segment.Values.Count > 0)
                .Select(segment => $"{segment.Name}: {string.Join(" to ", segment.Values)} {segment.Shape}".TrimEnd())
        );

    /// <summary>The text that the table gives back when it is filled in from a text, and left alone.</summary>
    public static string AsTabled(IReadOnlyList<string> segments, string text) =>
        Compose(segments, (i, field) => Field(text, segments[i], field));

    /// <summary>What a text puts in one field: start, end or shape.</summary>
    public static string Field(string text, string segment, string field)
    {
        var (start, end, shape) = Split(text, segment);
        return field switch
        {
            "start" => start,
            "end" => end,
            _ => shape,
        };
    }

    /// <summary>One segment's fields again, from such a text.</summary>
    public static (string Start, string End, string Shape) Split(string text, string segment) =>
        Segments().Matches(text).FirstOrDefault(match => match.Groups["name"].Value == segment)?.Groups is { } fields
            ? (fields["start"].Value, (fields["end"].Success ? fields["end"] : fields["start"]).Value, fields["shape"].Value)
            : ("", "", "");

    [GeneratedRegex(@"(?<name>\w+): (?<start>[^;]*?)(?: to (?<end>[^;]*?))?(?: (?<shape>bulging|sagging))?(?:;|$)")]
    private static partial Regex Segments();
}
