using Grader.Problems;
using Grader.Rendering.Figures.Drafting;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>Draws a structure that lies along x, or stands along y. Shapes come first, and then labels wherever they fit.</summary>
internal static class BarFigure
{
    public static void Draw(Sketch sketch, Canvas canvas)
    {
        var scene = new BarScene(sketch, canvas);
        new BarMembers(scene).Draw();
        new BarJoints(scene).Draw();
        new BarLoads(scene).Draw();

        var dimensions = new BarDimensions(scene);
        dimensions.ReserveExtensionLines();
        PlaceLabels(scene);
        dimensions.Draw();
        foreach (var plot in sketch.Plots)
        {
            new BarPlot(scene, plot).Draw();
        }

        var rightOfAxes = scene.IsUpright ? canvas.Bounds.Left + 12 : scene.Layout.U.Min() - 8;
        canvas.DrawAxes(rightOfAxes, withX: !scene.IsUpright, withY: scene.IsUpright);
    }

    private static void PlaceLabels(BarScene scene)
    {
        foreach (var joint in scene.Joints)
        {
            PlaceJointName(scene, joint);
        }

        foreach (var placeLabel in scene.LoadLabels.Concat(scene.StructureLabels))
        {
            placeLabel();
        }
    }

    // A name goes just outside the shapes drawn at its joint. Failing that, it goes beside the members, a little way along the axis.
    private static void PlaceJointName(BarScene scene, int joint)
    {
        var u = scene.Layout.U[joint];
        var drawn = scene.DrawnBands[joint];
        var members = scene.Layout.BandOf(joint);
        var isOnHighSide = drawn.Middle > 1 && scene.Layout.BarsPassing(joint).Any();
        var outward = isOnHighSide ? scene.Across : -scene.Across;
        var drawnEdge = isOnHighSide ? drawn.High : drawn.Low;
        var membersEdge = isOnHighSide ? members.High : members.Low;
        var stepAside = 7 * scene.NameSides.GetValueOrDefault(joint);
        scene.Canvas.PlaceLabel(
            scene.Canvas.TypesetJointName(scene.Sketch.Joints[joint].Name),
            new Anchor(scene.At(u + stepAside, drawnEdge), outward),
            new Anchor(scene.At(u - 8, membersEdge), outward),
            new Anchor(scene.At(u + 8, membersEdge), outward)
        );
    }
}
