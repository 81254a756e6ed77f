namespace Grader.Mechanics;

/// <summary>The structure solved with a given set of gaps closed and one-way members taut.</summary>
internal sealed class LinearState
{
    private const int MostRefinements = 40;
    private readonly Equations equations;

    public LinearState(Equations equations, IReadOnlyList<int> active)
    {
        this.equations = equations;
        Active = [.. active];
        Motions = equations.Allow(active);
        var free = equations.Unstrained(Motions);
        Drift = DrivenMotion(free);
        if (Drift is null)
        {
            HoldStill(free);
            Solve();
        }
    }

    public int[] Active { get; }

    public Motions Motions { get; }

    /// <summary>A motion that strains nothing and that the loads drive. If there is one, nothing else is solved.</summary>
    public double[]? Drift { get; }

    public double[] Displacements { get; private set; } = [];

    /// <summary>N₀ of each member.</summary>
    public double[] Forces { get; private set; } = [];

    /// <summary>For each restraint and then each active limit, the force that the structure exerts on it.</summary>
    public double[] Multipliers { get; private set; } = [];

    public double ForceSize => Math.Max(equations.LoadSize, Forces.Largest());

    public double DisplacementSize => Math.Max(equations.ImposedSize, Displacements.Largest());

    private double[]? DrivenMotion(Motions free)
    {
        double[]? drift = null;
        foreach (var motion in free.Basis)
        {
            var work = equations.Loads.Dot(motion);
            if (Math.Abs(work) > Tolerances.Equilibrium / 10 * equations.LoadSize * motion.Largest())
            {
                (drift ??= new double[equations.Size]).Add(work / equations.LoadSize, motion);
            }
        }

        return drift;
    }

    // Each harmless motion is removed by holding the first joint that it would move, in the direction it would move.
    private void HoldStill(Motions free)
    {
        void Hold(Row row)
        {
            if (free.Restrict(row, 0))
            {
                Motions.Restrict(row, 0);
            }
        }

        var (joints, bodies) = (equations.Structure.Joints.Count, equations.Structure.Bodies.Count);
        for (var joint = 0; joint < joints; joint++)
        {
            for (var axis = 0; axis < 2 && free.Basis.Count > 0; axis++)
            {
                var move = free.Basis.Select(motion => motion.AtJoint(joint)).MaxBy(v => v.Dot(v));
                if (move.Length > Tolerances.Geometry)
                {
                    Hold(new Row().Add(joint, move / move.Length));
                }
            }
        }

        for (var body = 0; body < bodies; body++)
        {
            Hold(new Row().Add(2 * joints + body, 1));
        }
    }

    // The stiffness method with iterative refinement. Forces are corrected alongside the displacements rather than
    // recomputed from them, so a very stiff member's force does not drown in the round-off of its joints' displacements.
    private void Solve()
    {
        var (elements, stretches, basis) = (equations.Elements, equations.Stretches, Motions.Basis);
        Displacements = (double[])Motions.Origin.Clone();
        double[] ForcesFromDisplacements() =>
            [.. elements.Select((element, m) => (stretches[m].Dot(Displacements) - element.FreeStretch) / element.Flexibility)];
        Forces = ForcesFromDisplacements();
        var stiffness = basis.Count > 0 ? new StiffnessMatrix(equations, basis) : null;
        var last = double.PositiveInfinity;
        for (var pass = 0; stiffness is not null && pass < MostRefinements; pass++)
        {
            var residual = stiffness.Residual(Forces);
            var size = residual.Largest();
            if (size == 0 || pass > 1 && (size >= last || size <= 1e-16 * ForceSize))
            {
                break;
            }

            last = size;
            var amounts = stiffness.Solve(residual);
            var step = new double[equations.Size];
            for (var i = 0; i < basis.Count; i++)
            {
                step.Add(amounts[i], basis[i]);
            }

            Displacements.Add(1, step);
            if (pass == 0)
            {
                // With the joints held, a stiff member on a moving support has a huge force, whose round-off must not be kept.
                Forces = ForcesFromDisplacements();
                continue;
            }

            for (var m = 0; m < elements.Length; m++)
            {
                Forces[m] += stretches[m].Dot(step) / elements[m].Flexibility;
            }
        }

        // A structure that is free to take up its temperature and misfit has only round-off for forces.
        var noise = 10 * Tolerances.RoundOff * DisplacementSize;
        if (
            equations.LoadSize == 0
            && Enumerable.Range(0, elements.Length).All(m => Math.Abs(Forces[m]) * elements[m].Flexibility <= noise)
        )
        {
            Array.Clear(Forces);
        }

        Multipliers = Motions.Absorb(equations.Unbalanced(Forces));
    }
}
