using System.Net;
using System.Text;
using Grader.Mechanics;
using Grader.Rendering.Graphics;
using Grader.Rendering.Text;
using static System.FormattableString;

namespace Grader.Rendering.Web;

/// <summary>Writes ink as SVG. It uses no style attributes, which a strict content security policy forbids.</summary>
internal sealed class SvgWriter
{
    private const double FileMargin = 6;
    private const double FileZoom = 1.5;

    private readonly StringBuilder svg = new();

    /// <summary>Whether the SVG is a file of its own, which cannot load the program's fonts.</summary>
    private readonly bool isFile;

    private SvgWriter(bool isFile) => this.isFile = isFile;

    /// <summary>An element for a page that loads the program's fonts.</summary>
    /// <param name="description">What a screen reader says for the element. If this is empty, screen readers skip the element.</param>
    /// <param name="em">How many points in the box are shown as one em of the page's text.</param>
    /// <param name="height">How much of the box, from its top, takes up room. The rest overflows, as descenders do.</param>
    public static string Element(Box box, string cssClass, string description, double em, double height)
    {
        var role = description.Length == 0 ? "aria-hidden=\"true\"" : $"role=\"img\" aria-label=\"{WebUtility.HtmlEncode(description)}\"";
        var size = Invariant($"width=\"{box.Width / em:0.###}em\" height=\"{height / em:0.###}em\"");
        var viewBox = Invariant($"viewBox=\"0 {-box.Ascent:0.##} {box.Width:0.##} {height:0.##}\"");
        var opening = $"<svg class=\"{cssClass}\" {role} overflow=\"visible\" {size} {viewBox}>";
        return new SvgWriter(isFile: false).Enclose(opening, new Placed(At: default, box.Inks), "</svg>");
    }

    /// <summary>A file of its own, with a white ground and a margin.</summary>
    public static string File(Box box, string description)
    {
        var width = box.Width + 2 * FileMargin;
        var height = box.Height + 2 * FileMargin;
        var size = Invariant($"width=\"{FileZoom * width:0}\" height=\"{FileZoom * height:0}\"");
        var viewBox = Invariant($"viewBox=\"0 0 {width:0.##} {height:0.##}\"");
        var opening =
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" {size} {viewBox} color=\"#000\" stroke-linejoin=\"round\">"
            + $"<title>{WebUtility.HtmlEncode(description)}</title>"
            + "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>";
        return new SvgWriter(isFile: true).Enclose(opening, box.WithTopLeft(FileMargin, FileMargin), "</svg>\n");
    }

    /// <summary>
    /// Attributes that name common fonts which resemble a face, and that fix the text's width to what it would be in that face.
    /// </summary>
    private static string SubstituteFontAttributes(FontFace face, double size, string text)
    {
        var isMaths = face.Name.StartsWith("KaTeX", StringComparison.Ordinal);
        var attributes = isMaths ? "font-family=\"Times New Roman,serif\"" : "font-family=\"Noto Sans,Arial,sans-serif\"";
        if (face.Name.Contains("Italic", StringComparison.Ordinal))
        {
            attributes += " font-style=\"italic\"";
        }

        if (text.Length > 1)
        {
            var width = size * text.Sum(character => face.Nominal(character).Advance);
            attributes += Invariant($" textLength=\"{width:0.#}\"");
        }

        return attributes;
    }

    private static bool IsRightToLeftWord(Placed placed) =>
        placed.Inks.All(ink => ink is GlyphCluster)
        && placed.Inks.Cast<GlyphCluster>().Any(cluster => TextDirection.HasRightToLeft(cluster.Text));

    private static string Colour(double grey)
    {
        if (grey == Greys.Black)
        {
            return "currentColor";
        }

        var channel = (int)(255 * grey);
        return Invariant($"#{channel:x2}{channel:x2}{channel:x2}");
    }

    private string Enclose(string opening, Ink ink, string closing)
    {
        svg.Append(opening);
        Write(ink, origin: default, scale: 1);
        return svg.Append(closing).ToString();
    }

    /// <param name="origin">Where the ink's own origin is in the SVG.</param>
    private void Write(Ink ink, Vec origin, double scale)
    {
        switch (ink)
        {
            case Placed word when IsRightToLeftWord(word):
                WriteRightToLeftWord(word, origin, scale);
                break;
            case Placed placed:
                foreach (var inner in placed.Inks)
                {
                    Write(inner, origin + scale * placed.At, scale * placed.Scale);
                }

                break;
            case Turned turned:
                var pivot = origin + scale * turned.At;
                svg.Append(Invariant($"<g transform=\"rotate({turned.Degrees:0.##} {pivot.X:0.##} {pivot.Y:0.##})\">"));
                Write(turned.Ink, pivot, scale);
                svg.Append("</g>");
                break;
            case Stroke stroke:
                WriteStroke(stroke, origin, scale);
                break;
            case Letters letters:
                WriteText(letters.Text, letters.Face, letters.Size * scale, origin);
                break;
            case GlyphCluster cluster:
                WriteText(cluster.Text, cluster.Face, cluster.Size * scale, origin + scale * cluster.Glyphs[0].At);
                break;
        }
    }

    // A browser joins Arabic letters only within one text element, and reverses them itself.
    // So the word is written as one element, in reading order.
    private void WriteRightToLeftWord(Placed word, Vec origin, double scale)
    {
        var clusters = word.Inks.Cast<GlyphCluster>().ToList();
        var asSeen = string.Concat(clusters.Select(cluster => cluster.Text));
        var inReadingOrder = string.Concat(asSeen.EnumerateRunes().Reverse());
        svg.Append("<g direction=\"rtl\" text-anchor=\"end\">");
        WriteText(inReadingOrder, clusters[0].Face, clusters[0].Size * word.Scale * scale, origin + scale * word.At);
        svg.Append("</g>");
    }

    private void WriteStroke(Stroke stroke, Vec origin, double scale)
    {
        svg.Append(stroke.Fill is { } fill ? $"<polygon fill=\"{Colour(fill)}\"" : "<polyline fill=\"none\"");
        if (stroke.Width > 0)
        {
            svg.Append(Invariant($" stroke=\"{Colour(stroke.Grey)}\" stroke-width=\"{stroke.Width * scale:0.##}\""));
        }

        if (stroke.Dashed)
        {
            svg.Append(" stroke-dasharray=\"2.4 1\"");
        }

        var points = stroke.Points.Select(point => origin + scale * point);
        var coordinates = points.Select(point => Invariant($"{point.X:0.##},{point.Y:0.##}"));
        svg.Append(" points=\"").AppendJoin(' ', coordinates).Append("\"/>");
    }

    private void WriteText(string text, FontFace face, double size, Vec at)
    {
        var font = isFile ? SubstituteFontAttributes(face, size, text) : $"font-family=\"{face.Name}\"";
        var withNoBreakSpaces = text.Replace(' ', '\u00A0');
        svg.Append(Invariant($"<text x=\"{at.X:0.##}\" y=\"{at.Y:0.##}\" {font} font-size=\"{size:0.##}\" fill=\"currentColor\">"));
        svg.Append(WebUtility.HtmlEncode(withNoBreakSpaces)).Append("</text>");
    }
}
