using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>The signs of engineering drawing: arrows, walls, springs, dimensions and axes.</summary>
internal static class Conventions
{
    public const double LoadLength = 36;
    public const double WallDepth = 7;

    public static Vec Normal(this Vec direction) => new(-direction.Y, direction.X);

    public static Vec Unit(this Vec vector) => vector.Length > 0 ? vector / vector.Length : Vec.UnitX;

    /// <summary>The grey of a member. Light enough for black arrows and cheap to print.</summary>
    public static double Shade(int material) =>
        (material % 3) switch
        {
            0 => 0.87,
            1 => 0.72,
            _ => 0.96,
        };

    public static void Arrow(this Canvas canvas, Vec tail, Vec tip, double width, bool hollow = false)
    {
        var (along, length) = ((tip - tail).Unit(), Math.Min(3.2 + 3.4 * width, (tip - tail).Length));
        var neck = tip - length * along;
        canvas.Draw(new Stroke([tail, neck], width, Dashed: hollow));
        canvas.Draw(
            new Stroke(
                [tip, neck + 0.33 * length * along.Normal(), neck - 0.33 * length * along.Normal()],
                hollow ? 0.6 : 0,
                Fill: hollow ? 1 : 0
            )
        );
    }

    public static void Load(this Canvas canvas, Vec tail, Vec tip) => canvas.Arrow(tail, tip, 1.5);

    /// <summary>A row of arrows along a line, longer where the load is greater.</summary>
    /// <param name="intensity">Sampled evenly, and positive toward <paramref name="to"/>; the greatest is ±1.</param>
    public static void LineLoad(this Canvas canvas, IReadOnlyList<double> intensity, Vec from, Vec to)
    {
        var count = Math.Max(2, (int)((to - from).Length / 25));
        for (var i = 0; i < count; i++)
        {
            var (middle, value) = (
                from + (i + 0.5) / count * (to - from),
                intensity[(int)Math.Round((i + 0.5) / count * (intensity.Count - 1))]
            );
            var half = (0.1 * Math.Sign(value) + 0.3 * value) / count * (to - from);
            if (value != 0)
            {
                canvas.Arrow(middle - half, middle + half, 0.6);
            }
        }
    }

    public static void Disc(this Canvas canvas, Vec centre, double radius, double fill) =>
        canvas.Draw(new Stroke([.. Enumerable.Range(0, 20).Select(i => centre + radius * Vec.AtAngle(i * Math.PI / 10))], 0.6, fill));

    /// <summary>A rigid surface between two points, hatched on the side <paramref name="behind"/>.</summary>
    public static void Wall(this Canvas canvas, Vec from, Vec to, Vec behind)
    {
        var (along, length) = ((to - from).Unit(), (to - from).Length);
        canvas.Draw(new Stroke([from, to, to + WallDepth * behind, from + WallDepth * behind], 0, Fill: 1));
        for (var start = 2 - WallDepth; start < length - 1; start += 4)
        {
            var (near, far) = (Math.Max(0, -start), Math.Min(WallDepth, length - start));
            canvas.Draw(
                new Stroke([from + (start + near) * along + near * behind, from + (start + far) * along + far * behind], Canvas.Thin),
                solid: false
            );
        }

        canvas.Line(from, to, 1.1);
    }

    public static void Spring(this Canvas canvas, Vec from, Vec to)
    {
        var (along, length) = ((to - from).Unit(), (to - from).Length);
        var coil = Math.Min(0.7 * length, 64);
        var turns = Math.Max(4, 2 * (int)(coil / 11));
        var start = from + (length - coil) / 2 * along;
        var zigzag = Enumerable
            .Range(0, turns)
            .Select(i => start + (i + 0.5) * coil / turns * along + (i % 2 == 0 ? 6 : -6) * along.Normal());
        canvas.Draw(new Stroke([from, start, .. zigzag, start + coil * along, to], 1));
    }

    /// <summary>A line with a head at each end; outside them, where there is no room between.</summary>
    public static void Dimension(this Canvas canvas, Vec from, Vec to)
    {
        var along = (to - from).Unit();
        var (first, last) = (to - from).Length > 18 ? ((from + to) / 2, (from + to) / 2) : (from - 10 * along, to + 10 * along);
        canvas.Arrow(first, from, Canvas.Thin);
        canvas.Arrow(last, to, Canvas.Thin);
    }

    /// <summary>Small axes at the foot of the figure, in the first clear place left of <paramref name="right"/>.</summary>
    public static void Axes(this Canvas canvas, double right, bool x, bool y)
    {
        var origin = new Vec(right - (x ? 36 : 8), canvas.Bounds.Bottom - 4);
        while (!canvas.IsClear(new Area(origin.X - 6, origin.Y - (y ? 38 : 8), origin.X + (x ? 38 : 10), origin.Y + 6)))
        {
            origin -= 4 * Vec.UnitX;
        }

        foreach (var (name, direction) in new[] { ("x", Vec.UnitX), ("y", -Vec.UnitY) }.Where((_, i) => i == 0 ? x : y))
        {
            canvas.Line(origin + 2.5 * direction.Normal(), origin - 2.5 * direction.Normal());
            canvas.Arrow(origin, origin + 22 * direction, 0.6);
            canvas.Label(canvas.Text(new Caption(Run.Math(name))), (origin + 22 * direction, direction));
        }
    }
}
