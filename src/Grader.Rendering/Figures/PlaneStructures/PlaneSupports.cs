using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>
/// Draws a plane structure's pins, rollers, walls and gaps. Each support is turned so that its ground faces away from the structure.
/// </summary>
internal sealed class PlaneSupports(PlaneScene scene)
{
    private const double BracketHeight = 13;
    private const double GroundHalfLength = 14;
    private const double RollerHeight = 5;
    private const double RollerRadius = 2.3;

    /// <summary>How far the line of a sloping surface is extended, to show its angle.</summary>
    private const double SlopeExtension = 36;

    /// <summary>Joints whose distances from a wall differ by less than this are in a row along it.</summary>
    private const double RowTolerance = 0.5;

    /// <summary>Where a pin's ground may lie, best first: below, above, to the left and to the right.</summary>
    private static readonly Vec[] GroundsOfPin = [Vec.UnitY, -Vec.UnitY, -Vec.UnitX, Vec.UnitX];

    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;

    /// <summary>The joints where a member meets a wall at a right angle, and is drawn built into it with no pin.</summary>
    public HashSet<int> BuiltInJoints { get; } = [];

    public void Draw()
    {
        var heldJoints = FindHeldJoints();
        foreach (var held in heldJoints)
        {
            if (IsBuiltIn(held, heldJoints))
            {
                DrawBuiltInEnd(held);
            }
            else
            {
                DrawPinOrRoller(held);
            }

            scene.Occupy(held.Joint, held.ToGround);
        }

        foreach (var gap in sketch.Gaps)
        {
            DrawGap(gap);
        }
    }

    /// <summary>The two directions in which a roller's ground may lie, along the line of its reaction. The lower one comes first.</summary>
    private static Vec[] GroundsOfRoller(SketchSupport roller)
    {
        var reaction = roller.Direction.OnPage();
        return reaction.Y > 0 ? [reaction, -reaction] : [-reaction, reaction];
    }

    private List<HeldJoint> FindHeldJoints()
    {
        var heldJoints = new List<HeldJoint>();
        foreach (var group in sketch.Supports.GroupBy(support => support.Joint))
        {
            // No support is drawn at a joint whose movement is prescribed in both directions.
            var supports = group.ToList();
            var isOnlyMoved = supports.Count(support => support.Movement is not null) >= 2;
            if (!isOnlyMoved)
            {
                heldJoints.Add(new HeldJoint(group.Key, supports, ChooseGround(group.Key, supports)));
            }
        }

        return heldJoints;
    }

    /// <summary>The unit vector from a joint to its ground.</summary>
    private Vec ChooseGround(int joint, List<SketchSupport> supports)
    {
        var isRoller = supports.Count == 1;
        var directions = isRoller ? GroundsOfRoller(supports[0]) : GroundsOfPin;
        if (supports[0].Ground is { } authorsChoice)
        {
            return directions.MaxBy(direction => authorsChoice.OnPage().Dot(direction));
        }

        return directions.MinBy(direction => CostOfGround(joint, direction, isRoller));
    }

    // The direction with the lowest cost is chosen.
    // Best is a wall that is shared with another support, then ground under a roller, and then the least crowded side.
    // Crowding is a cosine: 0.8 means that the nearest shape is about 37° away, and 0.3 about 73°.
    private double CostOfGround(int joint, Vec direction, bool isRoller)
    {
        if (CanShareWall(joint, direction))
        {
            return -2;
        }

        var crowding = scene.Crowding(joint, direction);
        var isClearBelow = direction.Y > 0.3 && crowding < 0.8;
        if (isRoller && isClearBelow)
        {
            return -1;
        }

        // The ground goes straight opposite a lone member. Among several, any side that is fairly clear will do.
        var roundedCrowding = Math.Round(crowding, 1);
        return scene.LoneMember(joint) is not null ? roundedCrowding : Math.Max(0.3, roundedCrowding);
    }

    // Supports in a row, with the structure all on one side, share a wall.
    private bool CanShareWall(int joint, Vec toWall)
    {
        var isNothingBehindWall = scene.Joints.All(other => DepthBehindWall(other) < RowTolerance);
        var isSomethingInFront = scene.Joints.Any(other => DepthBehindWall(other) < -RowTolerance);
        var isInRow = sketch.Supports.Any(other => other.Joint != joint && Math.Abs(DepthBehindWall(other.Joint)) < RowTolerance);
        return isNothingBehindWall && isSomethingInFront && isInRow;

        double DepthBehindWall(int other) => (scene.PlaceOf(other) - scene.PlaceOf(joint)).Dot(toWall);
    }

    // Members are built into walls only if that can be done at every support that is not on a rigid body.
    private bool IsBuiltIn(HeldJoint held, List<HeldJoint> heldJoints) =>
        MeetsWallSquarely(held) && heldJoints.TrueForAll(other => scene.IsOnBody(other.Joint) || MeetsWallSquarely(other));

    private bool MeetsWallSquarely(HeldJoint held)
    {
        var isFixedBothWays = held.Supports.Count(support => support.Movement is null) == 2;
        return isFixedBothWays && scene.LoneMember(held.Joint) is not null && scene.IsOccupied(held.Joint, -held.ToGround);
    }

    private void DrawBuiltInEnd(HeldJoint held)
    {
        var at = scene.PlaceOf(held.Joint);
        var alongWall = held.ToGround.Normal();
        BuiltInJoints.Add(held.Joint);
        canvas.DrawWall(at - GroundHalfLength * alongWall, at + GroundHalfLength * alongWall, held.ToGround);
        scene.Occupy(held.Joint, alongWall);
        scene.Occupy(held.Joint, -alongWall);
    }

    /// <summary>A bracket that stands on the ground, or on two wheels if it holds in only one direction.</summary>
    private void DrawPinOrRoller(HeldJoint held)
    {
        var (joint, supports, toGround) = held;
        var across = toGround.Normal();
        var height = scene.IsOnBody(joint) ? BracketHeight + 2 : BracketHeight;
        var top = scene.PlaceOf(joint) - 1.5 * toGround;
        var foot = scene.PlaceOf(joint) + height * toGround;
        Vec[] bracket = [top + 2 * across, foot + 8 * across, foot - 8 * across, top - 2 * across];
        canvas.Draw(new Stroke(bracket, Canvas.OutlineWidth, Fill: 0.95));
        scene.Occupy(joint, toGround + 0.6 * across);
        scene.Occupy(joint, toGround - 0.6 * across);

        var isRoller = supports.Count == 1;
        if (isRoller)
        {
            var betweenWheels = foot + RollerHeight / 2 * toGround;
            canvas.DrawDisc(betweenWheels + 4.5 * across, RollerRadius, Greys.White);
            canvas.DrawDisc(betweenWheels - 4.5 * across, RollerRadius, Greys.White);
            foot += RollerHeight * toGround;
        }

        DrawGround(foot, toGround, supports[0].Incline);
    }

    // A slope's angle is marked at its lower end, where the line of the surface is extended.
    private void DrawGround(Vec middle, Vec behind, Incline? incline)
    {
        var downhill = behind.Normal().Y > 0 ? behind.Normal() : -behind.Normal();
        var lowerEnd = middle + GroundHalfLength * downhill;
        canvas.DrawWall(middle - GroundHalfLength * downhill, lowerEnd, behind);
        if (incline is not null)
        {
            var vertex = middle + (GroundHalfLength + SlopeExtension) * downhill;
            canvas.DrawLine(lowerEnd, vertex);
            new InclineMarks(scene).Draw(incline, vertex, -SlopeExtension * downhill, hasArm: false, clearance: 0);
        }
    }

    private void DrawGap(SketchGap gap)
    {
        var toward = gap.Toward.OnPage();
        var near = scene.PlaceOf(gap.Joint) + scene.Radius(gap.Joint) * toward;
        Vec far;
        if (gap.Against is { } other)
        {
            far = scene.PlaceOf(other) - scene.Radius(other) * toward;
            scene.Occupy(other, -toward);
        }
        else
        {
            far = near + PlaneScene.GapWidth * toward;
            DrawGround(far, toward, gap.Incline);
        }

        scene.Occupy(gap.Joint, toward);
        DrawGapDimension(gap, near, far);
    }

    private void DrawGapDimension(SketchGap gap, Vec near, Vec far)
    {
        var toward = gap.Toward.OnPage();
        var aside = scene.AwayFromCentre(toward.Normal(), near);
        if (gap.Incline is not null && aside.Y > 0)
        {
            // The wall's angle is marked at its lower end, so the dimension goes at the upper end.
            aside = -aside;
        }

        var offset = gap.Against is null ? GroundHalfLength + 9 : 18;
        var toDimension = offset * aside;
        var toEndOfExtension = (offset + 3) * aside;
        canvas.DrawLine(near + 5 * aside, near + toEndOfExtension);
        canvas.DrawLine(far + 5 * aside, far + toEndOfExtension);
        canvas.DrawDimension(near + toDimension, far + toDimension);

        var overGap = new Anchor((near + far) / 2 + toEndOfExtension, aside);
        var overFarArrow = new Anchor(far + toDimension + 6 * toward, aside);
        var pastFarArrow = new Anchor(far + (offset + 8) * aside + 10 * toward, toward);
        var pastNearArrow = new Anchor(near + toDimension - 10 * toward, -toward);
        Anchor[] anchors = [overGap, overFarArrow, pastFarArrow, pastNearArrow];
        scene.DeferLabel(LabelRank.InclineOrGap, () => canvas.PlaceLabel(canvas.Typeset(gap.Caption), anchors));
    }

    /// <param name="ToGround">The unit vector from the joint to its ground, on the page.</param>
    private sealed record HeldJoint(int Joint, List<SketchSupport> Supports, Vec ToGround);
}
