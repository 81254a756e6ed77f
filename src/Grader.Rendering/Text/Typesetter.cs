using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Sets text and formulas in lines. One instance serves any number of threads.</summary>
public sealed partial class Typesetter
{
    // The room that a line of the text font needs, in ems.
    private const double Ascent = 0.8;
    private const double Descent = 0.24;

    private const int LongestKept = 240;
    private const int MostKept = 10_000;

    private readonly ConcurrentDictionary<(Run First, Run? Second, double Size), Box> kept = new();
    private readonly Fonts fonts;
    private readonly Formulas formulas;
    private int misses;

    /// <param name="fontFolder">TrueType fonts for the scripts that those in the program lack.</param>
    /// <exception cref="Input.InputException">The folder or a font in it cannot be used.</exception>
    public Typesetter(string? fontFolder = null)
    {
        fonts = fontFolder is null ? new Fonts([]) : Fonts.Load(fontFolder);
        formulas = new Formulas(fonts);
    }

    /// <summary>The characters of a text that no font has, as a phrase for a warning; null if there are none.</summary>
    public string? Missing(string text) =>
        Graphemes(text).Where(g => fonts.For(g, Fonts.Text(default)) is null).Distinct().Take(6).ToList() is { Count: > 0 } missing
            ? string.Join(", ", missing.Select(g => $"{g} (U+{Rune.GetRuneAt(g, 0).Value:X4})"))
            : null;

    /// <summary>The causes for which some text would not print as its author meant.</summary>
    public IEnumerable<string> Faults(IEnumerable<Block> blocks) =>
        blocks
            .SelectMany(block =>
                block switch
                {
                    DisplayMath math => [Run.Math(math.Latex)],
                    Table table => table.Rows.SelectMany(row => row).SelectMany(cell => cell.Runs),
                    _ => ((Paragraph)block).Runs,
                }
            )
            .Select(run =>
                (run.IsMath ? formulas.FaultIn(run.Text) : null)
                ?? (Missing(run.Text) is { } missing ? $"no font has {missing}. Name a folder of fonts with --fonts." : null)
            )
            .OfType<string>();

    internal Box Display(string latex, double size) => formulas.Set(latex, size, display: true) ?? Line([new Run(latex)], size);

    internal Box Line(string text, double size, TextStyles style = TextStyles.None) => Line([new Run(text, style)], size);

    /// <summary>Runs on one line, however long.</summary>
    internal Box Line(IReadOnlyList<Run> runs, double size)
    {
        Effort.Spend(runs.Sum(run => 10 + 5L * run.Text.Length));

        // Words and labels come again and again, and a box never changes.
        if (runs.Count is not (1 or 2) || runs[0].Text.Length + runs[^1].Text.Length > LongestKept)
        {
            return SetLine(runs, size);
        }

        var key = (runs[0], runs.Count == 2 ? runs[1] : null, size);
        if (kept.TryGetValue(key, out var known))
        {
            return known;
        }

        if (Interlocked.Increment(ref misses) % MostKept == 0)
        {
            kept.Clear();
        }

        return kept[key] = SetLine(runs, size);
    }

    /// <summary>Runs broken into lines no wider than a width. Those of a right-to-left paragraph are set flush right in it.</summary>
    /// <param name="amidRightToLeft">Which way the text around them runs.</param>
    internal List<Box> Lines(IReadOnlyList<Run> runs, double size, double width, bool amidRightToLeft = false)
    {
        var paragraph = BidiParagraph.Of(runs, amidRightToLeft);
        var lines = new List<Box>();
        var line = new List<Run>();
        var used = 0.0;
        var offset = 0;
        void Break()
        {
            var length = line.Sum(BidiParagraph.Length);
            if (line.Count > 0 && !line[^1].IsMath)
            {
                line[^1] = line[^1] with { Text = line[^1].Text.TrimEnd(' ', '\n') };
            }

            var box = (paragraph is null ? Line(line, size) : SetLine(paragraph.Cut(line, offset), size)).Within(width);
            lines.Add(paragraph is { IsRightToLeft: true } ? box.FlushRight(width) : box);
            offset += length;
            line = [];
            used = 0;
        }

        var space = Fonts.Text(default).Nominal(' ').Advance * size;
        foreach (var word in Words(paragraph?.Runs ?? runs))
        {
            var (wide, ending) = (Line(word, size).Width, word[^1].IsMath ? 'x' : word[^1].Text[^1]);
            if (line.Count > 0 && used + wide - (ending == ' ' ? space : 0) > width)
            {
                Break();
            }

            line.AddRange(word);
            used += wide;
            if (ending == '\n')
            {
                Break();
            }
        }

        if (line.Count > 0)
        {
            Break();
        }

        return lines;
    }

    private Box SetLine(IReadOnlyList<Run> runs, double size)
    {
        var paragraph = BidiParagraph.Of(runs);
        return SetLine(paragraph?.Cut(runs) ?? [.. runs.Select(run => new BidiRun(run, BidiLevel.LeftToRight))], size);
    }

    private Box SetLine(List<BidiRun> runs, double size)
    {
        var (x, ascent, descent, inks) = (0.0, Ascent * size, Descent * size, new List<Ink>());
        foreach (var (text, face, level) in Pieces(runs))
        {
            var box = face is null
                ? formulas.Set(text, size, display: false) ?? Line(text, size)
                : Set(text, face, level == BidiLevel.RightToLeft, size);
            inks.Add(new Placed(new Vec(x, 0), box.Inks));
            (x, ascent, descent) = (x + box.Width, Math.Max(ascent, box.Ascent), Math.Max(descent, box.Descent));
        }

        return new Box(x, ascent, descent, inks);
    }

    // A word ends with the space, line feed or ideograph after which a line may break, and may change style on the way.
    private static IEnumerable<List<Run>> Words(IReadOnlyList<Run> runs)
    {
        var word = new List<Run>();
        foreach (var run in runs)
        {
            foreach (var text in run.IsMath ? [run.Text] : Breaks().Split(run.Text).Where(text => text.Length > 0))
            {
                word.Add(run with { Text = text });
                if (!run.IsMath && Breaks().IsMatch(text, text.Length))
                {
                    yield return word;
                    word = [];
                }
            }
        }

        if (word.Count > 0)
        {
            yield return word;
        }
    }

    private static IEnumerable<string> Graphemes(string text)
    {
        // Enumerating by rune replaces half a surrogate pair.
        var clean = Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes());
        for (var at = 0; at < clean.Length; )
        {
            var grapheme = StringInfo.GetNextTextElement(clean, at);
            at += grapheme.Length;
            yield return char.IsControl(grapheme[0]) || char.IsWhiteSpace(grapheme[0]) ? " " : grapheme;
        }
    }

    // Letters that stand alone need no shaping, and drawn plainly they stay searchable in every reader.
    private static bool IsSimple(char c) =>
        c is < '\u0590' or >= '\u1E00' and < '\uA000' or >= '\uAC00' and < '\uD7A4' or >= '\uFF00'
        && char.GetUnicodeCategory(c)
            is not (
                UnicodeCategory.NonSpacingMark
                or UnicodeCategory.EnclosingMark
                or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.Format
            );

    private static Box Set(string text, Face face, bool rightToLeft, double size)
    {
        if (!rightToLeft && text.All(IsSimple))
        {
            return new Box(text.Sum(c => face.Nominal(c).Advance) * size, 0, 0, [new Letters(face, size, text)]);
        }

        var (clusters, width) = face.Shape(text, rightToLeft, size);
        return new Box(width, 0.95 * size, 0.4 * size, clusters);
    }

    /// <summary>The line cut wherever its font or direction changes, from left to right.</summary>
    private List<Piece> Pieces(List<BidiRun> runs)
    {
        var pieces = Merged(runs.SelectMany(run => PiecesOf(run.Run, run.Level)));
        BidiParagraph.Reorder(pieces, piece => piece.Level);
        return pieces;
    }

    private IEnumerable<Piece> PiecesOf(Run run, BidiLevel level)
    {
        if (run.IsMath)
        {
            return [new Piece(run.Text, null, level)];
        }

        var preferred = Fonts.Text(run.Style);
        if (!run.Text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return [new Piece(run.Text, preferred, level)];
        }

        return Graphemes(run.Text)
            .Select(grapheme =>
                fonts.For(grapheme, preferred) is { } face ? new Piece(grapheme, face, level) : new Piece("\uFFFD", preferred, level)
            );
    }

    private static List<Piece> Merged(IEnumerable<Piece> pieces)
    {
        var merged = new List<Piece>();
        foreach (var piece in pieces.Where(piece => piece.Text.Length > 0))
        {
            if (merged.Count > 0 && piece.Face is not null && (merged[^1].Face, merged[^1].Level) == (piece.Face, piece.Level))
            {
                merged[^1] = piece with { Text = merged[^1].Text + piece.Text };
            }
            else
            {
                merged.Add(piece);
            }
        }

        return merged;
    }

    [GeneratedRegex(@"(?<=[ \n\u3001\u3002\u3040-\u30FF\u4E00-\u9FFF])(?![\u3001\u3002\uFF0C])|(?<=\G[!-~]{40})(?=[!-~])")]
    private static partial Regex Breaks();

    /// <summary>Text in one font and direction. A formula has no face.</summary>
    private readonly record struct Piece(string Text, Face? Face, BidiLevel Level);
}
