using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws what acts on a bar: point loads, pressures, and supports that move.</summary>
internal sealed class BarActions(BarScene scene)
{
    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;
    private readonly BarLayout layout = scene.Layout;
    private readonly bool upright = scene.Upright;

    public void Draw()
    {
        sketch.Loads.ToList().ForEach(DrawLoad);
        sketch.Supports.Where(support => support.Movement is not null).ToList().ForEach(DrawMovement);
    }

    private void DrawLoad(SketchLoad load)
    {
        var (joint, side, centre, text) = (load.Joint, scene.Side(load.Toward), layout.Reach(load.Joint).Middle, canvas.Text(load.Caption));
        bool Free(int toward) => !layout.Continues(joint, toward) && !scene.Occupied.Contains((joint, toward));
        if (load.Piston is not null)
        {
            DrawPressure(load, side);
        }
        else if (Free(side) || Free(-side))
        {
            // Outside the bar: pulling on its end, or pushing.
            var outward = Free(side) ? side : -side;
            var (face, end) = (scene.Face(joint, outward), scene.Face(joint, outward) + outward * Conventions.LoadLength);
            scene.Occupied.Add((joint, outward));
            canvas.Load(scene.At(outward == side ? face : end, centre), scene.At(outward == side ? end : face, centre));
            scene.Labels.Add(() =>
                canvas.Label(text, (scene.At(end, centre), outward * scene.Along), (scene.At((face + end) / 2, centre - 3), -scene.Across))
            );
        }
        else
        {
            DrawInnerLoad(joint, side, text);
        }
    }

    // On the axis inside the bar where that is clear, and otherwise on a lug beside it.
    private void DrawInnerLoad(int joint, int side, Box text)
    {
        var (u, reach) = (layout.U[joint], layout.Reach(joint));
        var into = layout.Continues(joint, side) ? side : -side;
        var bars = layout.Meeting(joint).Where(bar => into > 0 ? layout.Extent(bar).High > u : layout.Extent(bar).Low < u).ToList();
        var length = bars.Select(bar => 0.42 * (layout.Extent(bar).High - layout.Extent(bar).Low)).Append(Conventions.LoadLength - 4).Min();
        var clear =
            scene.Occupied.Add((joint, into))
            && bars.TrueForAll(bar =>
                Math.Abs(bar.Centre - reach.Middle) > bar.Half + 3 || bar.Member is { Look: Look.Bar, LineLoad: null }
            );
        var v = clear ? reach.Middle : scene.Drawn[joint].Low - 9;
        if (!clear)
        {
            canvas.Line(scene.At(u, scene.Drawn[joint].Low), scene.At(u, v), 1.2);
            scene.Drawn[joint] = scene.Drawn[joint] with { Low = v - 2 };
            into = side;
        }

        canvas.Load(scene.At(into == side ? u : u + into * length, v), scene.At(into == side ? u + into * length : u, v));
        if (into == side)
        {
            canvas.Disc(scene.At(u, v), 1.6, 0);
        }

        // The value follows the arrow inside the bar if there is room, and otherwise the joint's letter makes way for it.
        if (
            clear
            && !upright
            && bars is [{ IsHollow: false } solid]
            && 2 * solid.Outer.Min() > text.Height + 4
            && length + text.Width + 8 < Room(solid, joint)
        )
        {
            canvas.Add(text, scene.At(u + into * (length + 3) - (into < 0 ? text.Width : 0), v - text.Height / 2));
            return;
        }

        scene.LetterSides[joint] = -into;
        var edge = bars.Select(bar => bar.BandAt(joint).Low).Append(v - 3).Min();
        var middle = u + into * Math.Max(length / 2, upright ? 0 : text.Width / 2 + 5);
        scene.Labels.Add(() => canvas.Label(text, (scene.At(middle, edge), -scene.Across)));
    }

    // A load at the bar's other end may need half of it.
    private double Room(Bar bar, int joint) =>
        Math.Abs(layout.U[bar.To] - layout.U[bar.From])
        / (
            sketch.Loads.Any(load =>
                load.Joint != joint
                && bar.Member.Joints.Contains(load.Joint)
                && layout.Meeting(load.Joint).Count() + sketch.Gaps.Count(gap => gap.Joint == load.Joint) > 1
            )
                ? 2
                : 1
        );

    private void DrawPressure(SketchLoad load, int side)
    {
        var (joint, piston) = (load.Joint, scene.Drawn[load.Joint]);
        var (face, rod) = (scene.Face(joint, -side), layout.Continues(joint, -side) ? layout.Reach(joint).Grown(3) : new Band(0, 0));
        foreach (
            var v in Enumerable
                .Range(0, 8)
                .Select(i => piston.Low + (i + 0.5) / 8 * (piston.High - piston.Low))
                .Where(v => v < rod.Low || v > rod.High)
        )
        {
            canvas.Arrow(scene.At(face - side * 18, v), scene.At(face, v), 0.7);
        }

        canvas.Wall(scene.At(face - side * 52, piston.Low), scene.At(face + side * 22, piston.Low), -scene.Across);
        canvas.Wall(scene.At(face - side * 52, piston.High), scene.At(face + side * 22, piston.High), scene.Across);
        canvas.Dimension(scene.At(face + side * 16, piston.Low), scene.At(face + side * 16, piston.High));
        scene.Drawn[joint] = piston.Grown(Conventions.WallDepth);
        scene.Labels.Add(() =>
            canvas.Label(
                canvas.Text(load.Caption),
                (scene.At(face - side * 19, (piston.Low + layout.Reach(joint).Low) / 2), -side * scene.Along)
            )
        );
        scene.Labels.Add(() => canvas.Label(canvas.Text(load.Piston!), (scene.At(face + side * 17, piston.Middle), side * scene.Along)));
    }

    private void DrawMovement(SketchSupport support)
    {
        var (toward, caption) = support.Movement!.Value;
        var (u, v) = (layout.U[support.Joint], scene.Drawn[support.Joint].Low - 7);
        canvas.Arrow(scene.At(u, v), scene.At(u + scene.Side(toward) * 22, v), 0.8, hollow: true);
        scene.Labels.Add(() =>
            canvas.Label(canvas.Text("moves " + caption), (scene.At(u + scene.Side(toward) * 11, v - 3), -scene.Across))
        );
    }
}
