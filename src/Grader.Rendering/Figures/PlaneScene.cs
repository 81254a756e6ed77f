using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>A plane figure while it is being drawn: where each joint is on the page, and what already leaves it.</summary>
internal sealed class PlaneScene
{
    public const double BeamHalf = 5;
    public const double PulleyRadius = 8;
    public const double GapWidth = 7;

    private const double ShortestMember = 76;

    private readonly Vec[] places;
    private readonly List<Vec>[] used;

    /// <param name="room">The share of the usual size to draw it at.</param>
    public PlaneScene(Sketch sketch, Canvas canvas, double room)
    {
        (Sketch, Canvas, used) = (sketch, canvas, [.. sketch.Joints.Select(_ => new List<Vec>())]);
        var size = Area.Around([.. sketch.Joints.Select(joint => joint.Position)]);
        double Fitting(double width, double height) => Math.Min(width / Math.Max(size.Width, 1e-9), height / Math.Max(size.Height, 1e-9));
        var shortest = Links()
            .Select(link =>
                (sketch.Joints[link.A].Position - sketch.Joints[link.B].Position).Length * (IsOnBody(link.A) && IsOnBody(link.B) ? 1.8 : 1)
            )
            .Where(length => length > 0);

        // One scale serves both axes, so that angles are true.
        var scale = room * Math.Clamp(ShortestMember / shortest.DefaultIfEmpty(1).Min(), Fitting(280, 150), Fitting(340, 230));
        places = [.. sketch.Joints.Select(joint => scale * OnPage(joint.Position))];
        sketch.Gaps.Where(gap => gap.Against is not null).ToList().ForEach(Widen);
        sketch.Members.Where(member => member.Joints.Count > 2).ToList().ForEach(HangFromRims);
        foreach (var (a, b) in Links())
        {
            Use(a, this[b] - this[a]);
            Use(b, this[a] - this[b]);
        }
    }

    public Sketch Sketch { get; }

    public Canvas Canvas { get; }

    /// <summary>Labels wait until every shape is drawn. Those with the least freedom, and so the lowest rank, go first.</summary>
    public List<(int Rank, Action Place)> Labels { get; } = [];

    /// <summary>Values that are given under the figure, as there is room only for their symbols in it.</summary>
    public List<Caption> Legend { get; } = [];

    public IEnumerable<int> Joints => Enumerable.Range(0, places.Length);

    public Vec Centre => places.Aggregate((a, b) => a + b) / places.Length;

    public Vec this[int joint] => places[joint];

    public static Vec OnPage(Vec direction) => direction with { Y = -direction.Y };

    public void Use(int joint, Vec direction) => used[joint].Add(direction.Unit());

    /// <summary>The cosine of the angle to the nearest thing that leaves the joint; −1 if nothing does.</summary>
    public double Crowding(int joint, Vec direction) => used[joint].Select(direction.Dot).DefaultIfEmpty(-1).Max();

    public bool IsOnBody(int joint) => Sketch.Bodies.Any(body => body.Joints.Contains(joint));

    public bool IsPulley(int joint) => Sketch.Members.Any(member => member.Joints.Skip(1).SkipLast(1).Contains(joint));

    /// <summary>The only member at a joint, or all of them if they lie together; null if there are others, or a body.</summary>
    public SketchMember? LoneMember(int joint) =>
        !IsOnBody(joint)
        && Sketch.Members.Where(m => m.Joints.Contains(joint)).ToList() is [var first, ..] members
        && members.TrueForAll(m => m.Joints.Order().SequenceEqual(first.Joints.Order()))
        && !IsPulley(joint)
            ? first
            : null;

    /// <summary>Whether a member ends flat here, to bear across a gap.</summary>
    public bool IsFace(int joint) => LoneMember(joint) is not null && Sketch.Gaps.Any(gap => gap.Joint == joint || gap.Against == joint);

    /// <summary>How far the thing drawn at a joint reaches from its centre.</summary>
    public double Radius(int joint) =>
        IsPulley(joint) ? PulleyRadius
        : IsOnBody(joint) ? BeamHalf
        : IsFace(joint) ? 0
        : 3.5;

    /// <summary>Where a cable's straight piece meets the rim at one of its joints, from that joint.</summary>
    public Vec Rim(SketchMember cable, int position, Vec along)
    {
        var pulley = Math.Clamp(position, 1, cable.Joints.Count - 2);
        Vec At(int i) => OnPage(Sketch.Joints[cable.Joints[i]].Position);
        return ((At(pulley) - At(pulley - 1)).Cross(At(pulley + 1) - At(pulley)) > 0 ? -PulleyRadius : PulleyRadius)
            * along.Unit().Normal();
    }

    private IEnumerable<(int A, int B)> Links() =>
        Sketch
            .Members.Select(member => member.Joints)
            .Concat(Sketch.Bodies.Select(body => body.Joints))
            .SelectMany(joints => joints.Zip(joints.Skip(1)));

    // A gap is far too small to see, so one side is drawn back.
    private void Widen(SketchGap gap)
    {
        var (near, far, toward) = (gap.Joint, gap.Against!.Value, OnPage(gap.Toward));
        var lacking = Math.Max(0, Radius(near) + Radius(far) + GapWidth - (places[far] - places[near]).Dot(toward));
        places[IsOnBody(far) ? near : far] += (IsOnBody(far) ? -lacking : lacking) * toward;
    }

    // A cable leaves the rim, not the centre, so a free end moves over to keep its direction.
    private void HangFromRims(SketchMember cable)
    {
        var (joints, last) = (cable.Joints, cable.Joints.Count - 1);
        foreach (
            var (end, along) in new[]
            {
                (0, places[joints[1]] - places[joints[0]]),
                (last, places[joints[last]] - places[joints[last - 1]]),
            }
        )
        {
            places[joints[end]] += LoneMember(joints[end]) is null ? default : Rim(cable, end, along);
        }
    }
}
