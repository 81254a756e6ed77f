using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>The grid that a student draws a diagram on, under an outline of the bar. It is fixed in size, so that a page can draw on it.</summary>
public sealed class DiagramGrid(DiagramAxes axes)
{
    /// <summary>Where the value zero is, and how far from it the axis ends, in the drawing's points.</summary>
    public const double Zero = 118;
    public const double Reach = 80;

    private const double Left = 58;
    private const double Width = 330;
    private const int Divisions = 5;

    /// <summary>Where a place along the bar is, in the drawing's points.</summary>
    public static double Across(double place) => Left + Width * place;

    /// <param name="key">The right diagram, to draw dashed; null to leave it out.</param>
    internal Box Draw(Typesetter typesetter, Typography typography, DiagramKey? key)
    {
        var inks = new List<Ink>();
        void Text(Caption caption, double x, double middle, double anchor)
        {
            var box = typesetter.Line(caption.Runs, 8.5);
            inks.Add(box.At(x - anchor * box.Width, middle + 3));
        }

        for (var i = -2 * Divisions; i <= 2 * Divisions; i++)
        {
            var y = Zero - Reach * i / (2 * Divisions);
            inks.Add(
                new Stroke(
                    [new(Left, y), new(Left + Width, y)],
                    i == 0 ? 0.9 : Canvas.Thin,
                    Grey: i == 0 ? 0
                        : i % 2 == 0 ? 0.7
                        : 0.88
                )
            );
            Text(
                new Caption(
                    i % 2 == 0 ? typography.Text(new Quantity(Numerals.Round(axes.Reach * i / (2 * Divisions), 6), Unit.None)) : ""
                ),
                Left - 5,
                y,
                1
            );
        }

        foreach (var span in axes.Spans)
        {
            inks.Add(
                new Stroke(
                    Area.Around(new Vec(Across(span.From), 16), new Vec(Across(span.To), 26)).Corners,
                    Canvas.Outline,
                    Conventions.Shade(0)
                )
            );
        }

        foreach (
            var (joint, place) in axes
                .Spans.SelectMany(span => new[] { (span.FirstJoint, span.From), (span.LastJoint, span.To) })
                .DistinctBy(end => end.Item2)
        )
        {
            inks.Add(new Stroke([new(Across(place), 29), new(Across(place), Zero + Reach)], Canvas.Thin, Grey: 0.35));
            Text(joint, Across(place), 7, 0.5);
        }

        Text(BarPlots.Title(axes.Quantity, axes.Unit), Left - 5, 22, 1);
        foreach (var (span, segment) in axes.Spans.Zip(key?.Segments ?? []))
        {
            var points = segment.Values.Select(
                (value, i) =>
                    new Vec(Across(span.From + (span.To - span.From) * i / (segment.Values.Count - 1)), Zero - Reach * value / axes.Reach)
            );
            inks.Add(new Stroke([.. points], 1.8, Dashed: true));
        }

        return new Box(Left + Width + 10, 0, Zero + Reach + 6, inks);
    }
}
