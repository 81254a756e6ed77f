using System.Text.RegularExpressions;

namespace Grader.Web.Pages.Assignments;

/// <summary>What the three fields of one segment's row hold, in a diagram's table.</summary>
internal sealed record SegmentFields(string? Start, string? End, string? Shape);

/// <summary>
/// Converts between the fields of a diagram's table and the answer that they stand for, such as <c>AB: 5; BC: 5 to -3 sagging</c>.
/// </summary>
internal static partial class DiagramFields
{
    public const string Start = "start";
    public const string End = "end";
    public const string Shape = "shape";

    /// <summary>The name in the form of one field of one segment.</summary>
    public static string Name(string part, int segmentIndex, string field) => $"answer.{part}.{segmentIndex}.{field}";

    /// <summary>The answer that a part's table holds.</summary>
    /// <param name="typed">Takes a field's name, and returns what was typed in that field.</param>
    public static string ReadTable(string part, IReadOnlyList<string> segments, Func<string, string?> typed)
    {
        var rows = new List<(string Segment, SegmentFields Fields)>();
        foreach (var (index, segment) in segments.Index())
        {
            var start = typed(Name(part, index, Start));
            var end = typed(Name(part, index, End));
            var shape = typed(Name(part, index, Shape));
            rows.Add((segment, new SegmentFields(start, end, shape)));
        }

        return AnswerOf(rows);
    }

    /// <summary>The answer that would be submitted if the table were filled in from <paramref name="answer"/> and not edited.</summary>
    public static string RoundTrip(IEnumerable<string> segments, string answer) =>
        AnswerOf(segments.Select(segment => (segment, FieldsOf(answer, segment))));

    /// <summary>What an answer puts in one segment's fields. A single value goes to both ends.</summary>
    public static SegmentFields FieldsOf(string answer, string segment)
    {
        var match = SegmentPattern().Matches(answer).FirstOrDefault(match => match.Groups["name"].Value == segment);
        if (match is null)
        {
            return new SegmentFields("", "", "");
        }

        var start = match.Groups["start"].Value;
        var end = match.Groups["end"].Success ? match.Groups["end"].Value : start;
        return new SegmentFields(start, end, match.Groups["shape"].Value);
    }

    /// <summary>Writes the rows as an answer. A segment with no values is left out, and one with a single value is constant.</summary>
    private static string AnswerOf(IEnumerable<(string Segment, SegmentFields Fields)> rows)
    {
        var written = new List<string>();
        foreach (var (segment, fields) in rows)
        {
            string?[] ends = [fields.Start?.Trim(), fields.End?.Trim()];
            var values = ends.Where(value => !string.IsNullOrEmpty(value)).Distinct().ToList();
            if (values.Count > 0)
            {
                written.Add($"{segment}: {string.Join(" to ", values)} {fields.Shape}".TrimEnd());
            }
        }

        return string.Join("; ", written);
    }

    [GeneratedRegex(@"(?<name>\w+): (?<start>[^;]*?)(?: to (?<end>[^;]*?))?(?: (?<shape>bulging|sagging))?(?:;|$)")]
    private static partial Regex SegmentPattern();
}
