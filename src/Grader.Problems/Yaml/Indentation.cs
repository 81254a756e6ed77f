using System.Text;
using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Problems.Yaml;

/// <summary>
/// Fixes the indentation of a document. YAML is indented with spaces, but editors put in tabs, and text copied from a page has
/// no-break spaces.
/// </summary>
internal static partial class Indentation
{
    private static readonly int[] TabWidths = [4, 2, 8];

    /// <summary>
    /// The document with spaces in place of the tabs and no-break spaces that indent it. Null if it has none, if it still cannot be
    /// read, or if its nesting depends on the width of a tab.
    /// </summary>
    public static string? Fix(string text, Func<string, YamlNode> parse)
    {
        var withPlainColons = text.Replace(":\u00A0", ": ", StringComparison.Ordinal);
        var candidates = TabWidths
            .Select(tabWidth => IndentWithSpaces(withPlainColons, tabWidth))
            .Distinct()
            .Where(candidate => candidate != text);
        var readable = new FaultList().Each(candidates, candidate => (Text: candidate, Outline: Outline(parse(candidate))));
        if (readable.Count == 0)
        {
            return null;
        }

        var first = readable[0];
        var allReadAlike = readable.TrueForAll(other => other.Outline.SequenceEqual(first.Outline));
        return allReadAlike ? first.Text : null;
    }

    private static string IndentWithSpaces(string text, int tabWidth) =>
        Margin().Replace(text, margin => MarginInSpaces(margin.Value, tabWidth));

    private static string MarginInSpaces(string margin, int tabWidth)
    {
        var spaces = new StringBuilder();
        foreach (var character in margin)
        {
            if (character == '\t')
            {
                var toNextTabStop = tabWidth - spaces.Length % tabWidth;
                spaces.Append(' ', toNextTabStop);
            }
            else
            {
                spaces.Append(character == '-' ? '-' : ' ');
            }
        }

        return spaces.ToString();
    }

    /// <summary>The path and line of a node and of every node under it, which together show how a document is nested.</summary>
    private static List<(string Path, int Line)> Outline(YamlNode node) =>
        [(node.Path, node.Place.Line), .. Children(node).SelectMany(Outline)];

    private static IEnumerable<YamlNode> Children(YamlNode node) =>
        node switch
        {
            YamlSequence list => list.Nodes,
            YamlMap map => map.Entries.Select(entry => entry.Value),
            _ => [],
        };

    // The white space at the start of a line, with the dash of a list item and the white space after that.
    [GeneratedRegex(@"^[ \t\u00A0]{0,200}(?:-[ \t\u00A0]{1,8})?", RegexOptions.Multiline)]
    private static partial Regex Margin();
}
