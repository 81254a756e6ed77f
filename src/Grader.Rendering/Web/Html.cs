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

    public string Blocks(IEnumerable<Block> blocks) =>
        string.Concat(
            blocks.Select(block =>
                block switch
                {
                    DisplayMath math =>
                        $"<p class=\"display\">{Picture(typesetter.Display(math.Latex, TextSize), "formula", Run.Math(math.Latex).Plain, TextSize)}</p>",
                    Table table =>
                        $"<table>{string.Concat(table.Rows.Select((row, r) => $"<tr>{string.Concat(row.Select(cell => r == 0 ? $"<th>{Runs(cell.Runs)}</th>" : $"<td>{Runs(cell.Runs)}</td>"))}</tr>"))}</table>",
                    Paragraph { Depth: > 0 } item => $"<p class=\"depth-{Math.Min(item.Depth, 3)}\">{item.Marker} {Runs(item.Runs)}</p>",
                    _ => $"<p>{Runs(((Paragraph)block).Runs)}</p>",
                }
            )
        );

    public string Runs(IEnumerable<Run> runs) => Touching().Replace(string.Concat(runs.Select(Inline)), "<span class=\"whole\">$0</span>");

    /// <summary>The figure as SVG, and in words.</summary>
    public (string Svg, string Description) Figure(Sketch sketch)
    {
        var figure = Rendering.Figure.Of(sketch, typesetter, FigureWidth);
        return (Picture(figure.Picture, "figure", figure.Description, 9.5), figure.Description);
    }

    public string Solution(WorkedSolution solution) =>
        string.Concat(
            solution.Steps.Select(
                (step, i) => $"<h3>Step {i + 1}. {WebUtility.HtmlEncode(step.Title)}</h3>{string.Concat(step.Items.Select(Item))}"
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
    [GeneratedRegex(@"\(?<svg .*?</svg>(?:[,.;:?)]|&#160;=)?")]
    private static partial Regex Touching();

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
