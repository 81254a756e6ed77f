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
        Members = [.. equations.Elements.Select(SolutionOf)];
    }

    public Structure Structure => equations.Structure;

    public IReadOnlyList<MemberSolution> Members { get; }

    /// <summary>
    /// The degree of static indeterminacy, counting the gaps that carry a force and the one-way members that are not slack.
    /// </summary>
    /// <remarks>
    /// This is judged from the forces and displacements, not from the solver's active limits. Round-off decides whether a limit
    /// that carries no force is still active when the search ends.
    /// </remarks>
    public int Indeterminacy
    {
        get
        {
            var heldLimits = Enumerable.Range(0, equations.Limits.Count).Where(IsHeld).ToList();
            return equations.Indeterminacy(heldLimits);
        }
    }

    public Vec Displacement(int joint)
    {
        var (x, y) = state.Displacements.AtJoint(joint);
        return new Vec(WithoutRoundOff(x, state.DisplacementSize), WithoutRoundOff(y, state.DisplacementSize));
    }

    /// <summary>In radians, counter-clockwise.</summary>
    public double Rotation(int body)
    {
        var arc = state.Displacements[equations.RotationUnknown(body)];
        return WithoutRoundOff(arc, state.DisplacementSize) / equations.BodyRadii[body];
    }

    /// <summary>The force of supports and walls on a joint.</summary>
    public Vec Reaction(int joint)
    {
        var total = default(Vec);
        for (var i = 0; i < Structure.Supports.Count; i++)
        {
            var support = Structure.Supports[i];
            if (support.Joint == joint)
            {
                total += -state.Multipliers[equations.FirstSupport + i] * support.Direction;
            }
        }

        for (var i = 0; i < Structure.Gaps.Count; i++)
        {
            var gap = Structure.Gaps[i];
            if (gap.Joint == joint && gap.Against is null)
            {
                total += -Contact(i) * gap.Toward;
            }
        }

        return new Vec(ForceWithoutRoundOff(total.X), ForceWithoutRoundOff(total.Y));
    }

    /// <summary>Whether the two sides touch, even if only just.</summary>
    public bool IsClosed(int gap) => Touches(gap);

    /// <summary>The force across a gap; never negative.</summary>
    public double Contact(int gap)
    {
        var place = Array.IndexOf(state.ActiveLimits, gap);
        return place < 0 ? 0 : Math.Max(0, ForceWithoutRoundOff(state.ForceOnActiveLimit(place)));
    }

    internal double ForceWithoutRoundOff(double force) => WithoutRoundOff(force, state.ForceSize);

    private MemberSolution SolutionOf(Element element, int index)
    {
        var firstForce = CarriedForce(element.Member, state.Forces[index]);
        return new MemberSolution(element, firstForce, this);
    }

    // A gap is held if it bears a force, and a one-way member if it has no slack.
    private bool IsHeld(int limit) => equations.IsGap(limit) ? Contact(limit) > 0 : Touches(limit);

    private bool Touches(int limit)
    {
        var (row, value, _) = equations.Limits[limit];
        return row.Dot(state.Displacements) >= value - Tolerances.Touching * state.DisplacementSize;
    }

    // Round-off may leave a one-way member a trace of the force that it cannot carry.
    private static double CarriedForce(Member member, double force) =>
        member.Carries switch
        {
            Carries.TensionOnly => Math.Max(0, force),
            Carries.CompressionOnly => Math.Min(0, force),
            _ => force,
        };

    private static double WithoutRoundOff(double value, double size) => Math.Abs(value) <= Tolerances.RoundOff * size ? 0 : value;
}
