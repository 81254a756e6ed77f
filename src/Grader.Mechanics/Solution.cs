namespace Grader.Mechanics;

/// <summary>A solved structure. Joints, members, gaps and bodies are asked for by index; results are in SI units.</summary>
public sealed class Solution
{
    private readonly Equations equations;
    private readonly LinearState state;

    internal Solution(Equations equations, LinearState state)
    {
        this.equations = equations;
        this.state = state;
        Members =
        [
            .. equations.Elements.Select((element, m) => new MemberSolution(element, Carried(element.Member, state.Forces[m]), this)),
        ];
    }

    public Structure Structure => equations.Structure;

    public IReadOnlyList<MemberSolution> Members { get; }

    /// <summary>The degree of static indeterminacy, counting the gaps that bear and the members that are taut.</summary>
    /// <remarks>Judged from the result, since round-off decides whether the search ends holding a limit that has no force.</remarks>
    public int Indeterminacy =>
        equations.Indeterminacy([
            .. Enumerable.Range(0, equations.Limits.Count).Where(i => i < Structure.Gaps.Count ? Contact(i) > 0 : Touches(i)),
        ]);

    public Vec Displacement(int joint)
    {
        var (x, y) = state.Displacements.AtJoint(joint);
        return new Vec(Clean(x, state.DisplacementSize), Clean(y, state.DisplacementSize));
    }

    /// <summary>In radians, counter-clockwise.</summary>
    public double Rotation(int body) =>
        Clean(state.Displacements[2 * Structure.Joints.Count + body], state.DisplacementSize) / equations.BodyRadii[body];

    /// <summary>The force of supports and walls on a joint.</summary>
    public Vec Reaction(int joint)
    {
        var supports = Structure.Supports.Select(
            (s, i) => s.Joint == joint ? -state.Multipliers[equations.FirstSupport + i] * s.Direction : default
        );
        var walls = Structure.Gaps.Select((g, i) => g.Joint == joint && g.Against is null ? -Contact(i) * g.Toward : default);
        var (x, y) = supports.Concat(walls).Aggregate(default(Vec), (sum, force) => sum + force);
        return new Vec(CleanForce(x), CleanForce(y));
    }

    /// <summary>Whether the two sides touch, even if only just.</summary>
    public bool IsClosed(int gap) => Touches(gap);

    /// <summary>The force across a gap; never negative.</summary>
    public double Contact(int gap) =>
        Array.IndexOf(state.Active, gap) is var i and >= 0 ? Math.Max(0, CleanForce(state.Multipliers[equations.Restraints.Count + i])) : 0;

    internal double CleanForce(double force) => Clean(force, state.ForceSize);

    private bool Touches(int limit) =>
        equations.Limits[limit].Row.Dot(state.Displacements)
        >= equations.Limits[limit].Value - Tolerances.Touching * state.DisplacementSize;

    // Round-off may leave a one-way member a trace of the force that it cannot carry.
    private static double Carried(Member member, double force) =>
        member.Carries switch
        {
            Carries.TensionOnly => Math.Max(0, force),
            Carries.CompressionOnly => Math.Min(0, force),
            _ => force,
        };

    private static double Clean(double value, double size) => Math.Abs(value) <= Tolerances.RoundOff * size ? 0 : value;
}
