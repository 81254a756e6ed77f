using Grader.Problems;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>Where the joints and members of a structure along one axis stand: u is along the axis and v across, both in points.</summary>
internal sealed class BarLayout
{
    // Half the drawn thickness of the thickest member: UniformHalf if all bars are solid and equally thick, and otherwise VariedHalf.
    private const double UniformHalf = 10;
    private const double VariedHalf = 19;

    private static readonly Band BandOfJointWithoutMembers = new(-8, 8);

    private readonly Sketch sketch;

    /// <summary>Where each joint is along the axis, in the sketch's units.</summary>
    private readonly double[] coordinates;

    /// <param name="roomFor">The room that a label of some captions needs.</param>
    public BarLayout(Sketch sketch, Func<IEnumerable<Caption>, LabelRoom> roomFor)
    {
        this.sketch = sketch;
        var isUpright = sketch.IsUpright;
        coordinates = [.. sketch.Joints.Select(joint => isUpright ? joint.Position.Y : joint.Position.X)];
        List<SketchMember> members = [.. sketch.Members, .. RigidBodiesAsMembers()];

        var spacing = new BarSpacing(sketch, members, coordinates, roomFor);
        U = spacing.PlaceJoints();
        Dimensions = spacing.Measures.FindAll(measure => BarSpacing.HasCaption(measure) && measure.IsDrawn);

        var isUniform = members.Where(member => member.Look == Look.Bar).All(IsSolidAndThickest);
        var thickestHalf = isUniform ? UniformHalf : VariedHalf;
        Bars = members.ConvertAll(member => new PlacedBar(member, U, thickestHalf));
        BarLanes.Arrange(Bars, roomFor);
    }

    public List<PlacedBar> Bars { get; }

    /// <summary>The distances that are drawn as dimensions.</summary>
    public List<Measure> Dimensions { get; }

    /// <summary>Where each joint is along the axis.</summary>
    public double[] U { get; }

    /// <summary>The two joints that a measure runs between.</summary>
    public (int From, int To) EndsOf(Measure measure)
    {
        var from = JointsAt(measure.From).MaxBy(joint => U[joint]);
        var to = JointsAt(measure.To).MinBy(joint => U[joint]);
        return (from, to);
    }

    public IEnumerable<PlacedBar> BarsAt(int joint) => Bars.Where(bar => bar.Meets(joint));

    /// <summary>The members that go past a joint without meeting it.</summary>
    public IEnumerable<PlacedBar> BarsPassing(int joint) => Bars.Where(bar => !bar.Meets(joint) && bar.Passes(U[joint]));

    /// <summary>The joint's members that leave it toward a side, −1 or 1.</summary>
    public IEnumerable<PlacedBar> BarsLeaving(int joint, int side) => BarsAt(joint).Where(bar => bar.GoesBeyond(U[joint], side));

    /// <summary>Whether one of the joint's members leaves it toward a side, −1 or 1.</summary>
    public bool Continues(int joint, int side) => BarsLeaving(joint, side).Any();

    /// <summary>
    /// The band across the axis that covers the joint's members, and the members of the joints that are rigidly joined to it or may touch
    /// it across a gap.
    /// </summary>
    public Band BandOf(int joint)
    {
        int[] joints = [.. RigidNeighbours(joint), .. GapNeighbours(joint), joint];
        return Band.Around(joints.SelectMany(BandsOfBarsAt).DefaultIfEmpty(BandOfJointWithoutMembers));
    }

    /// <summary>How far each of a joint's members reaches across the axis there.</summary>
    public IEnumerable<Band> BandsOfBarsAt(int joint) => BarsAt(joint).Select(bar => bar.BandAt(joint));

    private static bool IsSolidAndThickest(SketchMember member) => member.Outer.Min() > 0.99 && member.Inner.Max() == 0;

    /// <summary>A rigid body that has a length along the axis is drawn as one more bar.</summary>
    private IEnumerable<SketchMember> RigidBodiesAsMembers()
    {
        foreach (var body in sketch.Bodies)
        {
            var joints = body.Joints.OrderBy(joint => coordinates[joint]).ToList();
            if (coordinates[joints[0]] < coordinates[joints[^1]])
            {
                yield return new SketchMember(joints, Look.Bar, Outer: [1, 1], Inner: [0, 0], Material: 1)
                {
                    Notes = [new Caption("rigid")],
                };
            }
        }
    }

    private IEnumerable<int> JointsAt(double coordinate) =>
        Enumerable.Range(0, coordinates.Length).Where(joint => coordinates[joint] == coordinate);

    /// <summary>The joints that are on a rigid body with this one, and at the same place along the axis.</summary>
    private IEnumerable<int> RigidNeighbours(int joint)
    {
        var bodies = sketch.Bodies.Where(body => body.Joints.Contains(joint));
        return bodies.SelectMany(body => body.Joints).Where(other => U[other] == U[joint]);
    }

    /// <summary>The joints across a gap from this joint, but only those that one of this joint's members extends past.</summary>
    private IEnumerable<int> GapNeighbours(int joint)
    {
        foreach (var gap in sketch.Gaps)
        {
            if (gap.Against is { } against && (gap.Joint == joint || against == joint))
            {
                var other = gap.Joint == joint ? against : gap.Joint;
                if (BarsPassing(other).Any(bar => bar.Meets(joint)))
                {
                    yield return other;
                }
            }
        }
    }
}
