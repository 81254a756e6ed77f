using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.Drafting;

/// <summary>Draws the symbols of engineering drawing: arrows, walls, springs, dimensions and axes.</summary>
internal static class DraftingSymbols
{
    public const double LoadLength = 36;
    public const double LoadWidth = 1.5;
    public const double MovementWidth = 0.8;
    public const double WallDepth = 7;
    public const double SpringHalfWidth = 6;

    private const double LineLoadSpacing = 25;
    private const double HatchSpacing = 4;
    private const double LongestCoil = 64;
    private const double CoilPitch = 11;
    private const double LongestDimensionWithHeadsOutside = 18;
    private const double OutsideArrowLength = 10;
    private const double AxisLength = 22;
    private const double AxisTickHalfLength = 2.5;

    /// <param name="hollow">Whether the arrow has a dashed shaft and a white head, which is how a movement is drawn.</param>
    public static void DrawArrow(this Canvas canvas, Vec tail, Vec tip, double width, bool hollow = false)
    {
        var along = (tip - tail).Unit();
        var headLength = Math.Min(3.2 + 3.4 * width, (tip - tail).Length);
        var neck = tip - headLength * along;
        var barb = 0.33 * headLength * along.Normal();
        Vec[] head = [tip, neck + barb, neck - barb];
        canvas.Draw(new Stroke([tail, neck], width, Dashed: hollow));
        canvas.Draw(hollow ? new Stroke(head, Width: 0.6, Fill: Greys.White) : new Stroke(head, Width: 0, Fill: Greys.Black));
    }

    public static void DrawLoad(this Canvas canvas, Vec tail, Vec tip) => canvas.DrawArrow(tail, tip, LoadWidth);

    /// <summary>A row of arrows along a line, longer where the load is greater.</summary>
    /// <param name="intensity">
    /// The load at even steps along the line, positive toward <paramref name="to"/> and scaled so that the greatest is ±1.
    /// </param>
    public static void DrawLineLoad(this Canvas canvas, IReadOnlyList<double> intensity, Vec from, Vec to)
    {
        var line = to - from;
        var count = Math.Max(2, (int)(line.Length / LineLoadSpacing));
        for (var i = 0; i < count; i++)
        {
            var fraction = (i + 0.5) / count;
            var value = intensity[(int)Math.Round(fraction * (intensity.Count - 1))];
            if (value == 0)
            {
                continue;
            }

            // An arrow fills from one fifth to four fifths of its share of the line.
            var middle = from + fraction * line;
            var halfArrow = (0.1 * Math.Sign(value) + 0.3 * value) / count * line;
            canvas.DrawArrow(middle - halfArrow, middle + halfArrow, width: 0.6);
        }
    }

    /// <summary>A rigid surface between two points, hatched on the side <paramref name="behind"/>.</summary>
    public static void DrawWall(this Canvas canvas, Vec from, Vec to, Vec behind)
    {
        var along = (to - from).Unit();
        var length = (to - from).Length;
        canvas.Draw(new Stroke([from, to, to + WallDepth * behind, from + WallDepth * behind], Width: 0, Fill: Greys.White));

        // Each line of the hatching runs back from the surface at 45°, and is cut off at the wall's ends.
        for (var start = 2 - WallDepth; start < length - 1; start += HatchSpacing)
        {
            var nearDepth = Math.Max(0, -start);
            var farDepth = Math.Min(WallDepth, length - start);
            var near = from + (start + nearDepth) * along + nearDepth * behind;
            var far = from + (start + farDepth) * along + farDepth * behind;
            canvas.Draw(new Stroke([near, far], Canvas.ThinWidth), blocksLabels: false);
        }

        canvas.DrawLine(from, to, width: 1.1);
    }

    public static void DrawSpring(this Canvas canvas, Vec from, Vec to)
    {
        var along = (to - from).Unit();
        var length = (to - from).Length;
        var coilLength = Math.Min(0.7 * length, LongestCoil);
        var coilStart = from + (length - coilLength) / 2 * along;
        var cornerCount = Math.Max(4, 2 * (int)(coilLength / CoilPitch));
        var zigzag = new List<Vec>();
        for (var i = 0; i < cornerCount; i++)
        {
            var aside = i % 2 == 0 ? SpringHalfWidth : -SpringHalfWidth;
            zigzag.Add(coilStart + (i + 0.5) * coilLength / cornerCount * along + aside * along.Normal());
        }

        var coilEnd = coilStart + coilLength * along;
        canvas.Draw(new Stroke([from, coilStart, .. zigzag, coilEnd, to], Width: 1));
    }

    /// <summary>
    /// A dimension line with an arrowhead at each end. If the ends are too close, the arrows stand outside them and point inward.
    /// </summary>
    public static void DrawDimension(this Canvas canvas, Vec from, Vec to)
    {
        if ((to - from).Length > LongestDimensionWithHeadsOutside)
        {
            var middle = (from + to) / 2;
            canvas.DrawArrow(middle, from, Canvas.ThinWidth);
            canvas.DrawArrow(middle, to, Canvas.ThinWidth);
        }
        else
        {
            var along = (to - from).Unit();
            canvas.DrawArrow(from - OutsideArrowLength * along, from, Canvas.ThinWidth);
            canvas.DrawArrow(to + OutsideArrowLength * along, to, Canvas.ThinWidth);
        }
    }

    /// <summary>Small axes at the foot of the figure, in the first clear place left of <paramref name="right"/>.</summary>
    public static void DrawAxes(this Canvas canvas, double right, bool withX, bool withY)
    {
        // The room, in points, that the axes and their labels take up from the origin.
        var roomToRight = withX ? 38 : 10;
        var roomAbove = withY ? 38 : 8;
        var origin = new Vec(right - (roomToRight - 2), canvas.Bounds.Bottom - 4);
        while (!canvas.IsClear(new Area(origin.X - 6, origin.Y - roomAbove, origin.X + roomToRight, origin.Y + 6)))
        {
            origin -= 4 * Vec.UnitX;
        }

        if (withX)
        {
            DrawAxis(canvas, "x", origin, Vec.UnitX);
        }

        if (withY)
        {
            DrawAxis(canvas, "y", origin, -Vec.UnitY);
        }
    }

    private static void DrawAxis(Canvas canvas, string name, Vec origin, Vec direction)
    {
        var halfTick = AxisTickHalfLength * direction.Normal();
        var tip = origin + AxisLength * direction;
        canvas.DrawLine(origin + halfTick, origin - halfTick);
        canvas.DrawArrow(origin, tip, width: 0.6);
        canvas.PlaceLabel(canvas.Typeset(new Caption(Run.Math(name))), new Anchor(tip, direction));
    }
}
