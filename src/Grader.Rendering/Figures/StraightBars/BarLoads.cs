using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>Draws what acts on a bar: point loads, pressures, and supports that move.</summary>
internal sealed class BarLoads(BarScene scene)
{
    /// <summary>How far a label's anchor is from the middle of its arrow's shaft.</summary>
    private const double ShaftClearance = 3;

    private const double LongestInnerArrow = DraftingSymbols.LoadLength - 4;
    private const double LargestShareOfMember = 0.42;
    private const double LugHeight = 9;

    private const int PressureArrows = 8;
    private const double PressureArrowLength = 18;
    private const double CylinderBehindPiston = 52;
    private const double CylinderAheadOfPiston = 22;
    private const double DiameterAheadOfPiston = 16;

    private const double MovementLength = 22;
    private const double MovementOffset = 7;

    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;
    private readonly BarLayout layout = scene.Layout;

    public void Draw()
    {
        foreach (var load in sketch.Loads)
        {
            DrawLoad(load);
        }

        foreach (var support in sketch.Supports)
        {
            if (support.Movement is { } movement)
            {
                DrawMovement(support.Joint, scene.SideOf(movement.Toward), movement.Caption);
            }
        }
    }

    /// <summary>
    /// Whether a member leaves room for an arrow at position v across the axis.
    /// It does if it is well clear of the arrow, or if it is a bar with no line load, inside which the arrow can be drawn.
    /// </summary>
    private static bool LeavesRoomForArrow(PlacedBar bar, double v)
    {
        var isWellClear = Math.Abs(bar.Centre - v) > bar.GreatestHalf + 3;
        return isWellClear || bar.Member is { Look: Look.Bar, LineLoad: null };
    }

    private void DrawLoad(SketchLoad load)
    {
        var side = scene.SideOf(load.Toward);
        var label = canvas.Typeset(load.Caption);
        if (load.Piston is not null)
        {
            DrawPressure(load, side);
        }
        else if (IsSideFree(load.Joint, side))
        {
            DrawOuterLoad(load.Joint, side, outward: side, label);
        }
        else if (IsSideFree(load.Joint, -side))
        {
            DrawOuterLoad(load.Joint, side, outward: -side, label);
        }
        else
        {
            DrawInnerLoad(load.Joint, side, label);
        }
    }

    private bool IsSideFree(int joint, int side) => !layout.Continues(joint, side) && !scene.OccupiedSides.Contains((joint, side));

    /// <summary>Draws a load outside the bar, as an arrow that pulls or pushes on its end.</summary>
    /// <param name="side">The side that the load points to.</param>
    /// <param name="outward">The side of the joint that the arrow stands on.</param>
    private void DrawOuterLoad(int joint, int side, int outward, Box label)
    {
        var v = layout.BandOf(joint).Middle;
        var face = scene.FaceOf(joint, outward);
        var end = face + outward * DraftingSymbols.LoadLength;
        scene.OccupiedSides.Add((joint, outward));
        DrawArrow(face, end, v, pulls: outward == side);

        var pastEnd = new Anchor(scene.At(end, v), outward * scene.Along);
        var besideShaft = new Anchor(scene.At((face + end) / 2, v - ShaftClearance), -scene.Across);
        scene.LoadLabels.Add(() => canvas.PlaceLabel(label, pastEnd, besideShaft));
    }

    /// <param name="near">Where the arrow meets its joint, along the axis.</param>
    /// <param name="pulls">Whether the arrow points away from the joint.</param>
    private void DrawArrow(double near, double far, double v, bool pulls)
    {
        var tail = scene.At(pulls ? near : far, v);
        var tip = scene.At(pulls ? far : near, v);
        canvas.DrawLoad(tail, tip);
    }

    // The arrow is drawn on the axis, inside the bar, if there is room. Otherwise it is drawn on a lug beside the bar.
    private void DrawInnerLoad(int joint, int side, Box label)
    {
        var intoBar = layout.Continues(joint, side) ? side : -side;
        var bars = layout.BarsLeaving(joint, intoBar).ToList();
        var length = bars.Select(bar => LargestShareOfMember * bar.Length).Append(LongestInnerArrow).Min();
        var axis = layout.BandOf(joint).Middle;
        var wasUnoccupied = scene.OccupiedSides.Add((joint, intoBar));
        var isOnAxis = wasUnoccupied && bars.TrueForAll(bar => LeavesRoomForArrow(bar, axis));

        var u = layout.U[joint];
        var v = isOnAxis ? axis : DrawLug(joint);
        var arrowSide = isOnAxis ? intoBar : side;
        var pulls = arrowSide == side;
        DrawArrow(u, u + arrowSide * length, v, pulls);
        if (pulls)
        {
            canvas.DrawDisc(scene.At(u, v), radius: 1.6, Greys.Black);
        }

        // The label goes inside the bar, past the arrow, if it fits. Otherwise it goes beside the bar, and the joint's name moves aside.
        if (isOnAxis && bars.Count == 1 && FitsInside(bars[0], joint, label, length))
        {
            var pastArrow = u + arrowSide * (length + ShaftClearance);
            var left = arrowSide < 0 ? pastArrow - label.Width : pastArrow;
            canvas.Put(label, scene.At(left, v - label.Height / 2));
            return;
        }

        scene.NameSides[joint] = -arrowSide;
        var edge = bars.Select(bar => bar.BandAt(joint).Low).Append(v - ShaftClearance).Min();
        var leastOffset = scene.IsUpright ? 0 : label.Width / 2 + 5;
        var middle = u + arrowSide * Math.Max(length / 2, leastOffset);
        scene.LoadLabels.Add(() => canvas.PlaceLabel(label, new Anchor(scene.At(middle, edge), -scene.Across)));
    }

    /// <summary>Draws a short post out from a joint, for a load to act on.</summary>
    /// <returns>The position of the lug's tip across the axis.</returns>
    private double DrawLug(int joint)
    {
        var u = layout.U[joint];
        var drawn = scene.DrawnBands[joint];
        var tip = drawn.Low - LugHeight;
        canvas.DrawLine(scene.At(u, drawn.Low), scene.At(u, tip), width: 1.2);
        scene.DrawnBands[joint] = drawn with { Low = tip - 2 };
        return tip;
    }

    /// <summary>Whether a load's label fits inside a bar, after its arrow.</summary>
    private bool FitsInside(PlacedBar bar, int joint, Box label, double arrowLength)
    {
        if (scene.IsUpright || bar.IsHollow)
        {
            return false;
        }

        // A load at the bar's other end may need half of the bar's length for its own arrow and label.
        var isShared = sketch.Loads.Any(load => load.Joint != joint && bar.Meets(load.Joint) && !IsFreeEnd(load.Joint));
        var room = isShared ? bar.Length / 2 : bar.Length;
        var isThickEnough = 2 * bar.OuterHalves.Min() > label.Height + 4;
        return isThickEnough && arrowLength + label.Width + 8 < room;
    }

    private bool IsFreeEnd(int joint) => layout.BarsAt(joint).Count() + sketch.GapsFrom(joint).Count() <= 1;

    /// <summary>Draws a pressure: a row of arrows behind the piston, the walls of the cylinder, and the piston's diameter.</summary>
    private void DrawPressure(SketchLoad load, int side)
    {
        var joint = load.Joint;
        var piston = scene.DrawnBands[joint];
        var face = scene.FaceOf(joint, -side);
        DrawPressureArrows(joint, side, piston, face);

        var cylinderStart = face - side * CylinderBehindPiston;
        var cylinderEnd = face + side * CylinderAheadOfPiston;
        var diameterLineU = face + side * DiameterAheadOfPiston;
        canvas.DrawWall(scene.At(cylinderStart, piston.Low), scene.At(cylinderEnd, piston.Low), -scene.Across);
        canvas.DrawWall(scene.At(cylinderStart, piston.High), scene.At(cylinderEnd, piston.High), scene.Across);
        canvas.DrawDimension(scene.At(diameterLineU, piston.Low), scene.At(diameterLineU, piston.High));
        scene.DrawnBands[joint] = piston.Grown(DraftingSymbols.WallDepth);

        var besideRod = (piston.Low + layout.BandOf(joint).Low) / 2;
        var behindArrows = new Anchor(scene.At(face - side * (PressureArrowLength + 1), besideRod), -side * scene.Along);
        var pastDiameter = new Anchor(scene.At(face + side * (DiameterAheadOfPiston + 1), piston.Middle), side * scene.Along);
        scene.LoadLabels.Add(() => canvas.PlaceLabel(canvas.Typeset(load.Caption), behindArrows));
        scene.LoadLabels.Add(() => canvas.PlaceLabel(canvas.Typeset(load.Piston!), pastDiameter));
    }

    private void DrawPressureArrows(int joint, int side, Band piston, double face)
    {
        var hasRodBehind = layout.Continues(joint, -side);
        var rod = hasRodBehind ? layout.BandOf(joint).Grown(3) : new Band(0, 0);
        for (var i = 0; i < PressureArrows; i++)
        {
            var v = piston.Low + (i + 0.5) / PressureArrows * (piston.High - piston.Low);
            if (v < rod.Low || v > rod.High)
            {
                canvas.DrawArrow(scene.At(face - side * PressureArrowLength, v), scene.At(face, v), width: 0.7);
            }
        }
    }

    private void DrawMovement(int joint, int side, Caption caption)
    {
        var u = layout.U[joint];
        var v = scene.DrawnBands[joint].Low - MovementOffset;
        canvas.DrawArrow(scene.At(u, v), scene.At(u + side * MovementLength, v), DraftingSymbols.MovementWidth, hollow: true);

        var besideShaft = new Anchor(scene.At(u + side * MovementLength / 2, v - ShaftClearance), -scene.Across);
        scene.LoadLabels.Add(() => canvas.PlaceLabel(canvas.Typeset("moves " + caption), besideShaft));
    }
}
