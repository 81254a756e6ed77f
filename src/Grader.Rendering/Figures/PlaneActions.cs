using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws what acts on a plane structure: forces, spread loads, and joints that are moved.</summary>
internal sealed class PlaneActions(PlaneScene scene)
{
    private const double SpreadHeight = 19;

    private readonly Canvas canvas = scene.Canvas;

    public void Draw()
    {
        scene.Sketch.Loads.Where(load => load.Spread is not null).ToList().ForEach(DrawSpread);
        foreach (var load in scene.Sketch.Loads.Where(load => load.Spread is null).OrderBy(load => !load.Pulls))
        {
            DrawArrow(
                load.Joint,
                load.Toward,
                load.Piston is null ? [load.Caption] : [load.Caption, load.Piston],
                load.Incline,
                hollow: false,
                load.Pulls
            );
        }

        foreach (var support in scene.Sketch.Supports)
        {
            if (support.Movement is var (toward, caption))
            {
                DrawArrow(support.Joint, toward, ["moves " + caption], null, hollow: true, pulls: false);
            }
        }
    }

    // A force pulls on its joint if there is room, or else pushes on it, or else stands beside whatever is in the way.
    private void DrawArrow(int joint, Vec direction, Caption[] captions, Incline? incline, bool hollow, bool pulls)
    {
        var (toward, length) = (PlaneScene.OnPage(direction), hollow ? 28 : Conventions.LoadLength + (incline is null ? 0 : 10));
        var start = scene.Radius(joint) + 0.5;
        int Blocked((Vec Way, double Aside) place) =>
            Enumerable
                .Range(0, 9)
                .Count(i =>
                    !canvas.IsBlank(scene[joint] + place.Aside * place.Way.Normal() + (start + 9 + i * (length - 6) / 8) * place.Way, 1.5)
                );
        bool IsInside(Vec way) => incline is null && scene.Crowding(joint, way) > 0.4 && scene.Crowding(joint, -way) < 0.1;
        (Vec Way, double Aside)[] places = [(toward, 0), (-toward, 0), (toward, 9), (toward, -9), (toward, 21), (toward, -21)];
        var (outward, aside) = places
            .Where(place => place.Way == toward || !pulls || scene.Sketch.Members.Count > 0)
            .MinBy(place => Blocked(place) + (place.Aside != 0 ? 2.5 : 0) + Math.Abs(place.Aside) / 30 + (IsInside(place.Way) ? 0.5 : 0));
        var root = scene[joint] + aside * outward.Normal();
        var (near, far) = (root + (aside == 0 ? start : 0) * outward, root + (start + length) * outward);
        if (aside != 0)
        {
            canvas.Line(scene[joint] + Math.Sign(aside) * start * outward.Normal(), root, hollow ? Canvas.Thin : 1);
        }

        canvas.Arrow(outward == toward ? near : far, outward == toward ? far : near, hollow ? 0.8 : 1.5, hollow);
        scene.Use(joint, (far - scene[joint]).Unit());
        if (incline is not null)
        {
            var arm = Marks.Arm(incline, outward);
            scene.Mark(incline, root, far - root, scene.Crowding(joint, arm) > 0.9999, clearance: 0.8);
            scene.Use(joint, incline is Incline.Angle ? arm : outward);
        }

        var side = outward.Normal().Dot(far - scene.Centre) < 0 ? -outward.Normal() : outward.Normal();
        var shaft = far - 7 * outward;
        scene.Labels.Add(
            (incline is null ? 2 : -1, () =>
                canvas.Label(canvas.Text(captions), (far, outward), (shaft + 2 * side, side), (shaft - 2 * side, -side))
            )
        );
    }

    private void DrawSpread(SketchLoad load)
    {
        var ((to, start, end), toward) = (load.Spread!.Value, PlaneScene.OnPage(load.Toward));
        var line = scene[to] - scene[load.Joint];
        var face = line.Unit().Normal().Dot(toward) > 0 ? -line.Unit().Normal() : line.Unit().Normal();
        var foot = scene[load.Joint] + (PlaneScene.BeamHalf + 0.5) * face;
        if (Math.Abs(face.Dot(toward)) < 0.3)
        {
            canvas.LineLoad(
                [.. new[] { start, (start + end) / 2, end }.Select(value => value * Math.Sign(line.Dot(toward)))],
                foot + 4 * face,
                foot + 4 * face + line
            );
            scene.Labels.Add((2, () => canvas.Label(canvas.Text(load.Caption), (foot + 0.5 * line + 6 * face, face))));
            return;
        }

        double Intensity(double fraction) => start + (end - start) * fraction;
        Vec Tail(double fraction) => foot + fraction * line - SpreadHeight * Math.Abs(Intensity(fraction)) * toward;
        var count = Math.Max(3, (int)(line.Length / 15));
        var fractions = Enumerable.Range(0, count + 1).Select(i => (double)i / count).ToList();
        foreach (var at in fractions.Where(at => Math.Abs(Intensity(at)) > 0.25))
        {
            canvas.Arrow(Intensity(at) > 0 ? Tail(at) : foot + at * line, Intensity(at) > 0 ? foot + at * line : Tail(at), 0.5);
        }

        canvas.Draw(new Stroke(fractions.ConvertAll(Tail), 0.6));
        canvas.Take(Area.Around(foot, foot + line, Tail(0.5)));
        foreach (
            var joint in scene.Joints.Where(joint =>
                (scene[joint] - scene[load.Joint]).Length + (scene[to] - scene[joint]).Length < line.Length + 0.01
            )
        )
        {
            scene.Use(joint, -toward);
        }

        var peak =
            start == end ? 0.5
            : start > end ? 0.1
            : 0.9;
        scene.Labels.Add(
            (2, () => canvas.Label(canvas.Text(load.Caption), (Tail(peak), -toward), (Tail(0.25), -toward), (Tail(0.75), -toward)))
        );
    }
}
