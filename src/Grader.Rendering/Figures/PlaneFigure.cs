using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a structure in the plane: pinned members, rigid bodies, pins and rollers, loads, and its dimensions along both axes.</summary>
internal sealed class PlaneFigure(Sketch sketch, Canvas canvas)
{
    private readonly double scale = Math.Min(280 / (Far(sketch.AlongX) ?? 1e-9), 170 / (Far(sketch.AlongY) ?? 1e-9));
    private readonly List<Action> labels = [];

    // For each joint, the directions in which something already leaves it.
    private readonly List<Vec>[] used = [.. sketch.Joints.Select(_ => new List<Vec>())];

    public void Draw()
    {
        foreach (var body in sketch.Bodies)
        {
            Vec[] corners = [.. body.Joints.Select(At)];
            Link(body.Joints);
            canvas.Draw(new Stroke([.. corners, corners[0]], 10.5));
            canvas.Draw(new Stroke([.. corners, corners[0]], 9, Fill: 0.65, Grey: 0.65), solid: false);
        }

        sketch.Members.ToList().ForEach(DrawMember);
        foreach (var supports in sketch.Supports.GroupBy(support => support.Joint))
        {
            DrawSupport(supports.Key, [.. supports]);
        }

        sketch.Gaps.ToList().ForEach(DrawGap);
        sketch
            .Loads.ToList()
            .ForEach(load =>
                DrawArrow(load.Joint, load.Toward, load.Piston is null ? [load.Caption] : [load.Caption, load.Piston], hollow: false)
            );
        for (var joint = 0; joint < sketch.Joints.Count; joint++)
        {
            canvas.Disc(At(joint), 2.2, 1);
        }

        foreach (var (joint, name) in sketch.Joints.Select(joint => joint.Name).Index())
        {
            var compass = Enumerable.Range(0, 8).Select(i => Vec.AtAngle(i * Math.PI / 4)).OrderBy(direction => Crowding(joint, direction));
            canvas.Label(canvas.Letter(name), [.. compass.Take(3).Select(direction => (At(joint) + 3 * direction, direction))]);
        }

        labels.ForEach(label => label());
        var bounds = canvas.Bounds;
        DrawDimensions(sketch.AlongX, at => new Vec(at * scale, bounds.Bottom + 14), Vec.UnitY);
        DrawDimensions(sketch.AlongY, at => new Vec(bounds.Right + 14, -at * scale), Vec.UnitX);
        canvas.Axes(-8, x: true, y: true);
    }

    private static double? Far(IReadOnlyList<Measure> measures) => measures.Count > 0 ? measures[^1].To : null;

    private static Vec OnPage(Vec direction) => direction with { Y = -direction.Y };

    private Vec At(int joint) => scale * OnPage(sketch.Joints[joint].Position);

    private double Crowding(int joint, Vec direction) => used[joint].Select(direction.Dot).DefaultIfEmpty(-1).Max();

    private void Link(IReadOnlyList<int> joints)
    {
        foreach (var (a, b) in joints.Zip(joints.Skip(1)))
        {
            used[a].Add((At(b) - At(a)).Unit());
            used[b].Add((At(a) - At(b)).Unit());
        }
    }

    private void DrawMember(SketchMember member)
    {
        Vec[] points = [.. member.Joints.Select(At)];
        Link(member.Joints);
        if (member.Look == Look.Spring)
        {
            canvas.Spring(points[0], points[^1]);
        }
        else
        {
            var width = member.Look == Look.Wire ? 1.2 : 3 + 3.5 * member.Outer.Average();
            canvas.Draw(new Stroke(points, width));
            canvas.Draw(
                new Stroke(points, member.Look == Look.Wire ? 0 : width - 1.4, Grey: Conventions.Shade(member.Material)),
                solid: false
            );
        }

        var ends = member.EndNotes.First.Zip(member.EndNotes.Last, (first, last) => first + " to " + last);
        List<Caption> notes = [.. member.Notes, .. ends, .. member.LineLoad is { } load ? [load.Caption] : Array.Empty<Caption>()];
        var (middle, normal) = ((points[0] + points[1]) / 2, (points[1] - points[0]).Unit().Normal());
        var centre = sketch.Joints.Select((_, joint) => At(joint)).Aggregate((a, b) => a + b) / sketch.Joints.Count;
        normal = normal.Dot(middle - centre) < 0 ? -normal : normal;
        if (notes.Count > 0)
        {
            labels.Add(() => canvas.Label(canvas.Text(notes), (middle + 3 * normal, normal), (middle - 3 * normal, -normal)));
        }
    }

    private void DrawSupport(int joint, List<SketchSupport> supports)
    {
        Vec[] ways = supports is [var roller]
            ? [OnPage(-roller.Direction), OnPage(roller.Direction)]
            : [Vec.UnitY, -Vec.UnitY, -Vec.UnitX, Vec.UnitX];
        var (at, down) = (At(joint), ways.MinBy(way => Math.Round(Crowding(joint, way), 1)));
        var (across, ground) = (down.Normal(), supports.Count == 1 ? 17 : 12);
        canvas.Draw(new Stroke([at, at + 12 * down + 7 * across, at + 12 * down - 7 * across], Canvas.Outline, Fill: 0.95));
        foreach (var side in supports.Count == 1 ? [-4, 4] : Array.Empty<int>())
        {
            canvas.Disc(at + 14.5 * down + side * across, 2.3, 1);
        }

        canvas.Wall(at + ground * down - 13 * across, at + ground * down + 13 * across, down);
        used[joint].Add(down);
        foreach (
            var (toward, caption) in supports.Where(support => support.Movement is not null).Select(support => support.Movement!.Value)
        )
        {
            DrawArrow(joint, toward, ["moves " + caption], hollow: true);
        }
    }

    private void DrawGap(SketchGap gap)
    {
        var toward = OnPage(gap.Toward);
        var face = At(gap.Joint) + 13 * toward;
        if (gap.Against is null)
        {
            canvas.Wall(face - 13 * toward.Normal(), face + 13 * toward.Normal(), toward);
        }

        used[gap.Joint].Add(toward);
        var middle = At(gap.Joint) + 8 * toward;
        labels.Add(() => canvas.Label(canvas.Text("gap: " + gap.Caption), (middle, toward.Normal()), (middle, -toward.Normal())));
    }

    private void DrawArrow(int joint, Vec direction, Caption[] captions, bool hollow)
    {
        var toward = OnPage(direction);
        var outward = Crowding(joint, toward) < 0.9 || Crowding(joint, -toward) >= 0.9 ? toward : -toward;
        var (near, far) = (At(joint) + 3 * outward, At(joint) + (3 + Conventions.LoadLength) * outward);
        canvas.Arrow(outward == toward ? near : far, outward == toward ? far : near, hollow ? 0.8 : 1.5, hollow);
        used[joint].Add(outward);
        labels.Insert(0, () => canvas.Label(canvas.Text(captions), (far, outward), (far, outward.Normal()), (far, -outward.Normal())));
    }

    private void DrawDimensions(IReadOnlyList<Measure> measures, Func<double, Vec> point, Vec outward)
    {
        foreach (var end in measures.SelectMany(measure => new[] { measure.From, measure.To }).Distinct())
        {
            canvas.Line(point(end) - 10 * outward, point(end) + 3 * outward);
        }

        measures.ToList().ForEach(measure => canvas.Dimension(point(measure.From), point(measure.To)));
        measures.ToList().ForEach(measure => canvas.Label(canvas.Text(measure.Caption), (point((measure.From + measure.To) / 2), outward)));
    }
}
