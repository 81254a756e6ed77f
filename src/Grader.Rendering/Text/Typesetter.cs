using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Graphics;
using Grader.Rendering.Text;

namespace Grader.Rendering;

/// <summary>Sets text and formulas in lines. One instance serves any number of threads.</summary>
public sealed class Typesetter
{
    // The room that a line needs above and below its baseline, in ems. The first pair is for plain text, and the second for shaped text.
    private const double TextAscent = 0.8;
    private const double TextDescent = 0.24;
    private const double ShapedAscent = 0.95;
    private const double ShapedDescent = 0.4;

    // The steps that setting a line counts against the bound on a template's work (see Effort).
    private const long EffortPerRun = 10;
    private const long EffortPerCharacter = 5;

    private const int LongestCachedText = 240;
    private const int MostCachedLines = 10_000;
    private const int MostMissingListed = 6;

    private readonly ConcurrentDictionary<(Run First, Run? Second, double Size), Box> cachedLines = new();
    private readonly FontChooser fonts;
    private readonly FormulaSetter formulas;
    private int cacheMisses;

    /// <param name="fontFolder">A folder of TrueType fonts, for the scripts that the built-in fonts do not cover.</param>
    /// <exception cref="Input.InputException">The folder or a font in it cannot be used.</exception>
    public Typesetter(string? fontFolder = null)
    {
        fonts = fontFolder is null ? new FontChooser([]) : FontChooser.Load(fontFolder);
        formulas = new FormulaSetter(fonts);
    }

    /// <summary>The characters of a text that no font has, as a phrase for a warning; null if there are none.</summary>
    public string? Missing(string text)
    {
        var missing = Graphemes.Of(text).Where(HasNoFont).Distinct().Take(MostMissingListed).ToList();
        if (missing.Count == 0)
        {
            return null;
        }

        return string.Join(", ", missing.Select(grapheme => $"{grapheme} (U+{Rune.GetRuneAt(grapheme, 0).Value:X4})"));
    }

    /// <summary>
    /// A message for each run that would not print as its author meant: a faulty formula, or a character that no font has.
    /// </summary>
    public IEnumerable<string> Faults(IEnumerable<Block> blocks) => blocks.SelectMany(RunsOf).Select(FaultIn).OfType<string>();

    /// <summary>Sets a formula in display style, as on a line of its own. A formula with a fault is set as its LaTeX source.</summary>
    internal Box Display(string latex, double size) => formulas.Set(latex, size, display: true) ?? Line(latex, size);

    internal Box Line(string text, double size, TextStyles style = TextStyles.None) => Line([new Run(text, style)], size);

    /// <summary>Runs on one line, however long.</summary>
    internal Box Line(IReadOnlyList<Run> runs, double size)
    {
        Effort.Spend(runs.Sum(run => EffortPerRun + EffortPerCharacter * run.Text.Length));

        // Short lines are cached, because the same words and labels are set many times and a box is immutable.
        var isShort = (runs.Count is 1 or 2) && runs[0].Text.Length + runs[^1].Text.Length <= LongestCachedText;
        if (!isShort)
        {
            return SetLine(runs, size);
        }

        var secondRun = runs.Count == 2 ? runs[1] : null;
        var key = (runs[0], secondRun, size);
        if (cachedLines.TryGetValue(key, out var cached))
        {
            return cached;
        }

        if (Interlocked.Increment(ref cacheMisses) % MostCachedLines == 0)
        {
            cachedLines.Clear();
        }

        var line = SetLine(runs, size);
        cachedLines[key] = line;
        return line;
    }

    /// <summary>Breaks runs into lines no wider than a width. The lines of a right-to-left paragraph are aligned to the right.</summary>
    /// <param name="amidRightToLeft">Whether the text around them runs right to left.</param>
    internal List<Box> Lines(IReadOnlyList<Run> runs, double size, double width, bool amidRightToLeft = false)
    {
        var paragraph = BidiParagraph.Of(runs, amidRightToLeft);
        var boxes = new List<Box>();
        var offset = 0;
        foreach (var line in BreakIntoLines(paragraph?.Runs ?? runs, size, width))
        {
            var untrimmedLength = line.Sum(BidiParagraph.Length);
            TrimEnd(line);
            var natural = paragraph is null ? Line(line, size) : SetLine(paragraph.CutByLevel(line, offset), size);
            var fitted = natural.ShrunkToFit(width);
            boxes.Add(paragraph is { IsRightToLeft: true } ? fitted.FlushRight(width) : fitted);
            offset += untrimmedLength;
        }

        return boxes;
    }

    private static IEnumerable<Run> RunsOf(Block block) =>
        block switch
        {
            DisplayMath math => [Run.Math(math.Latex)],
            Table table => table.Rows.SelectMany(row => row).SelectMany(cell => cell.Runs),
            _ => ((Paragraph)block).Runs,
        };

    private static bool EndsWith(List<Run> word, char character) => !word[^1].IsMath && word[^1].Text[^1] == character;

    private static void TrimEnd(List<Run> line)
    {
        var last = line[^1];
        if (!last.IsMath)
        {
            line[^1] = last with { Text = last.Text.TrimEnd(' ', '\n') };
        }
    }

    private static Box SetText(string text, FontFace face, bool rightToLeft, double size)
    {
        // Text that needs no shaping is drawn as plain letters, which keeps it searchable in every PDF reader.
        if (!rightToLeft && text.All(NeedsNoShaping))
        {
            var widthInEms = text.Sum(character => face.Nominal(character).Advance);
            return new Box(widthInEms * size, Ascent: 0, Descent: 0, [new Letters(face, size, text)]);
        }

        var (clusters, width) = face.Shape(text, rightToLeft, size);
        return new Box(width, ShapedAscent * size, ShapedDescent * size, clusters);
    }

    private static bool NeedsNoShaping(char character)
    {
        // The scripts before Hebrew; from extended Latin through the symbols to the ideographs; Hangul; and the full-width forms.
        var isInSimpleScript = character is < '\u0590' or (>= '\u1E00' and < '\uA000') or (>= '\uAC00' and < '\uD7A4') or >= '\uFF00';
        var changesItsNeighbour =
            char.GetUnicodeCategory(character)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.EnclosingMark
                or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.Format;
        return isInSimpleScript && !changesItsNeighbour;
    }

    private bool HasNoFont(string grapheme) => fonts.FontFor(grapheme, FontChooser.RegularFont) is null;

    private string? FaultIn(Run run)
    {
        if (run.IsMath && formulas.FaultIn(run.Text) is { } fault)
        {
            return fault;
        }

        var missing = Missing(run.Text);
        return missing is null ? null : $"no font has {missing}. Name a folder of fonts with --fonts.";
    }

    /// <summary>The runs of each line. No line is empty, and a space at the end of one may overhang the width.</summary>
    private IEnumerable<List<Run>> BreakIntoLines(IReadOnlyList<Run> runs, double size, double width)
    {
        var spaceWidth = FontChooser.RegularFont.Nominal(' ').Advance * size;
        var line = new List<Run>();
        var lineWidth = 0.0;
        foreach (var word in LineBreaks.Words(runs))
        {
            var wordWidth = Line(word, size).Width;
            var overhang = EndsWith(word, ' ') ? spaceWidth : 0;
            if (line.Count > 0 && lineWidth + wordWidth - overhang > width)
            {
                yield return line;
                line = [];
                lineWidth = 0;
            }

            line.AddRange(word);
            lineWidth += wordWidth;
            if (EndsWith(word, '\n'))
            {
                yield return line;
                line = [];
                lineWidth = 0;
            }
        }

        if (line.Count > 0)
        {
            yield return line;
        }
    }

    private Box SetLine(IReadOnlyList<Run> runs, double size)
    {
        var paragraph = BidiParagraph.Of(runs);
        if (paragraph is not null)
        {
            return SetLine(paragraph.CutByLevel(runs), size);
        }

        return SetLine(runs.Select(run => new BidiRun(run, BidiLevel.LeftToRight)).ToList(), size);
    }

    private Box SetLine(List<BidiRun> runs, double size)
    {
        var x = 0.0;
        var ascent = TextAscent * size;
        var descent = TextDescent * size;
        var inks = new List<Ink>();
        foreach (var piece in LinePiece.Cut(runs, fonts))
        {
            var box = SetPiece(piece, size);
            inks.Add(box.At(x, baseline: 0));
            x += box.Width;
            ascent = Math.Max(ascent, box.Ascent);
            descent = Math.Max(descent, box.Descent);
        }

        return new Box(x, ascent, descent, inks);
    }

    private Box SetPiece(LinePiece piece, double size)
    {
        if (piece.Face is null)
        {
            return formulas.Set(piece.Text, size, display: false) ?? Line(piece.Text, size);
        }

        return SetText(piece.Text, piece.Face, rightToLeft: piece.Level == BidiLevel.RightToLeft, size);
    }
}
