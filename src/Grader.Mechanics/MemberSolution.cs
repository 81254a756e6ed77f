namespace Grader.Mechanics;

/// <summary>The state of one member of a solved structure, at any distance s from its first joint.</summary>
public sealed class MemberSolution
{
    private readonly Element element;
    private readonly double firstForce;
    private readonly Solution solution;

    internal MemberSolution(Element element, double firstForce, Solution solution)
    {
        this.element = element;
        this.firstForce = firstForce;
        this.solution = solution;
    }

    public double Length => element.Length;

    /// <summary>The force for a unit elongation.</summary>
    public double Stiffness => 1 / element.Flexibility;

    /// <summary>The member's own change of length: elastic and thermal, without its misfit or slack.</summary>
    public double Elongation => element.ElongationTo(Length, Force(0));

    public double Force(double s) => solution.CleanForce(firstForce - element.LoadTo(Within(s)));

    public double Area(double s) => element.AreaAt(Within(s));

    public double Stress(double s) => Force(s) / Area(s);

    /// <summary>Elastic and thermal.</summary>
    public double Strain(double s) =>
        Length > 0
            ? Force(s) / element.RigidityAt(Within(s)) + element.Member.ThermalStrain.At(Within(s))
            : throw element.Error("has no length, so it has no strain");

    /// <summary>The displacement along the member. Misfit and slack are spread evenly over its length.</summary>
    public double Displacement(double s)
    {
        var joints = element.Member.Joints;
        var start = solution.Displacement(joints[0]).Dot(element.Directions[0]);
        if (Within(s) == 0)
        {
            return start;
        }

        var stretch = -joints.Select((joint, i) => solution.Displacement(joint).Dot(element.PullAt(i))).Sum();
        return start + element.ElongationTo(Within(s), Force(0)) + (stretch - Elongation) * Within(s) / Length;
    }

    /// <summary>The largest magnitude of the stress along the member.</summary>
    public double MaxStress()
    {
        double Size(double s) => Math.Abs(Stress(s));
        if (element.Member is { Area.IsConstant: true, LineLoad.IsConstant: true })
        {
            return Math.Max(Size(0), Size(Length));
        }

        const int Intervals = 64;
        double At(int i) => Length * Math.Clamp(i, 0, Intervals) / Intervals;
        double[] samples = [.. Enumerable.Range(0, Intervals + 1).Select(i => Size(At(i)))];
        return Enumerable
            .Range(0, Intervals + 1)
            .Where(i => (i == 0 || samples[i] > samples[i - 1]) && (i == Intervals || samples[i] >= samples[i + 1]))
            .Select(i => Size(GoldenSection.Peak(Size, At(i - 1), At(i + 1))))
            .Concat(samples)
            .Max();
    }

    private double Within(double s) =>
        s >= -Tolerances.Geometry * Length && s <= (1 + Tolerances.Geometry) * Length
            ? Math.Clamp(s, 0, Length)
            : throw element.Error(FormattableString.Invariant($"is {Length:G6} m long, so it has no point {s:G6} m from its first joint"));
}
