using Grader.Mechanics;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>Draws a plane structure's rigid bodies. Joints in a line make a beam, and any others a plate around them.</summary>
internal static class RigidBodies
{
    private const int PointsAroundCorner = 24;

    /// <summary>How far a plate extends past its joints, as a multiple of how far a beam does.</summary>
    private const double PlateMargin = 1.2;

    public static void Draw(PlaneScene scene)
    {
        foreach (var body in scene.Sketch.Bodies)
        {
            var joints = body.Joints.Select(scene.PlaceOf).ToList();
            var margin = MarginAroundEachJoint(joints);
            var points = new List<Vec>();
            foreach (var joint in joints)
            {
                points.AddRange(margin.Select(offset => joint + PlaneScene.BeamHalf * offset));
            }

            scene.Canvas.Draw(new Stroke(ConvexHull(points), Canvas.OutlineWidth, Shades.RigidBody));
        }
    }

    /// <summary>The corners of a square that lies along a beam, or points on a circle for a plate.</summary>
    private static List<Vec> MarginAroundEachJoint(List<Vec> joints)
    {
        var first = joints[0];
        var farthest = joints.MaxBy(joint => (joint - first).Length);
        var along = (farthest - first).Unit();
        var areInLine = joints.TrueForAll(joint => Math.Abs((joint - first).Cross(along)) < 0.5);
        if (areInLine)
        {
            var square = new Area(-1, -1, 1, 1);
            return [.. square.Corners.Select(corner => corner.X * along + corner.Y * along.Normal())];
        }

        return [.. Enumerable.Range(0, PointsAroundCorner).Select(i => PlateMargin * Vec.AtAngle(i * Math.Tau / PointsAroundCorner))];
    }

    // Andrew's monotone chain.
    private static List<Vec> ConvexHull(List<Vec> points)
    {
        var sorted = points.OrderBy(point => point.X).ThenBy(point => point.Y).ToList();
        return [.. HalfOfHull(sorted), .. HalfOfHull(Enumerable.Reverse(sorted))];
    }

    private static IEnumerable<Vec> HalfOfHull(IEnumerable<Vec> sorted)
    {
        var chain = new List<Vec>();
        foreach (var point in sorted)
        {
            while (chain.Count > 1 && (chain[^1] - chain[^2]).Cross(point - chain[^2]) <= 1e-9)
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain.SkipLast(1);
    }
}
