using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Grader.Mechanics;

/// <summary>The stiffness matrix of the members for a set of motions. Each motion strains at least one member.</summary>
internal sealed class StiffnessMatrix
{
    // For each member, the motions that stretch it and by how much.
    private readonly List<(int Motion, double Rate)>[] rates;
    private readonly double[] loads;
    private readonly Cholesky<double> cholesky;

    public StiffnessMatrix(Equations equations, List<double[]> motions)
    {
        loads = [.. motions.Select(equations.Loads.Dot)];
        rates = [.. equations.Stretches.Select(_ => new List<(int, double)>())];
        for (var i = 0; i < motions.Count; i++)
        {
            for (var m = 0; m < rates.Length; m++)
            {
                var rate = equations.Stretches[m].Dot(motions[i]);
                if (rate != 0)
                {
                    rates[m].Add((i, rate));
                }
            }
        }

        cholesky = Factorise(equations.Elements);
    }

    /// <summary>The work that the loads and these member forces do on each motion: zero in equilibrium.</summary>
    public double[] Residual(double[] memberForces)
    {
        // Knuth's two-sum keeps the round-off of each addition. Otherwise, where large forces cancel, their round-off would act as a load
        // on any soft member that supports them.
        var sums = (double[])loads.Clone();
        var lost = new double[loads.Length];
        for (var m = 0; m < rates.Length; m++)
        {
            foreach (var (i, rate) in rates[m])
            {
                var before = sums[i];
                var term = -rate * memberForces[m];
                sums[i] = before + term;
                var taken = sums[i] - before;
                lost[i] += before - (sums[i] - taken) + (term - taken);
            }
        }

        sums.AddScaled(1, lost);
        return sums;
    }

    /// <summary>The amount of each motion that takes up a residual.</summary>
    public double[] Solve(double[] residual) => cholesky.Solve(new DenseVector(residual)).ToArray();

    private Cholesky<double> Factorise(Element[] elements)
    {
        var size = loads.Length;
        var entries = new double[size * size];
        for (var m = 0; m < rates.Length; m++)
        {
            foreach (var (i, first) in rates[m])
            {
                foreach (var (j, second) in rates[m])
                {
                    entries[i * size + j] += first * second / elements[m].Flexibility;
                }
            }
        }

        try
        {
            return new DenseMatrix(size, size, entries).Cholesky();
        }
        catch (ArgumentException)
        {
            throw new StructureException(
                "the members' stiffnesses differ too much to solve accurately. Make the stiffest ones a rigid body."
            );
        }
    }
}
