using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>Draws a structure in the plane. Shapes come first, then labels wherever they fit, and dimensions around them all.</summary>
/// <param name="zoom">The share of the usual size to draw it at.</param>
internal sealed class PlaneFigure(Sketch sketch, Canvas canvas, double zoom)
{
    /// <summary>The deformed shape is scaled so that the largest displacement of a joint is this long on the page.</summary>
    private const double LargestMove = 24;

    private const double GapAboveLegend = 7;
    private const int CompassPoints = 16;

    /// <summary>When a direction is chosen for a joint's name, crowding up to this value counts the same as none.</summary>
    private const double HarmlessCrowding = 0.3;

    /// <summary>Two directions are too alike to try both if the cosine between them is above this.</summary>
    private const double AlikeDirections = 0.8;

    private readonly PlaneScene scene = new(sketch, canvas, zoom);

    public void Draw(bool withAxes)
    {
        var dimensions = new PlaneDimensions(scene);
        var notes = new MemberNotes(scene, dimensions);
        var supports = new PlaneSupports(scene);
        RigidBodies.Draw(scene);
        supports.Draw();
        new PlaneMembers(scene, notes, supports.BuiltInJoints).Draw();
        new PlaneLoads(scene).Draw();
        DrawDeformedShape();
        foreach (var member in sketch.Members.Where(member => member.Incline is not null))
        {
            DrawIncline(member, member.Incline!);
        }

        foreach (var joint in scene.Joints)
        {
            scene.DeferLabel(LabelRank.Joint, () => PlaceJointName(joint));
        }

        dimensions.ReserveExtensionLines();
        scene.PlaceDeferredLabels();
        dimensions.Draw();
        if (withAxes)
        {
            var leftmostJoint = scene.Joints.Min(joint => scene.PlaceOf(joint).X);
            canvas.DrawAxes(right: Math.Min(canvas.Bounds.Left + 40, leftmostJoint - 8), withX: true, withY: true);
        }

        DrawLegend([.. scene.Legend.DistinctBy(value => value.Plain), .. notes.ForLegend()]);
    }

    private void DrawDeformedShape()
    {
        var scale = sketch.Moves.Count == 0 ? 0 : LargestMove / sketch.Moves.Max(move => move.Length);
        if (scale == 0)
        {
            return;
        }

        foreach (var joints in scene.JointChains)
        {
            canvas.Draw(new Stroke([.. joints.Select(MovedPlace)], Width: 1.1, Dashed: true));
            foreach (var joint in joints.Where(joint => sketch.Moves[joint].Length > 0))
            {
                canvas.DrawDisc(MovedPlace(joint), radius: 1.6, Greys.Black);
            }
        }

        Vec MovedPlace(int joint) => scene.PlaceOf(joint) + scale * sketch.Moves[joint].OnPage();
    }

    private void DrawIncline(SketchMember member, Incline incline)
    {
        var first = member.Joints[0];
        var second = member.Joints[1];
        var isAtSecond = MeritAsVertex(member, second, first) > MeritAsVertex(member, first, second);
        var vertex = isAtSecond ? second : first;
        var farEnd = isAtSecond ? first : second;

        var line = scene.PlaceOf(farEnd) - scene.PlaceOf(vertex);
        var arm = InclineMarks.ReferenceArm(incline, line);
        var clearance = member.Look == Look.Wire ? 1 : 3.5;
        new InclineMarks(scene).Draw(incline, scene.PlaceOf(vertex), line, hasArm: scene.IsOccupied(vertex, arm), clearance);
        scene.Occupy(vertex, incline is Incline.Angle ? arm : line);
    }

    // Scores one end of a member as the vertex for its angle mark; the higher score wins. The best end already has a member or a body along
    // the angle's reference arm. The next best has no support. A cable's pulley is the last choice.
    private int MeritAsVertex(SketchMember member, int joint, int farEnd)
    {
        var arm = InclineMarks.ReferenceArm(member.Incline!, scene.PlaceOf(farEnd) - scene.PlaceOf(joint));
        var forArm = scene.IsOccupied(joint, arm) ? 2 : 0;
        var forNoSupport = sketch.HasSupportAt(joint) ? 0 : 1;
        var againstPulley = member.IsCable() && scene.IsPulley(joint) ? 9 : 0;
        return forArm + forNoSupport - againstPulley;
    }

    private void PlaceJointName(int joint)
    {
        var compass = Enumerable.Range(0, CompassPoints).Select(i => Vec.AtAngle(i * Math.Tau / CompassPoints));
        var directions = new List<Vec>();
        foreach (var direction in compass.OrderBy(direction => CostOfNameToward(joint, direction)))
        {
            if (!directions.Exists(better => better.Dot(direction) > AlikeDirections))
            {
                directions.Add(direction);
            }
        }

        canvas.PlaceJointName(canvas.TypesetJointName(sketch.Joints[joint].Name), scene.PlaceOf(joint), directions);
    }

    // A name reads better above or beside its joint than below it, where the dimensions are.
    private double CostOfNameToward(int joint, Vec direction) =>
        Math.Max(scene.Crowding(joint, direction), HarmlessCrowding) + 0.02 * direction.Y;

    private void DrawLegend(List<Caption> entries)
    {
        if (entries.Count == 0)
        {
            return;
        }

        var line = canvas.Typeset(entries.Aggregate((joined, entry) => joined + ",   " + entry));
        canvas.Put(line, new Vec(scene.Centre.X - line.Width / 2, canvas.Bounds.Bottom + GapAboveLegend));
    }
}
