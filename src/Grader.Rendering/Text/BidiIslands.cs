using System.Text.RegularExpressions;

namespace Grader.Rendering.Text;

/// <summary>
/// Finds the islands in right-to-left text. An island is what runs left to right inside it: "−45 MPa", "E = 200 GPa", "(a + b)/2"
/// or a foreign phrase.
/// </summary>
internal static partial class BidiIslands
{
    private const string OpeningBrackets = "([{";
    private const string ClosingBrackets = ")]}";

    /// <summary>The islands between two indexes in a paragraph's text, as <see cref="TextDirection.Flatten"/> gives it.</summary>
    public static IEnumerable<Range> Find(string text, int start, int end)
    {
        var stretches = StretchWithoutRightToLeft().Matches(text[start..end]);
        return stretches.SelectMany(stretch => FindInStretch(text, start + stretch.Index, stretch.Length));
    }

    // An island ends at punctuation that belongs to the surrounding sentence, or at a bracket whose partner is outside this stretch.
    private static IEnumerable<Range> FindInStretch(string text, int offset, int length)
    {
        var paired = PairedBrackets(text, offset, length);
        var depth = 0;
        Range? island = null;
        for (var i = offset; i < offset + length; i++)
        {
            if (paired.Contains(i))
            {
                depth += OpeningBrackets.Contains(text[i]) ? 1 : -1;
            }

            if (paired.Contains(i) || IslandCharacter().IsMatch(text, i))
            {
                island = new Range(island?.Start ?? i, i + 1);
            }
            else if (island is not null && depth == 0 && EndsIsland(text, i))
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

    private static bool EndsIsland(string text, int index) => Separator().IsMatch(text, index) || RemarkAfterNumber().IsMatch(text, index);

    /// <summary>The indexes of the brackets whose partners are in the same stretch.</summary>
    private static HashSet<int> PairedBrackets(string text, int offset, int length)
    {
        var paired = new HashSet<int>();
        var open = new Stack<int>();
        for (var i = offset; i < offset + length; i++)
        {
            if (OpeningBrackets.Contains(text[i]))
            {
                open.Push(i);
            }
            else if (ClosingBrackets.Contains(text[i]) && open.TryPop(out var partner))
            {
                paired.Add(partner);
                paired.Add(i);
            }
        }

        return paired;
    }

    [GeneratedRegex($@"[^\n{TextDirection.RightToLeftRanges}]+")]
    private static partial Regex StretchWithoutRightToLeft();

    // A character that an island may begin or end with. A hyphen straight after a letter is not a minus sign, because Hebrew joins its
    // prefixes to numbers with a hyphen.
    [GeneratedRegex(@"\G(?:[\p{L}\p{M}\p{N}\p{Cs}\uFFFC%‰°′″⌀√∞]|[−+±](?=[\w.\uFFFC(])|(?<!\p{L})[-.](?=[\d\uFFFC])|(?<!\p{L})-(?=[\w(]))")]
    private static partial Regex IslandCharacter();

    // A bracket, or punctuation and a space. Punctuation before a lower-case word belongs to the foreign phrase, so it does not match.
    [GeneratedRegex(@"\G(?:[()\[\]{}]|[.,;:!?]\s(?!\p{Ll}{3}))")]
    private static partial Regex Separator();

    // In a title such as "الواجب 3 (Axial loading)", the number belongs to the word before it.
    [GeneratedRegex($@"\G(?<=[{TextDirection.RightToLeftRanges}] \d+) \(\p{{L}}\p{{Ll}}{{3}}")]
    private static partial Regex RemarkAfterNumber();
}
