using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Figures.StraightBars;
using Grader.Rendering.Graphics;

namespace Grader.Rendering;

/// <summary>The grid that a student draws a diagram on, under an outline of the bar. It is fixed in size, so that a page can draw on it.</summary>
public sealed class DiagramGrid(DiagramAxes axes)
{
    /// <summary>The distance from the top of the figure to the zero line, in points.</summary>
    public const double Zero = 118;

    /// <summary>How far above and below zero the axis ends, in the figure's points.</summary>
    public const double Reach = 80;

    private const double Left = 58;
    private const double Width = 330;
    private const double LabelsRight = Left - 5;
    private const double RightMargin = 10;
    private const double BottomMargin = 6;

    // Distances from the top of the figure, for the things that are drawn above the grid.
    private const double JointNamesMiddle = 7;
    private const double BarTop = 16;
    private const double TitleMiddle = 22;
    private const double BarBottom = 26;
    private const double JointLinesTop = 29;

    /// <summary>How far a label's baseline is below its middle.</summary>
    private const double BaselineDrop = 3;

    /// <summary>The number of horizontal lines on each side of zero. Every second one is darker, and has its value beside it.</summary>
    private const int LinesPerSide = 10;

    /// <summary>The x coordinate, in points, of a position along the bar, which runs from 0 at one end to 1 at the other.</summary>
    public static double Across(double place) => Left + Width * place;

    /// <param name="key">The right diagram, to draw dashed; null to leave it out.</param>
    internal Box Draw(Typesetter typesetter, Typography typography, DiagramKey? key)
    {
        List<Ink> inks =
        [
            .. DrawLevels(typesetter, typography),
            .. axes.Spans.Select(DrawSegmentOfBar),
            .. DrawJoints(typesetter),
            DrawLabelOnLeft(BarPlot.Title(axes.Quantity, axes.Unit), TitleMiddle, typesetter),
        ];
        foreach (var (span, segment) in axes.Spans.Zip(key?.Segments ?? []))
        {
            inks.Add(DrawCurve(span, segment.Values));
        }

        return new Box(Left + Width + RightMargin, Ascent: 0, Descent: Zero + Reach + BottomMargin, inks);
    }

    private static Stroke DrawLevelLine(int level, double y)
    {
        Vec[] ends = [new(Left, y), new(Left + Width, y)];
        if (level == 0)
        {
            return new Stroke(ends, Width: 0.9);
        }

        return new Stroke(ends, Canvas.ThinWidth, Grey: level % 2 == 0 ? 0.7 : 0.88);
    }

    private static Placed DrawLabelOnLeft(Caption caption, double middle, Typesetter typesetter)
    {
        var label = typesetter.Line(caption.Runs, Canvas.LabelSize);
        return label.At(LabelsRight - label.Width, middle + BaselineDrop);
    }

    private static Stroke DrawSegmentOfBar(DiagramAxes.Span span)
    {
        var outline = Area.Around(new Vec(Across(span.From), BarTop), new Vec(Across(span.To), BarBottom));
        return new Stroke(outline.Corners, Canvas.OutlineWidth, Shades.OfMaterial(0));
    }

    private IEnumerable<Ink> DrawLevels(Typesetter typesetter, Typography typography)
    {
        for (var level = -LinesPerSide; level <= LinesPerSide; level++)
        {
            var y = Zero - Reach * level / LinesPerSide;
            yield return DrawLevelLine(level, y);

            var number = level % 2 == 0 ? typography.Text(ValueAt(level)) : "";
            yield return DrawLabelOnLeft(new Caption(number), y, typesetter);
        }
    }

    private Quantity ValueAt(int level) => new(Numerals.Round(axes.Reach * level / LinesPerSide, 6), Unit.None);

    /// <summary>An upright line through the grid at each joint, with the joint's name above the bar.</summary>
    private IEnumerable<Ink> DrawJoints(Typesetter typesetter)
    {
        var ends = new List<(Caption Joint, double Place)>();
        foreach (var span in axes.Spans)
        {
            ends.Add((span.FirstJoint, span.From));
            ends.Add((span.LastJoint, span.To));
        }

        foreach (var (joint, place) in ends.DistinctBy(end => end.Place))
        {
            var x = Across(place);
            yield return new Stroke([new(x, JointLinesTop), new(x, Zero + Reach)], Canvas.ThinWidth, Grey: 0.35);

            var name = typesetter.Line(joint.Runs, Canvas.LabelSize);
            yield return name.At(x - name.Width / 2, JointNamesMiddle + BaselineDrop);
        }
    }

    /// <param name="values">Sampled evenly along the span.</param>
    private Stroke DrawCurve(DiagramAxes.Span span, IReadOnlyList<double> values)
    {
        var points = new List<Vec>();
        foreach (var (i, value) in values.Index())
        {
            var place = span.From + (span.To - span.From) * i / (values.Count - 1);
            points.Add(new Vec(Across(place), Zero - Reach * value / axes.Reach));
        }

        return new Stroke(points, Width: 1.8, Dashed: true);
    }
}
