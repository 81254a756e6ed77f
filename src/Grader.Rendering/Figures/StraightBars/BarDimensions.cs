using Grader.Mechanics;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>Draws the distances between a bar's joints, in one line under it or to its right.</summary>
internal sealed class BarDimensions
{
    /// <summary>A distance that is beyond the edge of any figure.</summary>
    private const double Far = 1e4;

    private const double ExtensionLineGap = 2;
    private const double ExtensionLineOvershoot = 3;
    private const double GapBelowFigure = 20;
    private const double GapBesideFigure = 12;

    private readonly BarScene scene;
    private readonly Canvas canvas;
    private readonly BarLayout layout;
    private readonly List<(double U, double V)> extensionLineStarts;

    /// <param name="scene">A scene in which every shape has been drawn.</param>
    public BarDimensions(BarScene scene)
    {
        this.scene = scene;
        canvas = scene.Canvas;
        layout = scene.Layout;
        var joints = layout.Dimensions.Select(layout.EndsOf).SelectMany(ends => new[] { ends.From, ends.To }).Distinct();
        extensionLineStarts = [.. joints.Select(joint => (layout.U[joint], Silhouette(joint).High + ExtensionLineGap))];
    }

    /// <summary>
    /// Keeps labels off the extension lines. They are reserved to any length, as their ends depend on where the labels go.
    /// </summary>
    public void ReserveExtensionLines()
    {
        foreach (var (u, v) in extensionLineStarts)
        {
            canvas.Reserved.Add(Area.Around(scene.At(u, v), scene.At(u, Far)).Grown(0.5));
        }
    }

    public void Draw()
    {
        canvas.Reserved.Clear();
        var level = scene.IsUpright ? canvas.Bounds.Right + GapBesideFigure : canvas.Bounds.Bottom + GapBelowFigure;
        foreach (var (u, v) in extensionLineStarts)
        {
            canvas.DrawLine(scene.At(u, v), scene.At(u, level + ExtensionLineOvershoot));
        }

        var middles = new List<Vec>();
        foreach (var (from, to) in layout.Dimensions.Select(layout.EndsOf))
        {
            canvas.DrawDimension(scene.At(layout.U[from], level), scene.At(layout.U[to], level));
            middles.Add(scene.At((layout.U[from] + layout.U[to]) / 2, level));
        }

        var rightOrAbove = scene.IsUpright ? scene.Across : -scene.Across;
        foreach (var (measure, middle) in layout.Dimensions.Zip(middles))
        {
            var anchor = new Anchor(middle, rightOrAbove);
            canvas.PlaceLabel(canvas.Typeset(measure.Caption), anchor, anchor.Opposite);
        }
    }

    /// <summary>The band across the axis that covers everything drawn at the joint's position along the axis.</summary>
    private Band Silhouette(int joint)
    {
        var passing = layout.BarsPassing(joint).Select(bar => bar.Band);
        var jointsHere = scene.Joints.Where(other => layout.U[other] == layout.U[joint]);
        return Band.Around(passing.Concat(jointsHere.Select(other => scene.DrawnBands[other])));
    }
}
