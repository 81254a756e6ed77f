using System.Text.RegularExpressions;

namespace Grader.Rendering;

/// <summary>Finds what runs left to right inside right-to-left text: "−45 MPa", "E = 200 GPa", "(a + b)/2" or a foreign phrase.</summary>
internal static partial class Islands
{
    private const string Opening = "([{";
    private const string Closing = ")]}";

    /// <summary>The islands between two places in a flattened paragraph.</summary>
    public static IEnumerable<Range> In(string text, int start, int end) =>
        Foreign().Matches(text[start..end]).SelectMany(stretch => InStretch(text, start + stretch.Index, stretch.Length));

    // An island ends where the sentence's own punctuation does, or at a bracket whose partner lies among the words.
    private static IEnumerable<Range> InStretch(string text, int offset, int length)
    {
        var paired = PairedBrackets(text, offset, length);
        var depth = 0;
        Range? island = null;
        for (var i = offset; i < offset + length; i++)
        {
            if (paired.Contains(i))
            {
                depth += Opening.Contains(text[i]) ? 1 : -1;
            }

            if (paired.Contains(i) || Anchor().IsMatch(text, i))
            {
                island = new Range(island?.Start ?? i, i + 1);
            }
            else if (island is not null && depth == 0 && (Separator().IsMatch(text, i) || RemarkAfterNumber().IsMatch(text, i)))
            {
                yield return island.Value;
                island = null;
            }
        }

        if (island is not null)
        {
            yield return island.Value;
        }
    }

    private static HashSet<int> PairedBrackets(string text, int offset, int length)
    {
        var paired = new HashSet<int>();
        var open = new Stack<int>();
        for (var i = offset; i < offset + length; i++)
        {
            if (Opening.Contains(text[i]))
            {
                open.Push(i);
            }
            else if (Closing.Contains(text[i]) && open.TryPop(out var partner))
            {
                paired.Add(partner);
                paired.Add(i);
            }
        }

        return paired;
    }

    [GeneratedRegex($@"[^\n{TextDirection.RightToLeftRanges}]+")]
    private static partial Regex Foreign();

    // What an island may begin or end with. A hyphen straight after a letter is no sign: Hebrew joins its prefixes to numbers so.
    [GeneratedRegex(@"\G(?:[\p{L}\p{M}\p{N}\p{Cs}\uFFFC%‰°′″⌀√∞]|[−+±](?=[\w.\uFFFC(])|(?<!\p{L})[-.](?=[\d\uFFFC])|(?<!\p{L})-(?=[\w(]))")]
    private static partial Regex Anchor();

    // Punctuation before another foreign word is that phrase's own.
    [GeneratedRegex(@"\G(?:[()\[\]{}]|[.,;:!?]\s(?!\p{Ll}{3}))")]
    private static partial Regex Separator();

    // In a title such as "الواجب 3 (Axial loading)", the number belongs to the word before it.
    [GeneratedRegex($@"\G(?<=[{TextDirection.RightToLeftRanges}] \d+) \(\p{{L}}\p{{Ll}}{{3}}")]
    private static partial Regex RemarkAfterNumber();
}
