using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a structure in the plane. Shapes come first, then labels wherever they fit, and dimensions around them all.</summary>
internal sealed class PlaneFigure(PlaneScene scene)
{
    private const double LargestMove = 24;

    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;

    public void Draw(bool axes)
    {
        var (members, supports, dimensions) = (new PlaneMembers(scene), new PlaneSupports(scene), new PlaneDimensions(scene));
        var common = CommonNotes();
        members.DrawBodies();
        supports.Draw();
        members.Draw(supports.BuiltIn, member =>
            [.. dimensions.Beside(member), .. member.Notes.Where(note => !common[member.Look].Any(c => c.Plain == note.Plain))]
        );
        new PlaneActions(scene).Draw();
        DrawDeformed();
        foreach (var member in sketch.Members.Where(member => member.Incline is not null))
        {
            Mark(member);
        }

        dimensions.Reserve();
        scene.Labels.AddRange(scene.Joints.Select(joint => (1, (Action)(() => LabelJoint(joint)))));
        scene.Labels.OrderBy(label => label.Rank).ToList().ForEach(label => label.Place());
        dimensions.Draw();
        if (axes)
        {
            canvas.Axes(Math.Min(canvas.Bounds.Left + 40, scene.Joints.Min(joint => scene[joint].X) - 8), x: true, y: true);
        }

        List<Caption> legend =
        [
            .. scene.Legend.DistinctBy(value => value.Plain),
            .. common.SelectMany(sort =>
                sort.Select((note, i) => i == 0 ? $"each {sort.Key.ToString().ToLowerInvariant()}: " + note : note)
            ),
        ];
        if (legend.Count > 0)
        {
            var line = canvas.Text(legend.Aggregate((a, b) => a + ",   " + b));
            canvas.Add(line, new Vec(scene.Centre.X - line.Width / 2, canvas.Bounds.Bottom + 7));
        }
    }

    private void DrawDeformed()
    {
        var scale = sketch.Moves.Count == 0 ? 0 : LargestMove / sketch.Moves.Max(move => move.Length);
        Vec Moved(int joint) => scene[joint] + scale * PlaneScene.OnPage(sketch.Moves[joint]);
        foreach (
            var joints in scale == 0 ? [] : sketch.Members.Select(member => member.Joints).Concat(sketch.Bodies.Select(body => body.Joints))
        )
        {
            canvas.Draw(new Stroke([.. joints.Select(Moved)], 1.1, Dashed: true));
            joints.Where(joint => sketch.Moves[joint].Length > 0).ToList().ForEach(joint => canvas.Disc(Moved(joint), 1.6, 0));
        }
    }

    // What is true of every bar, or of every wire, is said once.
    private ILookup<Look, Caption> CommonNotes() =>
        sketch
            .Members.GroupBy(member => member.Look)
            .Where(sort => sort.Count() > 1)
            .SelectMany(sort =>
                sort.First()
                    .Notes.Where(note => sort.All(m => m.Notes.Any(other => other.Plain == note.Plain)))
                    .Select(note => (sort.Key, note))
            )
            .ToLookup(item => item.Key, item => item.note);

    // An angle goes at the end where a member or a body already lies along its other arm, and else away from the supports.
    private void Mark(SketchMember member)
    {
        var ends = new[] { (Joint: member.Joints[0], Other: member.Joints[1]), (Joint: member.Joints[1], Other: member.Joints[0]) };
        bool HasArm(int joint, Vec along) => scene.Crowding(joint, Marks.Arm(member.Incline!, along)) > 0.9999;
        var (joint, other) = ends.MaxBy(end =>
            (scene.IsPulley(end.Joint) && member.Joints.Count > 2 ? -9 : 0)
            + (HasArm(end.Joint, scene[end.Other] - scene[end.Joint]) ? 2 : 0)
            + (sketch.Supports.Any(s => s.Joint == end.Joint) ? 0 : 1)
        );
        var line = scene[other] - scene[joint];
        scene.Mark(member.Incline!, scene[joint], line, HasArm(joint, line), clearance: member.Look == Look.Wire ? 1 : 3.5);
        scene.Use(joint, member.Incline is Incline.Angle ? Marks.Arm(member.Incline, line) : line);
    }

    private void LabelJoint(int joint)
    {
        // Above and beside read better than below, where the dimensions are.
        var compass = Enumerable
            .Range(0, 16)
            .Select(i => Vec.AtAngle(i * Math.PI / 8))
            .OrderBy(way => Math.Max(scene.Crowding(joint, way), 0.3) + 0.02 * way.Y);
        var ways = compass.Aggregate(new List<Vec>(), (kept, way) => kept.Exists(other => other.Dot(way) > 0.8) ? kept : [.. kept, way]);
        canvas.Nearby(canvas.Letter(sketch.Joints[joint].Name), scene[joint], ways);
    }
}
