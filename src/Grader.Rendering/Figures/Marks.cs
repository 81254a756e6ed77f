using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws the angle or the slope triangle of a slanting line.</summary>
internal static class Marks
{
    private const double Hypotenuse = 22;

    /// <summary>The half of an axis that makes the acute angle with a line.</summary>
    public static Vec Arm(Incline incline, Vec line) =>
        incline is Incline.Angle { FromVertical: true } ? new Vec(0, Math.Sign(line.Y)) : new Vec(Math.Sign(line.X), 0);

    /// <param name="line">From the vertex to the line's far end, on the page.</param>
    /// <param name="hasArm">Whether something is already drawn along the axis.</param>
    /// <param name="clearance">Half the thickness of what is drawn along the line.</param>
    public static void Mark(this PlaneScene scene, Incline incline, Vec vertex, Vec line, bool hasArm, double clearance)
    {
        if (incline is Incline.Angle angle)
        {
            DrawAngle(scene, angle, vertex, line, hasArm, clearance);
        }
        else
        {
            DrawSlope(scene, (Incline.Slope)incline, vertex + (clearance > 2 ? 0.35 : 0.5) * line, line.Unit(), clearance);
        }
    }

    private static void DrawAngle(PlaneScene scene, Incline.Angle angle, Vec vertex, Vec line, bool hasArm, double clearance)
    {
        var (canvas, arm, along) = (scene.Canvas, Arm(angle, line), line.Unit());
        var (start, sweep) = (Math.Atan2(arm.Y, arm.X), Math.Atan2(arm.Cross(along), arm.Dot(along)));
        var radius = Math.Min(0.7 * line.Length, Math.Clamp(17 / Math.Abs(sweep), 22, 40));
        var (from, to) = (
            start + Math.Sign(sweep) * (hasArm ? clearance / radius : 0),
            start + sweep - Math.Sign(sweep) * clearance / radius
        );
        canvas.Draw(new Stroke([.. Enumerable.Range(0, 13).Select(i => vertex + radius * Vec.AtAngle(from + (to - from) * i / 12))], 0.5));
        if (!hasArm)
        {
            canvas.Draw(new Stroke([vertex + (clearance + 2) * arm, vertex + (radius + 7) * arm], Canvas.Thin, Dashed: true));
        }

        var aside = arm.Normal().Dot(along) > 0 ? -arm.Normal() : arm.Normal();
        scene.Labels.Add((0, () => LabelAngle(scene, angle.Caption, vertex, Vec.AtAngle(start + sweep / 2), radius, aside)));
    }

    // The label goes between the arms. If it is too wide for that, its symbol does, and the legend gives the value.
    private static void LabelAngle(PlaneScene scene, Caption caption, Vec vertex, Vec middle, double radius, Vec aside)
    {
        var canvas = scene.Canvas;
        IEnumerable<Vec> Places(Box label) =>
            from distance in Enumerable.Range(0, 7 + (int)(Math.Abs(middle.X) * label.Width / 4))
            from shift in (double[])[0, 2, -2]
            select vertex + (radius + 5 + 2 * distance) * middle + shift * aside;
        var (whole, symbol) = (canvas.Text(caption), caption.Runs is [{ IsMath: true } run, _] ? canvas.Text(new Caption(run)) : null);
        var repeated = scene.Sketch.Members.Count(m => m.Incline is Incline.Angle other && other.Caption.Plain == caption.Plain) > 1;
        if (repeated && symbol is not null || !canvas.TryAt(whole, Places(whole)))
        {
            var label = symbol ?? whole;
            scene.Legend.AddRange(symbol is null ? [] : [caption]);
            if (!canvas.TryAt(label, Places(label)))
            {
                canvas.Label(
                    label,
                    (vertex + radius * middle, aside),
                    (vertex + radius * middle, -aside),
                    (vertex + radius * middle, middle)
                );
            }
        }
    }

    private static void DrawSlope(PlaneScene scene, Incline.Slope slope, Vec middle, Vec along, double clearance)
    {
        var canvas = scene.Canvas;
        Vec[] Corners(int side)
        {
            var offset = side * clearance * along.Normal();
            var (a, b) = (middle + offset - Hypotenuse / 2 * along, middle + offset + Hypotenuse / 2 * along);
            return [a, (new Vec(a.X, b.Y) - middle).Dot(along.Normal()) * side > 0 ? new Vec(a.X, b.Y) : new Vec(b.X, a.Y), b];
        }

        var corners = new[] { Corners(1), Corners(-1) }.MaxBy(c =>
            (canvas.IsBlank(c[1] + 8 * (c[1] - middle).Unit(), 9) ? 1000 : 0) + c[1].Y - middle.Y
        )!;
        canvas.Draw(new Stroke(corners, 0.5));
        foreach (var end in new[] { corners[0], corners[2] })
        {
            var level = end.Y == corners[1].Y;
            var outward = level ? new Vec(0, Math.Sign(corners[1].Y - middle.Y)) : new Vec(Math.Sign(corners[1].X - middle.X), 0);
            scene.Labels.Add(
                (0, () =>
                    canvas.Label(
                        canvas.Text(new Caption($"{(level ? slope.Run : slope.Rise)}")),
                        ((end + corners[1]) / 2 - outward, outward)
                    )
                )
            );
        }
    }
}
