using System.Net;
using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Writes a problem's text, formulas and figure as HTML. All text is encoded, and every picture has a description.</summary>
public sealed partial class Html(Typesetter typesetter)
{
    private const double TextSize = 10;
    private const double FigureWidth = 490;

    /// <summary>The fonts that pictures name. A page must load each under that name.</summary>
    public static IReadOnlyList<string> FontNames { get; } =
    [
        .. typeof(Html)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("fonts/", StringComparison.Ordinal))
            .Select(name => name["fonts/".Length..]),
    ];

    public static ReadOnlyMemory<byte>? Font(string name) =>
        FontNames.Contains(name) ? Face.Named(name)!.Bytes : (ReadOnlyMemory<byte>?)null;

    /// <summary>The statement, with the givens that it and the figure leave out.</summary>
    public string Statement(Presentation problem) => Blocks(problem.StatementWithData);

    public string Blocks(IEnumerable<Block> blocks)
    {
        var all = blocks.ToList();
        var rightToLeft = TextDirection.IsRightToLeft(all);
        return string.Concat(all.Select(block => Element(block, rightToLeft)));
    }

    public string Runs(IEnumerable<Run> runs)
    {
        var all = runs.ToList();
        var paragraph = BidiParagraph.Of(all);
        return paragraph is { IsRightToLeft: true } ? $"<span dir=\"rtl\">{Markup(all, paragraph)}</span>" : Markup(all, paragraph);
    }

    /// <summary>The figure as SVG, and in words.</summary>
    public (string Svg, string Description) Figure(Sketch sketch)
    {
        var figure = Rendering.Figure.Of(sketch, typesetter, FigureWidth);
        return (Picture(figure.Picture, "figure", figure.Description, 9.5), figure.Description);
    }

    public string Solution(WorkedSolution solution) =>
        string.Concat(
            solution.Steps.Select(
                (step, i) =>
                    Element("h3", new Paragraph([new Run($"Step {i + 1}. {step.Title}")]), amidRightToLeft: false)
                    + string.Concat(step.Items.Select(Item))
            )
        );

    /// <summary>A formula on a line of its own size, with its quotients over a line.</summary>
    public string Formula(string latex) => Picture(typesetter.Display(latex, TextSize), "formula", Run.Math(latex).Plain, TextSize);

    /// <summary>The axes of a diagram, with the right one on them if it is given.</summary>
    public string Grid(DiagramAxes axes, DecimalMark mark, DiagramKey? key) =>
        Picture(
            new DiagramGrid(axes).Draw(typesetter, new Typography(mark), key),
            "figure",
            $"A grid for the diagram{(key is null ? "" : ", with the right one drawn dashed")}. The table below holds the same values.",
            9
        );

    /// <summary>The figure as an SVG file that needs no page around it.</summary>
    public string FigureFile(Sketch sketch)
    {
        var figure = Rendering.Figure.Of(sketch, typesetter, FigureWidth);
        return Svg.File(figure.Picture, figure.Description);
    }

    // A browser may break a line on either side of a picture, even at a no-break space or a bracket.
    [GeneratedRegex(@"\(?<span dir=""ltr"" class=""quantity"">.*?</span>[,.;:?)،؛؟]?|\(?<svg .*?</svg>(?:[,.;:?)]|&#160;=)?")]
    private static partial Regex Touching();

    private string Element(Block block, bool amidRightToLeft) =>
        block switch
        {
            DisplayMath math => $"<p class=\"display\">{Formula(math.Latex)}</p>",
            Table table => Element(table, TextDirection.IsRightToLeft([table], amidRightToLeft)),
            _ => Element("p", (Paragraph)block, amidRightToLeft),
        };

    private string Element(Table table, bool rightToLeft)
    {
        var rows = table.Rows.Select((row, r) => string.Concat(row.Select(cell => Element(r == 0 ? "th" : "td", cell, rightToLeft))));
        var start = rightToLeft ? "<table dir=\"rtl\">" : "<table>";
        return $"{start}{string.Concat(rows.Select(cells => $"<tr>{cells}</tr>"))}</table>";
    }

    private string Element(string name, Paragraph paragraph, bool amidRightToLeft)
    {
        var directed = BidiParagraph.Of(paragraph.Runs, amidRightToLeft);
        var attributes = paragraph.Depth > 0 ? $" class=\"depth-{Math.Min(paragraph.Depth, 3)}\"" : "";
        if (directed is not null || amidRightToLeft)
        {
            attributes += directed is { IsRightToLeft: true } ? " dir=\"rtl\"" : " dir=\"ltr\"";
        }

        var marker = paragraph.Depth > 0 ? paragraph.Marker + " " : "";
        return $"<{name}{attributes}>{marker}{Markup(paragraph.Runs, directed)}</{name}>";
    }

    private string Markup(IReadOnlyList<Run> runs, BidiParagraph? directed)
    {
        var markup = directed is null ? string.Concat(runs.Select(Inline)) : BidiHtml.Markup(directed, Inline);
        return Touching().Replace(markup, "<span class=\"whole\">$0</span>");
    }

    private string Inline(Run run)
    {
        if (run.IsMath)
        {
            // The picture ends at its baseline, so that it sits on the line without a style of its own.
            var box = typesetter.Line([run], TextSize);
            return Svg.Of(box, "formula", run.Plain, TextSize, box.Ascent);
        }

        var text = WebUtility.HtmlEncode(run.Text).Replace("\n", "<br>", StringComparison.Ordinal);
        text = run.Style.HasFlag(TextStyles.Italic) ? $"<em>{text}</em>" : text;
        return run.Style.HasFlag(TextStyles.Bold) ? $"<strong>{text}</strong>" : text;
    }

    // The pieces of a line are given one height, so that they share a baseline wherever the line wraps.
    private string Item(StepItem item)
    {
        switch (item)
        {
            case Remark remark:
                return Blocks(remark.Blocks);
            case Equation equation:
                var boxes = equation.Pieces.Select(piece => typesetter.Display(piece, TextSize)).ToList();
                var pieces = boxes.Select(box =>
                    Picture(box with { Ascent = boxes.Max(b => b.Ascent), Descent = boxes.Max(b => b.Descent) }, "formula", "", TextSize)
                );
                return $"<div class=\"equation\" role=\"img\" aria-label=\"{WebUtility.HtmlEncode(equation.Plain)}\">{string.Concat(pieces)}</div>";
            default:
                var figure = Rendering.Figure.Of(item, typesetter, FigureWidth);
                return $"<div class=\"{(item is Drawing ? "picture" : "picture aside")}\">{Picture(figure.Picture, "figure", figure.Description, 9.5)}</div>";
        }
    }

    private static string Picture(Box box, string cssClass, string description, double em) =>
        Svg.Of(box, cssClass, description, em, box.Height);
}
