namespace Grader.Mechanics;

/// <summary>
/// The displacements that some constraints still allow: <see cref="Origin"/> plus any combination of <see cref="Basis"/>.
/// Constraints are eliminated one by one, by Gaussian elimination on geometry alone, so that what counts as free to move
/// never depends on how stiff the members are.
/// </summary>
internal sealed class Motions
{
    // Each constraint, with its pivot: the motion that it removed from the basis. Null if earlier constraints already implied it.
    private readonly List<(SparseRow Row, double[]? Pivot)> constraints = [];

    /// <summary>Every motion of the given unknowns; the rest stay at zero.</summary>
    public Motions(int size, int[] unknowns)
    {
        Origin = new double[size];
        Basis = new List<double[]>(unknowns.Length);
        foreach (var unknown in unknowns)
        {
            var motion = new double[size];
            motion[unknown] = 1;
            Basis.Add(motion);
        }
    }

    /// <summary>Copies the basis of another set of motions, and starts with a zero origin.</summary>
    public Motions(Motions other)
    {
        Origin = new double[other.Origin.Length];
        Basis = other.Basis.ConvertAll(motion => (double[])motion.Clone());
    }

    public double[] Origin { get; }

    public List<double[]> Basis { get; }

    /// <summary>Imposes row · u = value.</summary>
    /// <returns>False if earlier constraints already fix the row. It is still recorded, and its multiplier is zero.</returns>
    public bool Restrict(SparseRow row, double value)
    {
        // The pivot is the motion that changes the row fastest.
        var pivotIndex = -1;
        var pivotRate = 0.0;
        for (var i = 0; i < Basis.Count; i++)
        {
            var rate = row.Dot(Basis[i]);
            if (Math.Abs(rate) > Math.Max(Math.Abs(pivotRate), Tolerances.Geometry))
            {
                pivotIndex = i;
                pivotRate = rate;
            }
        }

        var pivot = pivotIndex < 0 ? null : Basis[pivotIndex];
        constraints.Add((row, pivot));
        if (pivot is null)
        {
            return false;
        }

        Basis.RemoveAt(pivotIndex);
        Origin.AddScaled((value - row.Dot(Origin)) / pivotRate, pivot);
        foreach (var motion in Basis)
        {
            var rate = row.Dot(motion);
            if (rate != 0)
            {
                motion.AddScaled(-rate / pivotRate, pivot);
            }
        }

        return true;
    }

    /// <summary>
    /// The multiplier λ of each constraint, in the order imposed, such that Σ λ · row makes up the given forces.
    /// What the constraints cannot take is left in <paramref name="forces"/>.
    /// </summary>
    public double[] SolveMultipliers(double[] forces)
    {
        // A pivot does no work against earlier constraints, so the last multiplier comes first.
        var multipliers = new double[constraints.Count];
        for (var i = constraints.Count - 1; i >= 0; i--)
        {
            var (row, pivot) = constraints[i];
            if (pivot is not null)
            {
                multipliers[i] = forces.Dot(pivot) / row.Dot(pivot);
                row.AddTo(forces, -multipliers[i]);
            }
        }

        return multipliers;
    }

    /// <summary>A redundant row as a combination of the constraints.</summary>
    public double[] ExpressInConstraints(SparseRow row)
    {
        var dense = new double[Origin.Length];
        row.AddTo(dense, 1);
        return SolveMultipliers(dense);
    }
}
