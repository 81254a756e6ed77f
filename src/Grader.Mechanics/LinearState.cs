namespace Grader.Mechanics;

/// <summary>The structure solved with a given set of gaps closed and one-way members taut.</summary>
internal sealed class LinearState
{
    private const int MostRefinements = 40;

    /// <summary>A residual below this fraction of the forces is beyond the precision of a double.</summary>
    private const double NegligibleResidual = 1e-16;

    private readonly Equations equations;

    public LinearState(Equations equations, IReadOnlyList<int> activeLimits)
    {
        this.equations = equations;
        ActiveLimits = [.. activeLimits];
        Motions = equations.AllowedMotions(activeLimits);
        var free = equations.UnstrainedMotions(Motions);
        Drift = DrivenMotion(free);
        if (Drift is null)
        {
            HoldStill(free);
            Solve();
        }
    }

    /// <summary>Those of <see cref="Equations.Limits"/> that are held as equalities.</summary>
    public int[] ActiveLimits { get; }

    public Motions Motions { get; }

    /// <summary>
    /// A motion that strains no member and that the loads drive; null if there is none. If there is one, the displacements, forces and
    /// multipliers are left empty.
    /// </summary>
    public double[]? Drift { get; }

    public double[] Displacements { get; private set; } = [];

    /// <summary>N₀ of each member.</summary>
    public double[] Forces { get; private set; } = [];

    /// <summary>For each restraint and then each active limit, the force that the structure exerts on it.</summary>
    public double[] Multipliers { get; private set; } = [];

    /// <summary>The scale of the forces, to judge round-off by.</summary>
    public double ForceSize => Math.Max(equations.LoadSize, Forces.LargestMagnitude());

    /// <summary>The scale of the displacements, to judge round-off by.</summary>
    public double DisplacementSize => Math.Max(equations.ImposedSize, Displacements.LargestMagnitude());

    /// <param name="place">The limit's index in <see cref="ActiveLimits"/>.</param>
    public double ForceOnActiveLimit(int place) => Multipliers[equations.Restraints.Count + place];

    private double[]? DrivenMotion(Motions free)
    {
        double[]? drift = null;
        foreach (var motion in free.Basis)
        {
            var work = equations.Loads.Dot(motion);
            if (Math.Abs(work) > Tolerances.Equilibrium / 10 * equations.LoadSize * motion.LargestMagnitude())
            {
                drift ??= new double[equations.Size];
                drift.AddScaled(work / equations.LoadSize, motion);
            }
        }

        return drift;
    }

    // A free motion that no load drives is harmless, but leaves the displacements undetermined. Each one is removed by holding the first
    // joint that it would move, in the direction in which that joint would move.
    private void HoldStill(Motions free)
    {
        for (var joint = 0; joint < equations.Structure.Joints.Count; joint++)
        {
            for (var axis = 0; axis < 2 && free.Basis.Count > 0; axis++)
            {
                var largestMove = free.Basis.Select(motion => motion.AtJoint(joint)).MaxBy(move => move.Dot(move));
                if (largestMove.Length > Tolerances.Geometry)
                {
                    HoldIfFree(free, new SparseRow().Add(joint, largestMove / largestMove.Length));
                }
            }
        }

        for (var body = 0; body < equations.Structure.Bodies.Count; body++)
        {
            HoldIfFree(free, new SparseRow().Add(equations.RotationUnknown(body), 1));
        }
    }

    private void HoldIfFree(Motions free, SparseRow row)
    {
        if (free.Restrict(row, 0))
        {
            Motions.Restrict(row, 0);
        }
    }

    private void Solve()
    {
        Displacements = (double[])Motions.Origin.Clone();
        Forces = ForcesFromDisplacements();
        if (Motions.Basis.Count > 0)
        {
            MoveToEquilibrium();
        }

        // In an unloaded structure that can expand freely under its temperature change and misfit, the computed forces are only
        // round-off.
        if (equations.LoadSize == 0 && AreForcesRoundOff())
        {
            Array.Clear(Forces);
        }

        Multipliers = Motions.SolveMultipliers(equations.UnbalancedForces(Forces));
    }

    // The stiffness method with iterative refinement. Forces are corrected alongside the displacements rather than
    // recomputed from them, so a very stiff member's force does not drown in the round-off of its joints' displacements.
    private void MoveToEquilibrium()
    {
        var stiffness = new StiffnessMatrix(equations, Motions.Basis);
        var previousSize = double.PositiveInfinity;
        for (var pass = 0; pass < MostRefinements; pass++)
        {
            var residual = stiffness.Residual(Forces);
            var size = residual.LargestMagnitude();
            var hasConverged = pass > 1 && (size >= previousSize || size <= NegligibleResidual * ForceSize);
            if (size == 0 || hasConverged)
            {
                return;
            }

            previousSize = size;
            var step = CombineMotions(stiffness.Solve(residual));
            Displacements.AddScaled(1, step);
            if (pass == 0)
            {
                // Before the first step the joints are held, so a stiff member on a moving support has a huge force. Correcting that
                // force would keep its round-off, so the forces are computed afresh instead.
                Forces = ForcesFromDisplacements();
            }
            else
            {
                CorrectForces(step);
            }
        }
    }

    private double[] CombineMotions(double[] amounts)
    {
        var combined = new double[equations.Size];
        for (var i = 0; i < Motions.Basis.Count; i++)
        {
            combined.AddScaled(amounts[i], Motions.Basis[i]);
        }

        return combined;
    }

    private double[] ForcesFromDisplacements()
    {
        var forces = new double[equations.Elements.Length];
        for (var m = 0; m < forces.Length; m++)
        {
            var element = equations.Elements[m];
            var stretch = equations.Stretches[m].Dot(Displacements);
            forces[m] = (stretch - element.FreeStretch) / element.Flexibility;
        }

        return forces;
    }

    private void CorrectForces(double[] step)
    {
        for (var m = 0; m < Forces.Length; m++)
        {
            Forces[m] += equations.Stretches[m].Dot(step) / equations.Elements[m].Flexibility;
        }
    }

    private bool AreForcesRoundOff()
    {
        var negligibleStretch = 10 * Tolerances.RoundOff * DisplacementSize;
        return Enumerable.Range(0, Forces.Length).All(m => Math.Abs(Forces[m]) * equations.Elements[m].Flexibility <= negligibleStretch);
    }
}
