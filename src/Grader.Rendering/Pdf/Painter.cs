using System.Collections.Concurrent;
using System.Text;
using Grader.Mechanics;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace Grader.Rendering;

/// <summary>Paints ink on the pages of one document.</summary>
internal sealed class Painter
{
    private const int FirstPrivateCode = 0xE000;

    private static readonly ConcurrentDictionary<(Face Face, double Size), XFont> SizedFonts = new();
    private static readonly Lock FontLock = new();

    // A shaped glyph is drawn as a private code of its own: under a real one, PDFsharp would embed only that character's first form.
    // The codes stay below U+10000, above which it writes a broken character map.
    private readonly Dictionary<Face, Dictionary<ushort, char>> privateCodes = [];
    private ushort? shapedGlyph;

    public Painter(PdfDocument document) =>
        document.RenderEvents.RenderTextEvent += (_, text) =>
        {
            if (shapedGlyph is { } glyph)
            {
                text.CodePointGlyphIndexPairs = [new CodePointGlyphIndexPair(text.CodePointGlyphIndexPairs[0].CodePoint, glyph)];
            }
        };

    public void Paint(XGraphics graphics, Ink ink, Vec origin = default, double scale = 1)
    {
        XPoint At(Vec point) => new(origin.X + scale * point.X, origin.Y + scale * point.Y);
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
                graphics.RotateAtTransform(turned.Degrees, At(turned.At));
                Paint(graphics, turned.Ink, origin + scale * turned.At, scale);
                graphics.Restore(upright);
                break;
            case Stroke { Fill: { } fill } polygon:
                graphics.DrawPolygon(
                    Pen(polygon, scale)!,
                    new XSolidBrush(XColor.FromGrayScale(fill)),
                    [.. polygon.Points.Select(At)],
                    XFillMode.Winding
                );
                break;
            case Stroke line when Pen(line, scale) is { } pen:
                graphics.DrawLines(pen, [.. line.Points.Select(At)]);
                break;
            case Letters letters:
                graphics.DrawString(letters.Text, Font(letters.Face, letters.Size * scale), XBrushes.Black, At(default));
                break;
            case Cluster cluster:
                PdfWriter.Append(
                    graphics,
                    $"/Span <</ActualText <FEFF{Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes(cluster.Text))}>>> BDC\n"
                );
                foreach (var (glyph, at) in cluster.Glyphs)
                {
                    shapedGlyph = glyph;
                    graphics.DrawString(
                        CodeFor(cluster, glyph).ToString(),
                        Font(cluster.Face, cluster.Size * scale),
                        XBrushes.Black,
                        At(at)
                    );
                }

                shapedGlyph = null;
                PdfWriter.Append(graphics, "EMC\n");
                break;
        }
    }

    private static XPen? Pen(Stroke stroke, double scale) =>
        stroke.Width == 0
            ? null
            : new XPen(XColor.FromGrayScale(stroke.Grey), stroke.Width * scale)
            {
                LineJoin = XLineJoin.Round,
                DashStyle = stroke.Dashed ? XDashStyle.Dash : XDashStyle.Solid,
            };

    // PDFsharp's cache of typefaces is not safe to fill from two threads.
    private static XFont Font(Face face, double size) => SizedFonts.GetOrAdd((face, Math.Max(0.1, Math.Round(size, 2))), key =>
        {
            lock (FontLock)
            {
                return new XFont(key.Face.Name, key.Size, XFontStyleEx.Regular, new XPdfFontOptions(PdfFontEncoding.Unicode));
            }
        });

    private char CodeFor(Cluster cluster, ushort glyph)
    {
        if (cluster.Text.FirstOrDefault(c => cluster.Face.Nominal(c).Glyph == glyph) is var own and not '\0')
        {
            return own;
        }

        var codes = privateCodes[cluster.Face] = privateCodes.GetValueOrDefault(cluster.Face) ?? [];
        codes.TryAdd(glyph, (char)(FirstPrivateCode + codes.Count));
        return codes[glyph];
    }
}
