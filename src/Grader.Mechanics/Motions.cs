namespace Grader.Mechanics;

/// <summary>
/// The displacements that some constraints still allow: <see cref="Origin"/> plus any combination of <see cref="Basis"/>.
/// Constraints are eliminated one by one, by Gaussian elimination on geometry alone, so that what counts as free to move
/// never depends on how stiff the members are.
/// </summary>
internal sealed class Motions
{
    // Each constraint, with the motion that it took away; none for a constraint that earlier ones already implied.
    private readonly List<(Row Row, double[]? Pivot)> constraints = [];

    /// <summary>Every motion of the given unknowns; the rest stay at zero.</summary>
    public Motions(int size, int[] unknowns)
    {
        Origin = new double[size];
        Basis = new List<double[]>(unknowns.Length);
        foreach (var unknown in unknowns)
        {
            Basis.Add(new double[size]);
            Basis[^1][unknown] = 1;
        }
    }

    /// <summary>The motions of another set, about a zero origin.</summary>
    public Motions(Motions other)
    {
        Origin = new double[other.Origin.Length];
        Basis = other.Basis.ConvertAll(motion => (double[])motion.Clone());
    }

    public double[] Origin { get; }

    public List<double[]> Basis { get; }

    /// <summary>Imposes row · u = value. Returns false, changing nothing, if the row can no longer vary.</summary>
    public bool Restrict(Row row, double value)
    {
        var (best, rate) = (-1, 0.0);
        for (var i = 0; i < Basis.Count; i++)
        {
            var candidate = row.Dot(Basis[i]);
            if (Math.Abs(candidate) > Math.Max(Math.Abs(rate), Tolerances.Geometry))
            {
                (best, rate) = (i, candidate);
            }
        }

        var pivot = best < 0 ? null : Basis[best];
        constraints.Add((row, pivot));
        if (pivot is null)
        {
            return false;
        }

        Basis.RemoveAt(best);
        Origin.Add((value - row.Dot(Origin)) / rate, pivot);
        foreach (var motion in Basis)
        {
            if (row.Dot(motion) is var share and not 0)
            {
                motion.Add(-share / rate, pivot);
            }
        }

        return true;
    }

    /// <summary>
    /// The multiplier λ of each constraint, in the order imposed, such that Σ λ · row makes up the given forces.
    /// What the constraints cannot take is left in <paramref name="forces"/>.
    /// </summary>
    public double[] Absorb(double[] forces)
    {
        // A pivot does no work against earlier constraints, so the last multiplier comes first.
        var multipliers = new double[constraints.Count];
        for (var i = constraints.Count - 1; i >= 0; i--)
        {
            if (constraints[i] is (var row, { } pivot))
            {
                multipliers[i] = forces.Dot(pivot) / row.Dot(pivot);
                row.AddTo(forces, -multipliers[i]);
            }
        }

        return multipliers;
    }

    /// <summary>A redundant row as a combination of the constraints.</summary>
    public double[] Express(Row row)
    {
        var dense = new double[Origin.Length];
        row.AddTo(dense, 1);
        return Absorb(dense);
    }
}
