namespace Grader.Mechanics;

/// <summary>The state of one member of a solved structure, at any distance s from its first joint.</summary>
public sealed class MemberSolution
{
    /// <summary>The search for the largest stress starts by sampling the ends of this many equal intervals.</summary>
    private const int Intervals = 64;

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

    public double Force(double s) => solution.ForceWithoutRoundOff(firstForce - element.LoadTo(OnMember(s)));

    public double Area(double s) => element.AreaAt(OnMember(s));

    public double Stress(double s) => Force(s) / Area(s);

    /// <summary>Elastic and thermal.</summary>
    public double Strain(double s)
    {
        if (Length > 0)
        {
            return Force(s) / element.RigidityAt(OnMember(s)) + element.Member.ThermalStrain.At(OnMember(s));
        }

        throw element.Error("has no length, so it has no strain");
    }

    /// <summary>The displacement along the member. Misfit and slack are spread evenly over its length.</summary>
    public double Displacement(double s)
    {
        var joints = element.Member.Joints;
        var start = solution.Displacement(joints[0]).Dot(element.Directions[0]);
        var distance = OnMember(s);
        if (distance == 0)
        {
            return start;
        }

        var stretch = -joints.Select((joint, i) => solution.Displacement(joint).Dot(element.PullAt(i))).Sum();
        var elongationSoFar = element.ElongationTo(distance, Force(0));
        var misfitAndSlack = stretch - Elongation;
        return start + elongationSoFar + misfitAndSlack * distance / Length;
    }

    /// <summary>The largest magnitude of the stress along the member.</summary>
    public double MaxStress()
    {
        if (element.Member is { Area.IsConstant: true, LineLoad.IsConstant: true })
        {
            return Math.Max(StressMagnitude(0), StressMagnitude(Length));
        }

        double[] samples = [.. Enumerable.Range(0, Intervals + 1).Select(i => StressMagnitude(SamplePoint(i)))];
        var peaks = new List<double>();
        for (var i = 0; i <= Intervals; i++)
        {
            var exceedsPrevious = i == 0 || samples[i] > samples[i - 1];
            var reachesNext = i == Intervals || samples[i] >= samples[i + 1];
            if (exceedsPrevious && reachesNext)
            {
                var peakAt = GoldenSection.Peak(StressMagnitude, SamplePoint(i - 1), SamplePoint(i + 1));
                peaks.Add(StressMagnitude(peakAt));
            }
        }

        return peaks.Concat(samples).Max();
    }

    private double StressMagnitude(double s) => Math.Abs(Stress(s));

    private double SamplePoint(int i) => Length * Math.Clamp(i, 0, Intervals) / Intervals;

    /// <summary>Clamps a distance that round-off has put just beyond an end of the member. A distance further out is an error.</summary>
    private double OnMember(double s)
    {
        var isOnMember = s >= -Tolerances.Geometry * Length && s <= (1 + Tolerances.Geometry) * Length;
        if (!isOnMember)
        {
            throw element.Error(FormattableString.Invariant($"is {Length:G6} m long, so it has no point {s:G6} m from its first joint"));
        }

        return Math.Clamp(s, 0, Length);
    }
}
