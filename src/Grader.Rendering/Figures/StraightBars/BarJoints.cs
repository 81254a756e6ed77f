using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>Draws what stands at the joints along one axis: walls, plates, pistons, rollers and gaps.</summary>
internal sealed class BarJoints(BarScene scene)
{
    // How far each of these reaches past the members at its joint, across the axis.
    private const double WallOverhang = 11;
    private const double PistonOverhang = 24;
    private const double CollarOverhang = 8;
    private const double PlateOverhang = 4;

    private const double HoleClearance = 2;
    private const double ShortestWall = 2;
    private const double RollerRadius = 3;
    private const double GroundHalfLength = 10;

    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;
    private readonly BarLayout layout = scene.Layout;

    public void Draw()
    {
        foreach (var joint in scene.Joints)
        {
            DrawJoint(joint);
        }

        foreach (var gap in sketch.Gaps)
        {
            DrawGap(gap);
        }
    }

    private void DrawJoint(int joint)
    {
        var u = layout.U[joint];
        var band = layout.BandOf(joint);
        scene.DrawnBands[joint] = band;
        var isHeldAlongAxis = sketch.Supports.Any(support => support.Joint == joint && scene.SideOf(support.Direction) != 0);
        if (isHeldAlongAxis)
        {
            var hatchedSide = layout.Continues(joint, side: 1) ? -1 : 1;
            DrawWall(joint, u, hatchedSide);
            return;
        }

        if (sketch.LoadsAt(joint).Any(load => load.Piston is not null))
        {
            DrawPlate(joint, band.Grown(PistonOverhang));
        }
        else if (NeedsPlate(joint))
        {
            DrawPlate(joint, band.Grown(HasCollar(joint) ? CollarOverhang : PlateOverhang));
        }
        else if (HasOnlySpringsAndWires(joint))
        {
            canvas.DrawDisc(scene.At(u, band.Middle), radius: 2.2, Greys.Black);
        }

        if (sketch.HasSupportAt(joint))
        {
            DrawRoller(joint);
        }
    }

    /// <summary>Whether the joint needs a collar: it has a gap to a wall, and its own members continue through that wall.</summary>
    private bool HasCollar(int joint) =>
        sketch.GapsFrom(joint).Any(gap => gap.Against is null && layout.Continues(joint, scene.SideOf(gap.Toward)));

    private bool HasOnlySpringsAndWires(int joint) => layout.BarsAt(joint).All(bar => bar.Member.Look != Look.Bar);

    private bool NeedsPlate(int joint)
    {
        var bars = layout.BarsAt(joint).ToList();
        if (bars.Count == 0)
        {
            return true;
        }

        var passesForceOn = bars.Count > 1 || sketch.LoadsAt(joint).Any();
        var hasTubeOrSeveralLanes = bars.Exists(bar => bar.IsHollow || bar.Centre != bars[0].Centre);
        var reachesPastItsMembers = layout.BandOf(joint) != Band.Around(layout.BandsOfBarsAt(joint));
        var needsFaceForGap = sketch.GapsFrom(joint).Any() && HasOnlySpringsAndWires(joint);
        return (passesForceOn && hasTubeOrSeveralLanes) || reachesPastItsMembers || needsFaceForGap || HasCollar(joint);
    }

    private void DrawPlate(int joint, Band band)
    {
        var u = layout.U[joint];
        var corner = scene.At(u - BarScene.PlateHalfThickness, band.Low);
        var oppositeCorner = scene.At(u + BarScene.PlateHalfThickness, band.High);
        canvas.Draw(new Stroke(Area.Around(corner, oppositeCorner).Corners, Canvas.OutlineWidth, Shades.Plate));
        scene.DrawnBands[joint] = band;
    }

    /// <summary>Draws a roller, which is a support that holds a joint only across the axis.</summary>
    private void DrawRoller(int joint)
    {
        var u = layout.U[joint];
        var drawn = scene.DrawnBands[joint];
        var ground = drawn.High + 2 * RollerRadius;
        canvas.DrawDisc(scene.At(u, drawn.High + RollerRadius), RollerRadius, Greys.White);
        canvas.DrawWall(scene.At(u - GroundHalfLength, ground), scene.At(u + GroundHalfLength, ground), scene.Across);
        scene.DrawnBands[joint] = drawn with { High = ground + DraftingSymbols.WallDepth };
    }

    /// <summary>Draws a wall at a joint, or across a gap from it, with a hole for each member that passes through the wall.</summary>
    /// <param name="hatchedSide">The side of the wall that is hatched: −1 or 1 along the axis.</param>
    private void DrawWall(int joint, double u, int hatchedSide)
    {
        var wall = layout.BandOf(joint).Grown(WallOverhang);
        var isAtJoint = u == layout.U[joint];
        var holes = layout
            .Bars.Where(bar => bar.Passes(u + hatchedSide))
            .Select(bar => isAtJoint && bar.Meets(joint) ? bar.Band : bar.Band.Grown(HoleClearance))
            .OrderBy(hole => hole.Low);
        var start = wall.Low;
        foreach (var hole in holes)
        {
            DrawPieceOfWall(u, start, Math.Min(hole.Low, wall.High), hatchedSide);
            start = Math.Max(start, hole.High);
        }

        DrawPieceOfWall(u, start, wall.High, hatchedSide);
        scene.OccupiedSides.Add((joint, hatchedSide));
        if (isAtJoint)
        {
            scene.DrawnBands[joint] = scene.DrawnBands[joint].Union(wall);
        }
    }

    private void DrawPieceOfWall(double u, double start, double end, int hatchedSide)
    {
        if (end > start + ShortestWall)
        {
            canvas.DrawWall(scene.At(u, start), scene.At(u, end), hatchedSide * scene.Along);
        }
    }

    private void DrawGap(SketchGap gap)
    {
        var side = scene.SideOf(gap.Toward);
        var near = new GapFace(scene.FaceOf(gap.Joint, side), scene.DrawnBands[gap.Joint].Low);
        GapFace far;
        if (gap.Against is { } other)
        {
            far = new GapFace(scene.FaceOf(other, -side), scene.DrawnBands[other].Low);
            scene.OccupiedSides.Add((other, -side));
        }
        else
        {
            far = new GapFace(near.U + side * BarSpacing.GapWidth, layout.BandOf(gap.Joint).Low - WallOverhang);
            DrawWall(gap.Joint, far.U, hatchedSide: side);
        }

        scene.OccupiedSides.Add((gap.Joint, side));
        DrawGapDimension(gap.Caption, near, far, side);
    }

    private void DrawGapDimension(Caption caption, GapFace near, GapFace far, int side)
    {
        var dimensionV = Math.Min(near.LowEdge - 20, far.LowEdge - 9);
        var endOfExtensionLines = dimensionV - 3;
        canvas.DrawLine(scene.At(near.U, near.LowEdge - 2), scene.At(near.U, endOfExtensionLines));
        canvas.DrawLine(scene.At(far.U, far.LowEdge - 2), scene.At(far.U, endOfExtensionLines));
        canvas.DrawDimension(scene.At(near.U, dimensionV), scene.At(far.U, dimensionV));

        // A gap's label is placed before the members' notes.
        var overGap = new Anchor(scene.At((near.U + far.U) / 2, endOfExtensionLines), -scene.Across);
        var pastArrow = new Anchor(scene.At(far.U + side * 10, dimensionV), side * scene.Along);
        scene.StructureLabels.Insert(0, () => canvas.PlaceLabel(canvas.Typeset(caption), overGap, pastArrow));
    }

    /// <summary>
    /// One face of a gap: its position along the axis, and the position across the axis of its edge nearest the dimension line.
    /// </summary>
    private readonly record struct GapFace(double U, double LowEdge);
}
