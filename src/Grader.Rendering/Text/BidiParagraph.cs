using System.Text.RegularExpressions;
using Grader.Problems;

namespace Grader.Rendering.Text;

/// <summary>
/// A paragraph that mixes left-to-right and right-to-left text, with an embedding level for each character.
/// Web pages and PDFs both use these levels, so they show the text in the same order.
/// Unicode's own algorithm is not enough: it separates "200" from "mm", and a minus sign from its number.
/// </summary>
internal sealed partial class BidiParagraph
{
    private const int LongestUnbreakableIsland = 40;
    private const char NoBreakSpace = '\u00A0';

    private readonly string text;
    private readonly BidiLevel[] levels;

    /// <summary>The text, with no-break spaces inside its quantities and formulas.</summary>
    private readonly char[] textWithNoBreakSpaces;

    private BidiParagraph(IReadOnlyList<Run> runs, string text, bool isRightToLeft)
    {
        this.text = text;
        levels = new BidiLevel[text.Length];
        textWithNoBreakSpaces = text.ToCharArray();
        IsRightToLeft = isRightToLeft;
        if (isRightToLeft)
        {
            MarkRightToLeft(0, text.Length);
        }
        else
        {
            MarkRightToLeftPhrases();
        }

        Runs = WithNoBreakSpaces(runs);
    }

    public bool IsRightToLeft { get; }

    /// <summary>The paragraph's runs, in which no line can break inside a quantity or formula.</summary>
    public IReadOnlyList<Run> Runs { get; }

    /// <summary>The runs as a paragraph, or null if they run left to right throughout.</summary>
    /// <param name="amidRightToLeft">
    /// Whether the surrounding text runs right to left. A paragraph with no words of its own takes that direction.
    /// </param>
    public static BidiParagraph? Of(IReadOnlyList<Run> runs, bool amidRightToLeft = false)
    {
        var hasRightToLeft = runs.Any(run => !run.IsMath && TextDirection.HasRightToLeft(run.Text));
        if (!hasRightToLeft && !amidRightToLeft)
        {
            return null;
        }

        var text = TextDirection.Flatten(runs);
        var isRightToLeft = TextDirection.IsRightToLeft(text, amidRightToLeft);
        return hasRightToLeft || isRightToLeft ? new BidiParagraph(runs, text, isRightToLeft) : null;
    }

    /// <summary>How many characters a run counts as in the paragraph. A formula counts as one.</summary>
    public static int Length(Run run) => run.IsMath ? 1 : run.Text.Length;

    /// <summary>Puts a line's pieces in the order that they are seen, from left to right.</summary>
    public static void Reorder<T>(List<T> pieces, Func<T, BidiLevel> levelOf)
    {
        // From the highest level down, each stretch at that level or above is reversed (rule L2 of UAX #9).
        for (var level = BidiLevel.Island; level > BidiLevel.LeftToRight; level--)
        {
            for (var start = 0; start < pieces.Count; start++)
            {
                var count = pieces.Skip(start).TakeWhile(piece => levelOf(piece) >= level).Count();
                pieces.Reverse(start, count);
                start += count;
            }
        }
    }

    /// <summary>Cuts some of the paragraph, such as one line, wherever its level changes.</summary>
    /// <param name="offset">The index in the paragraph at which the runs begin.</param>
    public List<BidiRun> CutByLevel(IEnumerable<Run> runs, int offset = 0)
    {
        var cut = new List<BidiRun>();
        foreach (var run in runs)
        {
            var start = 0;
            for (var end = 1; end <= Length(run); end++)
            {
                var level = levels[offset + start];
                if (end == Length(run) || levels[offset + end] != level)
                {
                    var piece = run.IsMath ? run : run with { Text = run.Text[start..end] };
                    cut.Add(new BidiRun(piece, level));
                    start = end;
                }
            }

            offset += Length(run);
        }

        return cut;
    }

    private List<Run> WithNoBreakSpaces(IReadOnlyList<Run> runs)
    {
        var result = new List<Run>();
        var offset = 0;
        foreach (var run in runs)
        {
            result.Add(run.IsMath ? run : run with { Text = new string(textWithNoBreakSpaces, offset, run.Text.Length) });
            offset += Length(run);
        }

        return result;
    }

    // A right-to-left phrase continues from word to word until a left-to-right word or a line break comes between them.
    private void MarkRightToLeftPhrases()
    {
        int? start = null;
        var end = 0;
        foreach (Match word in RightToLeftWord().Matches(text))
        {
            var between = text[end..word.Index];
            if (start is not null && (between.Contains('\n') || TextDirection.HasLeftToRightWord(between)))
            {
                MarkRightToLeft(start.Value, end);
                start = null;
            }

            start ??= word.Index;
            end = word.Index + word.Length;
        }

        if (start is not null)
        {
            MarkRightToLeft(start.Value, end);
        }
    }

    private void MarkRightToLeft(int start, int end)
    {
        levels.AsSpan(start..end).Fill(BidiLevel.RightToLeft);
        foreach (var island in BidiIslands.Find(text, start, end))
        {
            levels.AsSpan(island).Fill(BidiLevel.Island);
            var islandText = text[island];
            var isUnbreakable = islandText.Length <= LongestUnbreakableIsland && !TextDirection.HasLeftToRightWord(islandText);
            if (isUnbreakable)
            {
                textWithNoBreakSpaces.AsSpan(island).Replace(' ', NoBreakSpace);
            }
        }
    }

    // A number that ends the text belongs to the word before it, as the 3 does in a title that means "Homework 3".
    [GeneratedRegex($@"[{TextDirection.RightToLeftRanges}]+(?: \d+$)?")]
    private static partial Regex RightToLeftWord();
}
