using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Problems;
using Grader.Rendering.Figures;
using Grader.Rendering.Graphics;
using Grader.Rendering.Text;
using Grader.Rendering.Web;

namespace Grader.Rendering;

/// <summary>Writes a problem's text, formulas and figure as HTML. All text is encoded, and every figure has a description.</summary>
public sealed partial class Html(Typesetter typesetter)
{
    private const double TextSize = 10;
    private const double FigureWidth = 490;
    private const int DeepestListStyle = 3;

    // How many points in a figure, and in a diagram's grid, are shown as one em of the page's text.
    private const double FigureEm = 9.5;
    private const double GridEm = 9;

    /// <summary>The fonts that figures and formulas name. A page must load each under that name.</summary>
    public static IReadOnlyList<string> FontNames { get; } = ListEmbeddedFonts();

    public static ReadOnlyMemory<byte>? Font(string name)
    {
        if (!FontNames.Contains(name))
        {
            return null;
        }

        return FontFace.Named(name)!.Bytes;
    }

    /// <summary>The problem's statement, followed by any given values that neither the statement nor the figure shows.</summary>
    public string Statement(Presentation problem) => Blocks(problem.StatementWithData);

    public string Blocks(IEnumerable<Block> blocks)
    {
        var all = blocks.ToList();
        var rightToLeft = TextDirection.IsRightToLeft(all);
        return string.Concat(all.Select(block => BlockElement(block, rightToLeft)));
    }

    public string Runs(IEnumerable<Run> runs)
    {
        var all = runs.ToList();
        var bidi = BidiParagraph.Of(all);
        var markup = RunsMarkup(all, bidi);
        return bidi is { IsRightToLeft: true } ? $"<span dir=\"rtl\">{markup}</span>" : markup;
    }

    /// <summary>The figure as SVG, and in words.</summary>
    public (string Svg, string Description) Figure(Sketch sketch)
    {
        var figure = DrawFigure(sketch);
        return (FigureElement(figure), figure.Description);
    }

    /// <summary>The figure as an SVG file that needs no page around it.</summary>
    public string FigureFile(Sketch sketch)
    {
        var figure = DrawFigure(sketch);
        return SvgWriter.File(figure.Picture, figure.Description);
    }

    public string Solution(WorkedSolution solution)
    {
        var html = new StringBuilder();
        foreach (var (index, step) in solution.Steps.Index())
        {
            var heading = new Paragraph([new Run($"Step {index + 1}. {step.Title}")]);
            html.Append(ParagraphElement("h3", heading, amidRightToLeft: false));
            foreach (var item in step.Items)
            {
                html.Append(StepItemMarkup(item));
            }
        }

        return html.ToString();
    }

    /// <summary>A formula as it is set on a line of its own, where a quotient is a full fraction.</summary>
    public string Formula(string latex) => SvgElement(typesetter.Display(latex, TextSize), "formula", Run.Math(latex).Plain, TextSize);

    /// <summary>The axes of a diagram as SVG. If a key is given, the correct diagram is drawn on them.</summary>
    public string Grid(DiagramAxes axes, DecimalMark mark, DiagramKey? key)
    {
        var grid = new DiagramGrid(axes).Draw(typesetter, new Typography(mark), key);
        var description = key is null
            ? "A grid for the diagram. The table below holds the same values."
            : "A grid for the diagram, with the right one drawn dashed. The table below holds the same values.";
        return SvgElement(grid, "figure", description, GridEm);
    }

    private static IReadOnlyList<string> ListEmbeddedFonts()
    {
        var resources = typeof(Html).Assembly.GetManifestResourceNames();
        var fonts = resources.Where(name => name.StartsWith(FontFace.ResourcePrefix, StringComparison.Ordinal));
        return [.. fonts.Select(name => name[FontFace.ResourcePrefix.Length..])];
    }

    private static string SvgElement(Box box, string cssClass, string description, double em) =>
        SvgWriter.Element(box, cssClass, description, em, box.Height);

    private static string FigureElement(Figure figure) => SvgElement(figure.Picture, "figure", figure.Description, FigureEm);

    private Figure DrawFigure(Sketch sketch) => Figures.Figure.Of(sketch, typesetter, FigureWidth);

    private string BlockElement(Block block, bool amidRightToLeft) =>
        block switch
        {
            DisplayMath math => $"<p class=\"display\">{Formula(math.Latex)}</p>",
            Table table => TableElement(table, amidRightToLeft),
            _ => ParagraphElement("p", (Paragraph)block, amidRightToLeft),
        };

    private string TableElement(Table table, bool amidRightToLeft)
    {
        var rightToLeft = TextDirection.IsRightToLeft([table], amidRightToLeft);
        var html = new StringBuilder(rightToLeft ? "<table dir=\"rtl\">" : "<table>");
        foreach (var (index, row) in table.Rows.Index())
        {
            var cellName = index == 0 ? "th" : "td";
            html.Append("<tr>");
            foreach (var cell in row)
            {
                html.Append(ParagraphElement(cellName, cell, rightToLeft));
            }

            html.Append("</tr>");
        }

        return html.Append("</table>").ToString();
    }

    private string ParagraphElement(string name, Paragraph paragraph, bool amidRightToLeft)
    {
        var bidi = BidiParagraph.Of(paragraph.Runs, amidRightToLeft);
        var isListItem = paragraph.Depth > 0;
        var attributes = isListItem ? $" class=\"depth-{Math.Min(paragraph.Depth, DeepestListStyle)}\"" : "";
        if (bidi is not null || amidRightToLeft)
        {
            attributes += bidi is { IsRightToLeft: true } ? " dir=\"rtl\"" : " dir=\"ltr\"";
        }

        var marker = isListItem ? paragraph.Marker + " " : "";
        return $"<{name}{attributes}>{marker}{RunsMarkup(paragraph.Runs, bidi)}</{name}>";
    }

    /// <param name="bidi">The same runs as a paragraph that mixes directions, or null if they do not.</param>
    private string RunsMarkup(IReadOnlyList<Run> runs, BidiParagraph? bidi)
    {
        var markup = bidi is null ? string.Concat(runs.Select(RunMarkup)) : BidiHtml.Markup(bidi, RunMarkup);
        return UnbreakableMarkup().Replace(markup, "<span class=\"whole\">$0</span>");
    }

    private string RunMarkup(Run run)
    {
        if (run.IsMath)
        {
            // The SVG's height stops at the formula's baseline, so that it lines up with the text without a style attribute.
            var box = typesetter.Line([run], TextSize);
            return SvgWriter.Element(box, "formula", run.Plain, TextSize, height: box.Ascent);
        }

        var markup = WebUtility.HtmlEncode(run.Text).Replace("\n", "<br>", StringComparison.Ordinal);
        if (run.Style.HasFlag(TextStyles.Italic))
        {
            markup = $"<em>{markup}</em>";
        }

        if (run.Style.HasFlag(TextStyles.Bold))
        {
            markup = $"<strong>{markup}</strong>";
        }

        return markup;
    }

    private string StepItemMarkup(StepItem item) =>
        item switch
        {
            Remark remark => Blocks(remark.Blocks),
            Equation equation => EquationElement(equation),
            _ => StepFigureElement(item),
        };

    private string EquationElement(Equation equation)
    {
        // The pieces of a line are given one height, so that they share a baseline wherever the line wraps.
        var boxes = equation.Pieces.Select(piece => typesetter.Display(piece, TextSize)).ToList();
        var ascent = boxes.Select(box => box.Ascent).DefaultIfEmpty().Max();
        var descent = boxes.Select(box => box.Descent).DefaultIfEmpty().Max();
        var levelled = boxes.Select(box => box with { Ascent = ascent, Descent = descent });
        var pieces = string.Concat(levelled.Select(box => SvgElement(box, "formula", description: "", TextSize)));
        return $"<div class=\"equation\" role=\"img\" aria-label=\"{WebUtility.HtmlEncode(equation.Plain)}\">{pieces}</div>";
    }

    private string StepFigureElement(StepItem item)
    {
        var figure = Figures.Figure.Of(item, typesetter, FigureWidth);
        var cssClass = item is Drawing ? "picture" : "picture aside";
        return $"<div class=\"{cssClass}\">{FigureElement(figure)}</div>";
    }

    // Matches a quantity or a formula with the punctuation that touches it, so that they can be kept on one line.
    // Otherwise a browser may break the line on either side of an SVG, even at a no-break space or a bracket.
    [GeneratedRegex(@"\(?<span dir=""ltr"" class=""quantity"">.*?</span>[,.;:?)،؛؟]?|\(?<svg .*?</svg>(?:[,.;:?)]|&#160;=)?")]
    private static partial Regex UnbreakableMarkup();
}
