using System.Text.RegularExpressions;
using Grader.Problems;

namespace Grader.Rendering.Text;

/// <summary>
/// Finds which way a text runs: the direction of most of its words or, in a tie, of its first word. Formulas, symbols and units do not
/// count as words, because Arabic and Hebrew textbooks also write them in Latin letters, and often begin a sentence with one.
/// </summary>
internal static partial class TextDirection
{
    /// <summary>Hebrew, Arabic and their neighbours, with their own punctuation but not their digits, as ranges for a regex.</summary>
    public const string RightToLeftRanges = @"\u0590-\u065F\u066D-\u06EF\u06FA-\u08FF\u200F\uFB1D-\uFDFF\uFE70-\uFEFC";

    private const string FormulaPlaceholder = "\uFFFC";

    /// <summary>The runs as one text, in which a single character stands for each formula.</summary>
    public static string Flatten(IEnumerable<Run> runs) => string.Concat(runs.Select(run => run.IsMath ? FormulaPlaceholder : run.Text));

    public static bool HasRightToLeft(string text) => RightToLeftWord().IsMatch(text);

    /// <summary>Whether it has a word of a left-to-right language, and not just symbols and quantities.</summary>
    public static bool HasLeftToRightWord(string text) => LeftToRightWord().IsMatch(text);

    /// <param name="otherwise">The answer for a text with no words at all.</param>
    public static bool IsRightToLeft(string text, bool otherwise = false)
    {
        var rightToLeftWords = RightToLeftWord().Count(text);
        if (rightToLeftWords == 0)
        {
            return otherwise && !HasLeftToRightWord(text);
        }

        var leftToRightWords = LeftToRightWord().Count(text);
        if (rightToLeftWords == leftToRightWords)
        {
            return RightToLeftWord().Match(text).Index < LeftToRightWord().Match(text).Index;
        }

        return rightToLeftWords > leftToRightWords;
    }

    /// <summary>Whether some blocks, taken together, run right to left.</summary>
    public static bool IsRightToLeft(IEnumerable<Block> blocks, bool otherwise = false)
    {
        var texts = blocks.SelectMany(Paragraphs).Select(paragraph => Flatten(paragraph.Runs));
        return IsRightToLeft(string.Join('\n', texts), otherwise);
    }

    private static IEnumerable<Paragraph> Paragraphs(Block block) =>
        block switch
        {
            Paragraph paragraph => [paragraph],
            Table table => table.Rows.SelectMany(row => row),
            _ => [],
        };

    [GeneratedRegex($"[{RightToLeftRanges}]+")]
    private static partial Regex RightToLeftWord();

    // A whole word: a letter followed by lower-case letters, or five or more capitals. So E, AB, GPa and A1 do not match. Nor do up to four
    // letters after a number, a slash, a middle dot or a degree sign, because those are a unit.
    [GeneratedRegex(
        $$"""
            (?<![\p{L}\p{M}\p{N}_-[{{RightToLeftRanges}}]])
            (?!(?<=\d\s|[/·°])\p{L}{1,4}(?!\p{L}))
            (?:[\p{L}-[{{RightToLeftRanges}}]][\p{Ll}\p{Lo}\p{M}-[{{RightToLeftRanges}}]]+|\p{Lu}{5,})
            (?![\p{L}\p{M}\p{N}_-[{{RightToLeftRanges}}]])
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex LeftToRightWord();
}
