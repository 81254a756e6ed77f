using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Mechanics;
using RaTeX;

namespace Grader.Rendering;

/// <summary>Lays out LaTeX. This is the only class that knows RaTeX.</summary>
internal sealed partial class Formulas(Fonts fonts)
{
    private const int LongestFormula = 2000;
    private const int DeepestNesting = 24;
    private const int MostCommands = 200;
    private const int MostCached = 20_000;

    /// <summary>The maths fonts are small for their size, beside the text font.</summary>
    private const double Enlargement = 1.14;

    private readonly ConcurrentDictionary<(string Latex, bool Display), (DisplayList? List, string? Fault)> cache = new();

    /// <summary>Why a formula cannot be set, or null if it can.</summary>
    public string? FaultIn(string latex) =>
        Layout(latex, false).Fault is { } fault ? $"the formula {Fault.Quote(latex)} cannot be set: {fault}." : null;

    /// <summary>Null if the formula has a fault.</summary>
    public Box? Set(string latex, double size, bool display)
    {
        if (Layout(latex, display).List is not { } list)
        {
            return null;
        }

        var em = size * Enlargement;
        Vec At(double x, double y) => new(x * em, (y - list.Height) * em);
        Stroke Rectangle(double x, double y, double width, double height) =>
            new(Area.Around(At(x, y), At(x + width, y + height)).Corners, 0, Fill: 0);
        IEnumerable<Ink> Draw(DisplayItem item) =>
            item switch
            {
                GlyphPathItem glyph => [new Placed(At(glyph.X, glyph.Y), [Letter(glyph, em * glyph.Scale)])],
                LineItem line => [Rectangle(line.X, line.Y - line.Thickness / 2, line.Width, line.Thickness)],
                RectItem rectangle => [Rectangle(rectangle.X, rectangle.Y, rectangle.Width, rectangle.Height)],
                PathItem path => Flatten(path)
                    .Select(points => new Stroke(
                        [.. points.Select(p => At(path.X + p.X, path.Y + p.Y))],
                        path.Fill ? 0 : 0.04 * em,
                        path.Fill ? 0 : null
                    )),
                _ => [],
            };
        var items = list.Items.ToList();
        var inks = new List<Ink>();
        for (var next = 0; next < items.Count; )
        {
            var phrase = RightToLeftPhrase(items, next);
            inks.AddRange(phrase.Count > 1 ? [Shaped(phrase, latex, em).At(phrase[0].X * em, At(0, phrase[0].Y).Y)] : Draw(items[next]));
            next += Math.Max(1, phrase.Count);
        }

        return new Box(list.Width * em, list.Height * em, list.Depth * em, inks);
    }

    private static string TextOf(GlyphPathItem glyph) => char.ConvertFromUtf32((int)glyph.CodePoint);

    /// <summary>The Arabic or Hebrew letters that follow each other on one baseline from an item on, with any spaces between them.</summary>
    private static List<GlyphPathItem> RightToLeftPhrase(List<DisplayItem> items, int start)
    {
        var phrase = new List<GlyphPathItem>();
        for (var i = start; i < items.Count && items[i] is GlyphPathItem glyph; i++)
        {
            var isSpace = phrase.Count > 0 && string.IsNullOrWhiteSpace(TextOf(glyph));
            var isLevel = phrase.Count == 0 || glyph.Y == phrase[0].Y;
            if (!isLevel || !(isSpace || TextDirection.HasRightToLeft(TextOf(glyph))))
            {
                break;
            }

            phrase.Add(glyph);
        }

        return phrase;
    }

    // The library sets such letters one by one from the left. They are joined and turned round in the room that it left for them.
    private Box Shaped(List<GlyphPathItem> phrase, string latex, double em)
    {
        var letters = string.Concat(phrase.Select(TextOf).Where(letter => !string.IsNullOrWhiteSpace(letter)));
        var written = RightToLeftWords().Matches(latex).Select(words => words.Value);
        var text = written.FirstOrDefault(words => words.Replace(" ", "", StringComparison.Ordinal) == letters) ?? letters;
        var face = fonts.For(TextOf(phrase[0]), Fonts.Text(default)) ?? Fonts.Text(default);
        var (clusters, width) = face.Shape(text, rightToLeft: true, em * phrase[0].Scale / Enlargement);
        var room = Math.Abs(phrase[^1].X - phrase[0].X) * em * phrase.Count / (phrase.Count - 1);
        var box = new Box(width, 0, 0, clusters);
        return room > 0 ? box.Within(room) : box;
    }

    private static List<List<Vec>> Flatten(PathItem path)
    {
        var lines = new List<List<Vec>>();
        static Vec Bezier(IReadOnlyList<Vec> points, double t) =>
            points.Count == 1 ? points[0] : Bezier([.. points.Zip(points.Skip(1), (a, b) => a + t * (b - a))], t);
        void Curve(params Vec[] controls) =>
            lines[^1].AddRange([.. Enumerable.Range(1, 8).Select(i => Bezier([lines[^1][^1], .. controls], i / 8.0))]);
        foreach (var command in path.Commands)
        {
            switch (command)
            {
                case MoveTo move:
                    lines.Add([new Vec(move.X, move.Y)]);
                    break;
                case LineTo line when lines.Count > 0:
                    lines[^1].Add(new Vec(line.X, line.Y));
                    break;
                case QuadTo quad when lines.Count > 0:
                    Curve(new Vec(quad.X1, quad.Y1), new Vec(quad.X, quad.Y));
                    break;
                case CubicTo cubic when lines.Count > 0:
                    Curve(new Vec(cubic.X1, cubic.Y1), new Vec(cubic.X2, cubic.Y2), new Vec(cubic.X, cubic.Y));
                    break;
            }
        }

        return lines.FindAll(line => line.Count > 1);
    }

    // The library is native, so what could exhaust its stack or memory is refused before it is called.
    private static string? Refusal(string latex)
    {
        var depth = 0;
        return latex.Length > LongestFormula ? $"it is longer than the limit of {LongestFormula} characters"
            : latex.Any(c =>
                (
                    depth +=
                        c == '{' ? 1
                        : c == '}' ? -1
                        : 0
                ) > DeepestNesting
            )
            || Nesting().Count(latex) > 2 * DeepestNesting
                ? "it is nested too deeply"
            : latex.Count(c => c == '\\') > MostCommands ? $"it has more than the limit of {MostCommands} commands"
            : latex.EnumerateRunes().Any(rune => rune.Value is 0 or 0xFFFD) ? "it holds a zero byte or a broken character"
            : Definition().IsMatch(latex) ? "it defines a macro"
            : Unbounded().IsMatch(latex) ? @"\begin needs a plain name in braces, and alignat at most 99 columns"
            : null;
    }

    private static (DisplayList? List, string? Fault) Native(string latex, bool display)
    {
        const string TooLarge = "it is too large for a page";
        try
        {
            var options = new RatexOptions { Mode = display ? RatexMode.Display : RatexMode.Inline };
            return !Ratex.TryParseAndLayout(latex, options, out var list, out var error)
                    ? (null, Preamble().Replace(error?.NativeMessage ?? "it is not LaTeX", "").TrimEnd('.'))
                : list is { Width: >= 0 and < 500, TotalHeight: < 40 } ? (list, null)
                : (null, TooLarge);
        }
        catch (RatexProtocolException)
        {
            // A length has overflowed, and the library cannot pass infinity back.
            return (null, TooLarge);
        }
    }

    private Ink Letter(GlyphPathItem glyph, double size)
    {
        var text = TextOf(glyph);
        var face = fonts.For(text, Face.Named("KaTeX_" + glyph.Font) ?? Fonts.Text(default));
        return face is null ? new Letters(Fonts.Text(default), size, "\uFFFD")
            : text.Length == 1 ? new Letters(face, size, text)
            : new Cluster(face, size, text, [(face.Nominal((int)glyph.CodePoint).Glyph, default)]);
    }

    private (DisplayList? List, string? Fault) Layout(string latex, bool display)
    {
        Effort.Spend(20 * latex.Length);
        if (cache.TryGetValue((latex, display), out var known))
        {
            return known;
        }

        var result = Refusal(latex) is { } refusal ? (null, refusal) : Native(latex, display);
        if (cache.Count > MostCached)
        {
            cache.Clear();
        }

        return cache[(latex, display)] = result;
    }

    [GeneratedRegex(@"\\(?:[gex]?def|let|futurelet|(?:re)?newcommand|providecommand)(?![a-zA-Z])")]
    private static partial Regex Definition();

    // The library makes every column that alignat or alignedat asks for, so neither the name nor the number may be left to a macro.
    [GeneratedRegex(
        @"\\begin(?![a-zA-Z])(?!\s*\{\s*(?:(?!align(?:ed)?at)[a-zA-Z]+\*?\s*\}|align(?:ed)?at\*?\s*\}\s*(?:\{\s*[0-9]{1,2}\s*\}|[0-9])))"
            + @"|\\(?:@|TextOrMath|expandafter).*\\begin",
        RegexOptions.Singleline
    )]
    private static partial Regex Unbounded();

    [GeneratedRegex($"[{TextDirection.RightToLeftRanges}]+(?: [{TextDirection.RightToLeftRanges}]+)*")]
    private static partial Regex RightToLeftWords();

    [GeneratedRegex(@"\\(?:left|begin|sqrt)(?![a-zA-Z])")]
    private static partial Regex Nesting();

    [GeneratedRegex(@"^(?:\s*parse ?error(?: at position \d+)?:\s*)+", RegexOptions.IgnoreCase)]
    private static partial Regex Preamble();
}
