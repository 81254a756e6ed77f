using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a structure in the plane. Shapes come first, then labels wherever they fit, and dimensions around them all.</summary>
internal sealed class PlaneFigure(PlaneScene scene)
{
    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;

    public void Draw()
    {
        var (members, supports, dimensions) = (new PlaneMembers(scene), new PlaneSupports(scene), new PlaneDimensions(scene));
        var common = CommonNotes();
        members.DrawBodies();
        supports.Draw();
        members.Draw(supports.BuiltIn, member =>
            [.. dimensions.Beside(member), .. member.Notes.Where(note => !common.Exists(c => c.Plain == note.Plain))]
        );
        new PlaneActions(scene).Draw();
        foreach (var member in sketch.Members.Where(member => member.Incline is not null))
        {
            Mark(member);
        }

        dimensions.Reserve();
        scene.Labels.AddRange(scene.Joints.Select(joint => (1, (Action)(() => LabelJoint(joint)))));
        scene.Labels.OrderBy(label => label.Rank).ToList().ForEach(label => label.Place());
        dimensions.Draw();
        canvas.Axes(Math.Min(canvas.Bounds.Left + 40, scene.Joints.Min(joint => scene[joint].X) - 8), x: true, y: true);
        if (common.Count > 0)
        {
            var sort =
                sketch.Members.All(m => m.Look == Look.Bar) ? "bar"
                : sketch.Members.All(m => m.Look == Look.Wire) ? "wire"
                : "member";
            var legend = canvas.Text($"Each {sort}: " + common.Aggregate((a, b) => a + ",  " + b));
            canvas.Add(legend, new Vec(scene.Centre.X - legend.Width / 2, canvas.Bounds.Bottom + 7));
        }
    }

    // What is true of every member is said once.
    private List<Caption> CommonNotes() =>
        sketch.Members.Count < 2
            ? []
            : [.. sketch.Members[0].Notes.Where(note => sketch.Members.All(m => m.Notes.Any(other => other.Plain == note.Plain)))];

    // An angle goes at the end where a member or a body already lies along its other arm, and else away from the supports.
    private void Mark(SketchMember member)
    {
        var ends = new[] { (Joint: member.Joints[0], Other: member.Joints[1]), (Joint: member.Joints[1], Other: member.Joints[0]) };
        bool HasArm(int joint, Vec along) => scene.Crowding(joint, Marks.Arm(member.Incline!, along)) > 0.9999;
        var (joint, other) = ends.MaxBy(end =>
            (HasArm(end.Joint, scene[end.Other] - scene[end.Joint]) ? 2 : 0) + (sketch.Supports.Any(s => s.Joint == end.Joint) ? 0 : 1)
        );
        var line = scene[other] - scene[joint];
        scene.Mark(member.Incline!, scene[joint], line, HasArm(joint, line), clearance: 3.5);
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
