using System.Collections.Concurrent;
using Grader.Mechanics;
using Grader.Rendering.Graphics;
using PdfSharp.Drawing;
using PdfSharp.Events;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace Grader.Rendering.Pdf;

/// <summary>Paints ink on the pages of one document.</summary>
internal sealed class PdfPainter
{
    private const int FirstPrivateCode = 0xE000;
    private const double SmallestFontSize = 0.1;

    private static readonly ConcurrentDictionary<(FontFace Face, double Size), XFont> SizedFonts = new();
    private static readonly Lock FontLock = new();

    // Each shaped glyph is drawn with a private-use character code of its own.
    // If the real character's code were used, PDFsharp would embed only the first form of that character.
    // The codes stay below U+10000, because above that PDFsharp writes a broken character map.
    private readonly Dictionary<FontFace, Dictionary<ushort, char>> privateCodes = [];

    /// <summary>While a cluster is being painted, the glyph that PDFsharp must use in place of the one that it would choose.</summary>
    private ushort? shapedGlyph;

    public PdfPainter(PdfDocument document) => document.RenderEvents.RenderTextEvent += (_, text) => SubstituteShapedGlyph(text);

    /// <param name="origin">Where the ink's own origin is on the page.</param>
    public void Paint(XGraphics graphics, Ink ink, Vec origin = default, double scale = 1)
    {
        switch (ink)
        {
            case Placed placed:
                foreach (var inner in placed.Inks)
                {
                    Paint(graphics, inner, origin + scale * placed.At, scale * placed.Scale);
                }

                break;
            case Turned turned:
                var upright = graphics.Save();
                graphics.RotateAtTransform(turned.Degrees, PagePoint(turned.At, origin, scale));
                Paint(graphics, turned.Ink, origin + scale * turned.At, scale);
                graphics.Restore(upright);
                break;
            case Stroke stroke:
                PaintStroke(graphics, stroke, origin, scale);
                break;
            case Letters letters:
                var font = SizedFont(letters.Face, letters.Size * scale);
                graphics.DrawString(letters.Text, font, XBrushes.Black, PagePoint(point: default, origin, scale));
                break;
            case GlyphCluster cluster:
                PaintCluster(graphics, cluster, origin, scale);
                break;
        }
    }

    private static XPoint PagePoint(Vec point, Vec origin, double scale) => new(origin.X + scale * point.X, origin.Y + scale * point.Y);

    private static void PaintStroke(XGraphics graphics, Stroke stroke, Vec origin, double scale)
    {
        var pen = PenFor(stroke, scale);
        XPoint[] points = [.. stroke.Points.Select(point => PagePoint(point, origin, scale))];
        if (stroke.Fill is { } fill)
        {
            graphics.DrawPolygon(pen!, new XSolidBrush(XColor.FromGrayScale(fill)), points, XFillMode.Winding);
        }
        else if (pen is not null)
        {
            graphics.DrawLines(pen, points);
        }
    }

    /// <summary>Null for a stroke with no line, which PDFsharp then only fills.</summary>
    private static XPen? PenFor(Stroke stroke, double scale)
    {
        if (stroke.Width == 0)
        {
            return null;
        }

        return new XPen(XColor.FromGrayScale(stroke.Grey), stroke.Width * scale)
        {
            LineJoin = XLineJoin.Round,
            DashStyle = stroke.Dashed ? XDashStyle.Dash : XDashStyle.Solid,
        };
    }

    private static XFont SizedFont(FontFace face, double size)
    {
        var roundedSize = Math.Max(SmallestFontSize, Math.Round(size, 2));
        return SizedFonts.GetOrAdd((face, roundedSize), key => NewFont(key.Face, key.Size));
    }

    private static XFont NewFont(FontFace face, double size)
    {
        // PDFsharp's cache of typefaces is not safe to fill from two threads.
        lock (FontLock)
        {
            return new XFont(face.Name, size, XFontStyleEx.Regular, new XPdfFontOptions(PdfFontEncoding.Unicode));
        }
    }

    private void PaintCluster(XGraphics graphics, GlyphCluster cluster, Vec origin, double scale)
    {
        RawPdf.BeginActualText(graphics, cluster.Text);
        foreach (var (glyph, at) in cluster.Glyphs)
        {
            shapedGlyph = glyph;
            var code = CodeFor(cluster, glyph).ToString();
            var font = SizedFont(cluster.Face, cluster.Size * scale);
            graphics.DrawString(code, font, XBrushes.Black, PagePoint(at, origin, scale));
        }

        shapedGlyph = null;
        RawPdf.EndMarkedContent(graphics);
    }

    private void SubstituteShapedGlyph(RenderTextEventArgs text)
    {
        if (shapedGlyph is { } glyph)
        {
            var codePoint = text.CodePointGlyphIndexPairs[0].CodePoint;
            text.CodePointGlyphIndexPairs = [new CodePointGlyphIndexPair(codePoint, glyph)];
        }
    }

    /// <summary>
    /// The character code to draw a glyph with: a character of the cluster, if this is its unshaped glyph, or else a private-use code.
    /// </summary>
    private char CodeFor(GlyphCluster cluster, ushort glyph)
    {
        var ownCharacter = cluster.Text.FirstOrDefault(character => cluster.Face.Nominal(character).Glyph == glyph);
        if (ownCharacter != '\0')
        {
            return ownCharacter;
        }

        if (!privateCodes.TryGetValue(cluster.Face, out var codes))
        {
            codes = [];
            privateCodes[cluster.Face] = codes;
        }

        codes.TryAdd(glyph, (char)(FirstPrivateCode + codes.Count));
        return codes[glyph];
    }
}
