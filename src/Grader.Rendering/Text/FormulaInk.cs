using System.Text.RegularExpressions;
using Grader.Mechanics;
using Grader.Rendering.Graphics;
using RaTeX;

namespace Grader.Rendering.Text;

/// <summary>Turns a formula that RaTeX has laid out into ink. RaTeX's lengths are in ems, from the formula's top left corner.</summary>
internal sealed partial class FormulaInk(DisplayList list, string latex, double size, FontChooser fonts)
{
    /// <summary>Formulas are enlarged by this factor, because the maths fonts look smaller than the text font at the same size.</summary>
    private const double Enlargement = 1.14;

    private const double OutlineWidthInEms = 0.04;
    private const int SegmentsPerCurve = 8;

    private readonly double em = size * Enlargement;

    public Box ToBox()
    {
        var items = list.Items.ToList();
        var inks = new List<Ink>();
        var next = 0;
        while (next < items.Count)
        {
            var phrase = RightToLeftPhrase(items, next);
            if (phrase.Count > 1)
            {
                inks.Add(ShapePhrase(phrase));
                next += phrase.Count;
            }
            else
            {
                inks.AddRange(InkOf(items[next]));
                next++;
            }
        }

        return new Box(list.Width * em, list.Height * em, list.Depth * em, inks);
    }

    private static string TextOf(GlyphPathItem glyph) => char.ConvertFromUtf32((int)glyph.CodePoint);

    /// <summary>The consecutive Arabic or Hebrew letters on one baseline that begin at an index, with any spaces between them.</summary>
    private static List<GlyphPathItem> RightToLeftPhrase(List<DisplayItem> items, int start)
    {
        var phrase = new List<GlyphPathItem>();
        for (var i = start; i < items.Count && items[i] is GlyphPathItem glyph; i++)
        {
            var isInnerSpace = phrase.Count > 0 && string.IsNullOrWhiteSpace(TextOf(glyph));
            var isOnBaseline = phrase.Count == 0 || glyph.Y == phrase[0].Y;
            var belongs = isOnBaseline && (isInnerSpace || TextDirection.HasRightToLeft(TextOf(glyph)));
            if (!belongs)
            {
                break;
            }

            phrase.Add(glyph);
        }

        return phrase;
    }

    /// <summary>The path as lines through points, with each curve made of short straight segments.</summary>
    private static List<List<Vec>> Polylines(PathItem path)
    {
        var lines = new List<List<Vec>>();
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
                    AddCurve(lines[^1], new Vec(quad.X1, quad.Y1), new Vec(quad.X, quad.Y));
                    break;
                case CubicTo cubic when lines.Count > 0:
                    AddCurve(lines[^1], new Vec(cubic.X1, cubic.Y1), new Vec(cubic.X2, cubic.Y2), new Vec(cubic.X, cubic.Y));
                    break;
            }
        }

        return lines.FindAll(line => line.Count > 1);
    }

    /// <summary>Continues a line with a Bézier curve, whose first control point is the line's end.</summary>
    private static void AddCurve(List<Vec> line, params Vec[] otherControls)
    {
        Vec[] controls = [line[^1], .. otherControls];
        for (var i = 1; i <= SegmentsPerCurve; i++)
        {
            line.Add(PointOnBezier(controls, (double)i / SegmentsPerCurve));
        }
    }

    // De Casteljau's algorithm.
    private static Vec PointOnBezier(Vec[] controls, double t)
    {
        var points = controls;
        while (points.Length > 1)
        {
            points = [.. points.Zip(points.Skip(1), (a, b) => a + t * (b - a))];
        }

        return points[0];
    }

    /// <summary>Converts one of RaTeX's positions to points, measured from the start of the formula's baseline.</summary>
    private Vec At(double x, double y) => new(x * em, (y - list.Height) * em);

    private IEnumerable<Ink> InkOf(DisplayItem item) =>
        item switch
        {
            GlyphPathItem glyph => [new Placed(At(glyph.X, glyph.Y), [InkOfGlyph(glyph)])],
            LineItem line => [BlackRectangle(line.X, line.Y - line.Thickness / 2, line.Width, line.Thickness)],
            RectItem rectangle => [BlackRectangle(rectangle.X, rectangle.Y, rectangle.Width, rectangle.Height)],
            PathItem path => Polylines(path).Select(line => StrokeOf(path, line)),
            _ => [],
        };

    private Ink InkOfGlyph(GlyphPathItem glyph)
    {
        var text = TextOf(glyph);
        var glyphSize = em * glyph.Scale;
        var preferred = FontFace.Named("KaTeX_" + glyph.Font) ?? FontChooser.RegularFont;
        var face = fonts.FontFor(text, preferred);
        if (face is null)
        {
            return new Letters(FontChooser.RegularFont, glyphSize, FontChooser.ReplacementCharacter);
        }

        if (text.Length == 1)
        {
            return new Letters(face, glyphSize, text);
        }

        var glyphOfSurrogatePair = face.Nominal((int)glyph.CodePoint).Glyph;
        return new GlyphCluster(face, glyphSize, text, [(glyphOfSurrogatePair, At: default)]);
    }

    private Stroke BlackRectangle(double x, double y, double width, double height) =>
        new(Area.Around(At(x, y), At(x + width, y + height)).Corners, Width: 0, Fill: Greys.Black);

    private Stroke StrokeOf(PathItem path, List<Vec> line)
    {
        var points = line.ConvertAll(point => At(path.X + point.X, path.Y + point.Y));
        return path.Fill ? new Stroke(points, Width: 0, Fill: Greys.Black) : new Stroke(points, OutlineWidthInEms * em);
    }

    // RaTeX sets right-to-left letters separately and from left to right.
    // This joins them, puts them in right-to-left order, and fits them into the width that RaTeX gave them.
    private Placed ShapePhrase(List<GlyphPathItem> phrase)
    {
        var first = phrase[0];
        var face = fonts.FontFor(TextOf(first), FontChooser.RegularFont) ?? FontChooser.RegularFont;
        var (clusters, width) = face.Shape(AsWritten(phrase), rightToLeft: true, em * first.Scale / Enlargement);
        var natural = new Box(width, Ascent: 0, Descent: 0, clusters);

        // The last letter is taken to be as wide as the others are on average.
        var room = Math.Abs(phrase[^1].X - first.X) * em * phrase.Count / (phrase.Count - 1);
        var fitted = room > 0 ? natural.ShrunkToFit(room) : natural;
        var start = At(first.X, first.Y);
        return fitted.At(start.X, start.Y);
    }

    /// <summary>The phrase with the spaces that it has in the LaTeX, or without any if it is not found there.</summary>
    private string AsWritten(List<GlyphPathItem> phrase)
    {
        var letters = string.Concat(phrase.Select(TextOf).Where(letter => !string.IsNullOrWhiteSpace(letter)));
        var writtenPhrases = RightToLeftWords().Matches(latex).Select(match => match.Value);
        return writtenPhrases.FirstOrDefault(words => words.Replace(" ", "", StringComparison.Ordinal) == letters) ?? letters;
    }

    [GeneratedRegex($"[{TextDirection.RightToLeftRanges}]+(?: [{TextDirection.RightToLeftRanges}]+)*")]
    private static partial Regex RightToLeftWords();
}
