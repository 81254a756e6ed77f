using System.Net;
using System.Text;
using Grader.Mechanics;
using static System.FormattableString;

namespace Grader.Rendering;

/// <summary>Writes ink as SVG for a page. It uses no style attributes, which a strict content security policy forbids.</summary>
internal static class Svg
{
    /// <param name="em">The points in the drawing that one em of the page's text stands for.</param>
    /// <param name="height">How much of the box, from its top, takes up room. The rest overflows, as descenders do.</param>
    public static string Of(Box box, string cssClass, string description, double em, double height)
    {
        var role = description.Length == 0 ? "aria-hidden=\"true\"" : $"role=\"img\" aria-label=\"{WebUtility.HtmlEncode(description)}\"";
        var svg = new StringBuilder($"<svg class=\"{cssClass}\" {role} overflow=\"visible\" ");
        svg.Append(
            Invariant(
                $"width=\"{box.Width / em:0.###}em\" height=\"{height / em:0.###}em\" viewBox=\"0 {-box.Ascent:0.##} {box.Width:0.##} {height:0.##}\">"
            )
        );
        Write(svg, new Placed(default, box.Inks), default, 1, (face, _, _) => $"font-family=\"{face.Name}\"");
        return svg.Append("</svg>").ToString();
    }

    /// <summary>A file of its own. It cannot load the fonts, so it names their likes and holds each text to its width.</summary>
    public static string File(Box box, string description)
    {
        const double Margin = 6;
        const double Zoom = 1.5;
        var (width, height) = (box.Width + 2 * Margin, box.Height + 2 * Margin);
        var svg = new StringBuilder(
            Invariant(
                $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Zoom * width:0}\" height=\"{Zoom * height:0}\" viewBox=\"0 0 {width:0.##} {height:0.##}\" "
            )
        );
        svg.Append("color=\"#000\" stroke-linejoin=\"round\"><title>").Append(WebUtility.HtmlEncode(description)).Append("</title>");
        svg.Append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
        Write(svg, box.WithTopLeft(Margin, Margin), default, 1, StandIn);
        return svg.Append("</svg>\n").ToString();
    }

    private static string StandIn(Face face, double size, string text) =>
        (
            face.Name.StartsWith("KaTeX", StringComparison.Ordinal)
                ? "font-family=\"Times New Roman,serif\""
                : "font-family=\"Noto Sans,Arial,sans-serif\""
        )
        + (face.Name.Contains("Italic", StringComparison.Ordinal) ? " font-style=\"italic\"" : "")
        + (text.Length > 1 ? Invariant($" textLength=\"{size * text.Sum(c => face.Nominal(c).Advance):0.#}\"") : "");

    private static bool IsRightToLeftWord(Placed placed) =>
        placed.Inks.All(ink => ink is Cluster) && placed.Inks.Cast<Cluster>().Any(cluster => TextDirection.HasRightToLeft(cluster.Text));

    private static string Grey(double level) => level == 0 ? "currentColor" : Invariant($"#{(int)(255 * level) * 0x010101:x6}");

    /// <param name="font">The attributes that choose the font for a text at a size.</param>
    private static void Write(StringBuilder svg, Ink ink, Vec origin, double scale, Func<Face, double, string, string> font)
    {
        string Text(Face face, double size, Vec at, string text) =>
            Invariant(
                $"<text x=\"{at.X:0.##}\" y=\"{at.Y:0.##}\" {font(face, size * scale, text)} font-size=\"{size * scale:0.##}\" fill=\"currentColor\">{WebUtility.HtmlEncode(text.Replace(' ', '\u00A0'))}</text>"
            );
        switch (ink)
        {
            // A browser joins Arabic letters only within one text, and orders them itself.
            case Placed { Inks: [Cluster first, ..] } word when IsRightToLeftWord(word):
                var logical = string.Concat(word.Inks.Cast<Cluster>().Select(cluster => cluster.Text)).EnumerateRunes().Reverse();
                svg.Append("<g direction=\"rtl\" text-anchor=\"end\">");
                svg.Append(Text(first.Face, first.Size * word.Scale, origin + scale * word.At, string.Concat(logical))).Append("</g>");
                break;
            case Placed placed:
                foreach (var inner in placed.Inks)
                {
                    Write(svg, inner, origin + scale * placed.At, scale * placed.Scale, font);
                }

                break;
            case Turned turned:
                var pivot = origin + scale * turned.At;
                svg.Append(Invariant($"<g transform=\"rotate({turned.Degrees:0.##} {pivot.X:0.##} {pivot.Y:0.##})\">"));
                Write(svg, turned.Ink, pivot, scale, font);
                svg.Append("</g>");
                break;
            case Stroke stroke:
                var points = string.Join(
                    ' ',
                    stroke.Points.Select(point => origin + scale * point).Select(point => Invariant($"{point.X:0.##},{point.Y:0.##}"))
                );
                svg.Append(stroke.Fill is { } fill ? $"<polygon fill=\"{Grey(fill)}\"" : "<polyline fill=\"none\"");
                svg.Append(
                    stroke.Width > 0 ? Invariant($" stroke=\"{Grey(stroke.Grey)}\" stroke-width=\"{stroke.Width * scale:0.##}\"") : ""
                );
                svg.Append(stroke.Dashed ? " stroke-dasharray=\"2.4 1\"" : "").Append(" points=\"").Append(points).Append("\"/>");
                break;
            case Letters letters:
                svg.Append(Text(letters.Face, letters.Size, origin, letters.Text));
                break;
            case Cluster cluster:
                svg.Append(Text(cluster.Face, cluster.Size, origin + scale * cluster.Glyphs[0].At, cluster.Text));
                break;
        }
    }
}
