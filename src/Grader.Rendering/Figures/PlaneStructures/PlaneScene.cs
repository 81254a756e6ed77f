using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>
/// A plane figure while it is being drawn: where each joint is on the page, and which directions from it are already occupied.
/// </summary>
internal sealed class PlaneScene
{
    /// <summary>Half the depth of a rigid body that is drawn as a beam.</summary>
    public const double BeamHalf = 5;

    public const double PulleyRadius = 8;
    public const double GapWidth = 7;

    private const double PinRadius = 3.5;

    /// <summary>The length that the shortest member is drawn at, as far as the limits on the whole structure's size allow.</summary>
    private const double ShortestMember = 76;

    /// <summary>
    /// A distance between two joints on rigid bodies may be drawn shorter than <see cref="ShortestMember"/> by this factor.
    /// </summary>
    private const double RigidShortening = 1.8;

    /// <summary>Two directions count as the same if the cosine between them is above this.</summary>
    private const double SameDirectionCosine = 0.9999;

    private readonly Vec[] places;

    /// <summary>For each joint, the unit vectors along which a member, a support or another shape extends from it.</summary>
    private readonly List<Vec>[] occupiedDirections;

    private readonly List<(LabelRank Rank, Action Place)> waitingLabels = [];

    /// <param name="zoom">The size to draw the figure at, as a fraction of its usual size.</param>
    public PlaneScene(Sketch sketch, Canvas canvas, double zoom)
    {
        Sketch = sketch;
        Canvas = canvas;

        // One scale serves both axes, so that angles are true.
        var scale = zoom * UsualScale();
        places = [.. sketch.Joints.Select(joint => scale * joint.Position.OnPage())];
        foreach (var gap in sketch.Gaps.Where(gap => gap.Against is not null))
        {
            WidenGap(gap);
        }

        foreach (var cable in sketch.Members.Where(member => member.IsCable()))
        {
            AlignEndsWithPulleyRims(cable);
        }

        occupiedDirections = [.. sketch.Joints.Select(_ => new List<Vec>())];
        foreach (var (from, to) in Links())
        {
            Occupy(from, places[to] - places[from]);
            Occupy(to, places[from] - places[to]);
        }
    }

    public Sketch Sketch { get; }

    public Canvas Canvas { get; }

    /// <summary>Values that are given under the figure, as there is room only for their symbols in it.</summary>
    public List<Caption> Legend { get; } = [];

    public IEnumerable<int> Joints => Enumerable.Range(0, places.Length);

    /// <summary>The joints of each member and of each rigid body, in order.</summary>
    public IEnumerable<IReadOnlyList<int>> JointChains =>
        Sketch.Members.Select(member => member.Joints).Concat(Sketch.Bodies.Select(body => body.Joints));

    /// <summary>The mean of the joints' places.</summary>
    public Vec Centre => places.Aggregate((sum, place) => sum + place) / places.Length;

    /// <summary>Where a joint is on the page.</summary>
    public Vec PlaceOf(int joint) => places[joint];

    /// <summary>A direction or its opposite, whichever leads from a point away from the centre.</summary>
    public Vec AwayFromCentre(Vec direction, Vec point) => direction.Dot(point - Centre) < 0 ? -direction : direction;

    /// <summary>Keeps a label waiting until every shape is drawn.</summary>
    public void DeferLabel(LabelRank rank, Action place) => waitingLabels.Add((rank, place));

    public void PlaceDeferredLabels()
    {
        foreach (var label in waitingLabels.OrderBy(label => label.Rank))
        {
            label.Place();
        }
    }

    /// <summary>Records that a shape extends from a joint in a direction.</summary>
    public void Occupy(int joint, Vec direction) => occupiedDirections[joint].Add(direction.Unit());

    /// <summary>
    /// The cosine of the angle between a direction and the nearest occupied direction at a joint; −1 if none is occupied.
    /// </summary>
    public double Crowding(int joint, Vec direction) => occupiedDirections[joint].Select(direction.Dot).DefaultIfEmpty(-1).Max();

    /// <summary>Whether a shape already extends from the joint in exactly this direction.</summary>
    public bool IsOccupied(int joint, Vec direction) => Crowding(joint, direction) > SameDirectionCosine;

    public bool IsOnBody(int joint) => Sketch.Bodies.Any(body => body.Joints.Contains(joint));

    public bool IsPulley(int joint) => Sketch.Members.Any(member => member.Joints.Skip(1).SkipLast(1).Contains(joint));

    /// <summary>
    /// The only member at a joint, or the first of several that all have the same joints.
    /// Null if the joint has no member, has members that lead to different joints, is on a rigid body, or is a pulley.
    /// </summary>
    public SketchMember? LoneMember(int joint)
    {
        if (IsOnBody(joint))
        {
            return null;
        }

        var members = Sketch.Members.Where(member => member.Joints.Contains(joint)).ToList();
        var lieTogether = members.Count > 0 && members.TrueForAll(member => HaveSameJoints(member, members[0]));
        return lieTogether && !IsPulley(joint) ? members[0] : null;
    }

    /// <summary>Whether a member has a flat end at this joint, with which it makes contact when a gap closes.</summary>
    public bool IsFlatEnd(int joint) => LoneMember(joint) is not null && Sketch.Gaps.Any(gap => gap.Joint == joint || gap.Against == joint);

    /// <summary>How far the thing drawn at a joint reaches from its centre.</summary>
    public double Radius(int joint)
    {
        if (IsPulley(joint))
        {
            return PulleyRadius;
        }

        if (IsOnBody(joint))
        {
            return BeamHalf;
        }

        return IsFlatEnd(joint) ? 0 : PinRadius;
    }

    /// <summary>From a pulley's centre to where a straight piece of a cable meets its rim.</summary>
    /// <param name="index">The pulley's index among the cable's joints. The index of an end means the pulley next to that end.</param>
    /// <param name="along">The direction of the straight piece, toward the cable's last joint.</param>
    public Vec RimOffset(SketchMember cable, int index, Vec along)
    {
        var pulleyIndex = Math.Clamp(index, 1, cable.Joints.Count - 2);
        var before = Sketch.Joints[cable.Joints[pulleyIndex - 1]].Position.OnPage();
        var pulley = Sketch.Joints[cable.Joints[pulleyIndex]].Position.OnPage();
        var after = Sketch.Joints[cable.Joints[pulleyIndex + 1]].Position.OnPage();
        var turnsClockwise = (pulley - before).Cross(after - pulley) > 0;
        return (turnsClockwise ? -PulleyRadius : PulleyRadius) * along.Unit().Normal();
    }

    private static bool HaveSameJoints(SketchMember member, SketchMember other) =>
        member.Joints.Order().SequenceEqual(other.Joints.Order());

    private static double ScaleToFit(Area extent, double width, double height) =>
        Math.Min(width / Math.Max(extent.Width, 1e-9), height / Math.Max(extent.Height, 1e-9));

    /// <summary>The scale before any zoom, in points on the page per unit of length in the sketch.</summary>
    private double UsualScale()
    {
        var extent = Area.Around([.. Sketch.Joints.Select(joint => joint.Position)]);
        var smallest = ScaleToFit(extent, width: 280, height: 150);
        var largest = ScaleToFit(extent, width: 340, height: 230);
        var lengths = Links().Select(link => LengthForScale(link.From, link.To)).Where(length => length > 0);
        return Math.Clamp(ShortestMember / lengths.DefaultIfEmpty(1).Min(), smallest, largest);
    }

    private double LengthForScale(int from, int to)
    {
        var length = (Sketch.Joints[from].Position - Sketch.Joints[to].Position).Length;
        return IsOnBody(from) && IsOnBody(to) ? length * RigidShortening : length;
    }

    /// <summary>Each pair of joints that are neighbours on a member or a rigid body.</summary>
    private IEnumerable<(int From, int To)> Links() => JointChains.SelectMany(joints => joints.Zip(joints.Skip(1)));

    // A gap drawn to scale would be far too small to see, so one of its two joints is moved away from the other.
    private void WidenGap(SketchGap gap)
    {
        var near = gap.Joint;
        var far = gap.Against!.Value;
        var toward = gap.Toward.OnPage();
        var wanted = Radius(near) + Radius(far) + GapWidth;
        var shortfall = Math.Max(0, wanted - (places[far] - places[near]).Dot(toward));
        if (IsOnBody(far))
        {
            places[near] -= shortfall * toward;
        }
        else
        {
            places[far] += shortfall * toward;
        }
    }

    // A cable leaves a pulley at the rim, not at the centre.
    // Each free end is moved sideways by the same offset, so that the cable keeps its direction.
    private void AlignEndsWithPulleyRims(SketchMember cable)
    {
        var joints = cable.Joints;
        var firstPiece = places[joints[1]] - places[joints[0]];
        var lastPiece = places[joints[^1]] - places[joints[^2]];
        places[joints[0]] += ShiftOfEnd(cable, 0, firstPiece);
        places[joints[^1]] += ShiftOfEnd(cable, joints.Count - 1, lastPiece);
    }

    private Vec ShiftOfEnd(SketchMember cable, int index, Vec along)
    {
        var isFree = LoneMember(cable.Joints[index]) is not null;
        return isFree ? RimOffset(cable, index, along) : new Vec(0, 0);
    }
}
