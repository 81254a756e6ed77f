using System.Net;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Writes a problem's text, formulas and figure as HTML. All text is encoded, and every picture has a description.</summary>
public sealed class Html(Typesetter typesetter)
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

    public string Runs(IEnumerable<Run> runs) =>
        string.Concat(
            runs.Select(run =>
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
            })
        );

    /// <summary>The figure as SVG, and in words.</summary>
    public (string Svg, string Description) Figure(Sketch sketch)
    {
        var figure = Rendering.Figure.Of(sketch, typesetter, FigureWidth);
        return (Picture(figure.Picture, "figure", figure.Description, 9.5), figure.Description);
    }

    /// <summary>The figure as an SVG file that needs no page around it.</summary>
    public string FigureFile(Sketch sketch)
    {
        var figure = Rendering.Figure.Of(sketch, typesetter, FigureWidth);
        return Svg.File(figure.Picture, figure.Description);
    }

    private static string Picture(Box box, string cssClass, string description, double em) =>
        Svg.Of(box, cssClass, description, em, box.Height);
}
