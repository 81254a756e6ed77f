using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>YAML is indented with spaces, but editors put in tabs, and text copied from a page has no-break spaces.</summary>
internal static partial class Indentation
{
    private static readonly int[] TabWidths = [4, 2, 8];

    /// <summary>
    /// The document with spaces for its other indentation. Null if it has none, if it still cannot be read, or if what belongs
    /// to what depends on the width of a tab.
    /// </summary>
    public static string? Mend(string text, Func<string, Node> read)
    {
        var spaced = text.Replace(":\u00A0", ": ", StringComparison.Ordinal);
        var readings = new FaultList().Each(
            TabWidths
                .Select(width => Margin().Replace(spaced, margin => Spaces(margin.Value, width)))
                .Distinct()
                .Where(mended => mended != text),
            mended => (Text: mended, Outline: Outline(read(mended)).ToList())
        );
        return readings.TrueForAll(reading => reading.Outline.SequenceEqual(readings[0].Outline)) ? readings.FirstOrDefault().Text : null;
    }

    private static string Spaces(string margin, int width) =>
        margin.Aggregate("", (done, c) => done + (c == '-' ? "-" : new string(' ', c == '\t' ? width - done.Length % width : 1)));

    private static IEnumerable<(string Path, int Line)> Outline(Node node) =>
        (
            node switch
            {
                Sequence list => list.Nodes,
                Map map => map.Entries.Select(entry => entry.Value),
                _ => [],
            }
        )
            .SelectMany(Outline)
            .Prepend((node.Path, node.Place.Line));

    [GeneratedRegex(@"^[ \t\u00A0]{0,200}(?:-[ \t\u00A0]{1,8})?", RegexOptions.Multiline)]
    private static partial Regex Margin();
}
