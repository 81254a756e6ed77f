using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>Draws what acts on a plane structure: forces, spread loads, and joints that are moved.</summary>
internal sealed class PlaneLoads(PlaneScene scene)
{
    private const double MovementLength = 28;

    /// <summary>An inclined force is longer, to leave room for its angle.</summary>
    private const double InclinedLoadLength = DraftingSymbols.LoadLength + 10;

    /// <summary>The number of probes: points along an arrow that are checked for something in its way.</summary>
    private const int ProbeCount = 9;

    // A position's cost is the number of its probes that meet something, plus these.
    private const double CostOfStandingAside = 2.5;
    private const double PointsAsidePerCost = 30;
    private const double CostOfStandingInside = 0.5;

    /// <summary>How far to one side of its joint an arrow may stand.</summary>
    private static readonly double[] SideSteps = [9, -9, 21, -21];

    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;

    public void Draw()
    {
        foreach (var load in sketch.Loads.Where(load => load.Spread is not null))
        {
            new SpreadLoad(scene, load).Draw();
        }

        // Forces that must point away from their joints have the fewest possible positions, so they are drawn first.
        foreach (var load in sketch.Loads.Where(load => load.Spread is null).OrderByDescending(load => load.Pulls))
        {
            DrawArrow(ArrowOfForce(load));
        }

        foreach (var support in sketch.Supports)
        {
            if (support.Movement is { } movement)
            {
                Caption[] captions = ["moves " + movement.Caption];
                DrawArrow(new Arrow(support.Joint, movement.Toward.OnPage(), MovementLength, captions) { IsMovement = true });
            }
        }
    }

    private Arrow ArrowOfForce(SketchLoad load)
    {
        var length = load.Incline is null ? DraftingSymbols.LoadLength : InclinedLoadLength;
        Caption[] captions = load.Piston is null ? [load.Caption] : [load.Caption, load.Piston];
        return new Arrow(load.Joint, load.Toward.OnPage(), length, captions)
        {
            Incline = load.Incline,
            MustPull = load.Pulls && sketch.Members.Count == 0,
        };
    }

    private void DrawArrow(Arrow arrow)
    {
        var joint = scene.PlaceOf(arrow.Joint);
        var clearance = ClearanceAround(arrow.Joint);
        var (outward, aside) = ChoosePosition(arrow);
        var root = joint + aside * outward.Normal();
        var near = root + (aside == 0 ? clearance : 0) * outward;
        var far = root + (clearance + arrow.Length) * outward;
        if (aside != 0)
        {
            var startOfLug = joint + Math.Sign(aside) * clearance * outward.Normal();
            canvas.DrawLine(startOfLug, root, arrow.IsMovement ? Canvas.ThinWidth : 1);
        }

        var pulls = outward == arrow.Toward;
        var tail = pulls ? near : far;
        var tip = pulls ? far : near;
        var width = arrow.IsMovement ? DraftingSymbols.MovementWidth : DraftingSymbols.LoadWidth;
        canvas.DrawArrow(tail, tip, width, hollow: arrow.IsMovement);
        scene.Occupy(arrow.Joint, (far - joint).Unit());
        if (arrow.Incline is { } incline)
        {
            var arm = InclineMarks.ReferenceArm(incline, outward);
            new InclineMarks(scene).Draw(incline, root, far - root, hasArm: scene.IsOccupied(arrow.Joint, arm), clearance: 0.8);
            scene.Occupy(arrow.Joint, incline is Incline.Angle ? arm : outward);
        }

        AddLabel(arrow, far, outward);
    }

    /// <summary>How far from a joint's centre an arrow starts.</summary>
    private double ClearanceAround(int joint) => scene.Radius(joint) + 0.5;

    // An arrow is drawn pointing away from its joint (pulling) if there is room, or else pointing at the joint (pushing), or else shifted
    // to one side of whatever is in the way.
    private Position ChoosePosition(Arrow arrow)
    {
        List<Position> positions = [new Position(arrow.Toward, Aside: 0)];
        if (!arrow.MustPull)
        {
            positions.Add(new Position(-arrow.Toward, Aside: 0));
        }

        positions.AddRange(SideSteps.Select(aside => new Position(arrow.Toward, aside)));
        return positions.MinBy(position => Cost(arrow, position));
    }

    private double Cost(Arrow arrow, Position position)
    {
        var (outward, aside) = position;

        // Crowding is a cosine. An arrow is inside if something leaves the joint within about 65° of it, and nothing within about 85° of
        // the opposite direction.
        var isInsideStructure = scene.Crowding(arrow.Joint, outward) > 0.4 && scene.Crowding(arrow.Joint, -outward) < 0.1;
        var forStandingAside = aside != 0 ? CostOfStandingAside : 0;
        var forStandingInside = isInsideStructure && arrow.Incline is null ? CostOfStandingInside : 0;
        return CountBlockedProbes(arrow, position) + forStandingAside + Math.Abs(aside) / PointsAsidePerCost + forStandingInside;
    }

    // The probes run from a little way along the arrow, clear of what is at the joint itself, to just past its end.
    private int CountBlockedProbes(Arrow arrow, Position position)
    {
        var root = scene.PlaceOf(arrow.Joint) + position.Aside * position.Outward.Normal();
        var firstDistance = ClearanceAround(arrow.Joint) + 9;
        var blocked = 0;
        for (var i = 0; i < ProbeCount; i++)
        {
            var distance = firstDistance + i * (arrow.Length - 6) / (ProbeCount - 1);
            if (!canvas.IsBlank(root + distance * position.Outward, distance: 1.5))
            {
                blocked++;
            }
        }

        return blocked;
    }

    /// <param name="far">The end of the arrow that is away from its joint.</param>
    private void AddLabel(Arrow arrow, Vec far, Vec outward)
    {
        var side = scene.AwayFromCentre(outward.Normal(), far);
        var onShaft = far - 7 * outward;
        Anchor[] anchors = [new(far, outward), new(onShaft + 2 * side, side), new(onShaft - 2 * side, -side)];
        var rank = arrow.Incline is null ? LabelRank.Load : LabelRank.InclinedLoad;
        scene.DeferLabel(rank, () => canvas.PlaceLabel(canvas.Typeset(arrow.Captions), anchors));
    }

    /// <summary>A force or a movement at a joint.</summary>
    /// <param name="Toward">The unit vector along which it points, on the page.</param>
    private sealed record Arrow(int Joint, Vec Toward, double Length, Caption[] Captions)
    {
        public Incline? Incline { get; init; }

        public bool IsMovement { get; init; }

        /// <summary>Whether it must point away from its joint.</summary>
        public bool MustPull { get; init; }
    }

    /// <summary>Where an arrow stands: in which direction from its joint, and how far to one side.</summary>
    private readonly record struct Position(Vec Outward, double Aside);
}
