using Grader.Problems;
using Grader.Rendering.Figures.Drafting;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>A member with its position and size on the page, in points: u is along the axis, and v across it.</summary>
internal sealed class PlacedBar
{
    private const double WireHalfWidth = 1;
    private const double ThinnestBarHalf = 2.5;
    private const double ThinnestTipHalf = 0.2;
    private const double NarrowestBoreHalf = 1.5;
    private const double ThinnestWall = 2.5;

    /// <summary>The space that is shown around a core which does not fill its tube.</summary>
    private const double CoreClearance = 2;

    /// <param name="jointU">Where each joint is along the axis.</param>
    /// <param name="thickestHalf">Half the thickness at which the thickest member is drawn.</param>
    public PlacedBar(SketchMember member, double[] jointU, double thickestHalf)
    {
        Member = member;
        LowU = Math.Min(jointU[FirstJoint], jointU[LastJoint]);
        HighU = Math.Max(jointU[FirstJoint], jointU[LastJoint]);
        OuterHalves = [.. member.Outer.Select(size => OuterHalf(member, size, thickestHalf))];
        InnerHalves = new double[member.Inner.Count];
        foreach (var (i, bore) in member.Inner.Index())
        {
            if (bore > 0)
            {
                InnerHalves[i] = Math.Max(NarrowestBoreHalf, Math.Min(bore * thickestHalf, OuterHalves[i] - ThinnestWall));
                OuterHalves[i] = Math.Max(OuterHalves[i], InnerHalves[i] + ThinnestWall);
            }
        }
    }

    public SketchMember Member { get; }

    public int FirstJoint => Member.Joints[0];

    public int LastJoint => Member.Joints[^1];

    /// <summary>Where it begins along the axis, whichever of its joints is there.</summary>
    public double LowU { get; }

    public double HighU { get; }

    public double Length => HighU - LowU;

    /// <summary>Half its thickness, sampled evenly from its first joint to its last.</summary>
    public double[] OuterHalves { get; }

    /// <summary>Half its bore at each sample; zero where it is solid.</summary>
    public double[] InnerHalves { get; }

    /// <summary>Where its centre line is, across the axis.</summary>
    public double Centre { get; set; }

    public double GreatestHalf => OuterHalves.Max();

    public bool IsHollow => InnerHalves.Any(half => half > 0);

    /// <summary>How far it reaches across the axis where it is thickest.</summary>
    public Band Band => new(Centre - GreatestHalf, Centre + GreatestHalf);

    /// <summary>How far it reaches across the axis at one of its joints.</summary>
    public Band BandAt(int joint)
    {
        var half = joint == FirstJoint ? OuterHalves[0] : OuterHalves[^1];
        return new Band(Centre - half, Centre + half);
    }

    public bool Meets(int joint) => Member.Joints.Contains(joint);

    /// <summary>Whether a position along the axis is strictly between the member's ends.</summary>
    public bool Passes(double u) => LowU < u && u < HighU;

    /// <summary>Whether the member extends past a position along the axis, toward a side, −1 or 1.</summary>
    public bool GoesBeyond(double u, int side) => side > 0 ? HighU > u : LowU < u;

    /// <summary>Whether the two share a stretch of the axis.</summary>
    public bool Overlaps(PlacedBar other) => LowU < other.HighU && other.LowU < HighU;

    /// <summary>Whether it is a tube that another member fits inside. A spring or a wire fits in any.</summary>
    public bool CanHold(PlacedBar core) =>
        Member.IsTube() && (core.Member.Look != Look.Bar || core.Member.Outer.Max() <= 1.001 * Member.Inner.Min());

    /// <summary>Widens a tube so that, however thin its wall is drawn, it shows room for its core.</summary>
    public void WidenFor(PlacedBar core)
    {
        var isLoose = core.Member.Outer.Max() < 0.999 * Member.Inner.Min();
        var neededHalf = isLoose ? core.GreatestHalf + CoreClearance : core.GreatestHalf;
        var extra = Math.Max(0, neededHalf - InnerHalves.Min());
        for (var i = 0; i < OuterHalves.Length; i++)
        {
            OuterHalves[i] += extra;
            InnerHalves[i] += extra;
        }
    }

    private static double OuterHalf(SketchMember member, double size, double thickestHalf)
    {
        switch (member.Look)
        {
            case Look.Spring:
                return DraftingSymbols.SpringHalfWidth;
            case Look.Wire:
                return WireHalfWidth;
            default:
                // A thin member is thickened as a whole, so that a taper stays straight.
                var leastScale = ThinnestBarHalf / Math.Max(member.Outer.Max(), 1e-9);
                return Math.Max(ThinnestTipHalf, size * Math.Max(thickestHalf, leastScale));
        }
    }
}
