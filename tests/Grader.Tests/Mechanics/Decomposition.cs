using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Grader.Tests.Mechanics;

/// <summary>The four subspaces of an equilibrium matrix B, from its singular value decomposition.</summary>
internal sealed class Decomposition
{
    private readonly Vector[] left;
    private readonly Vector[] right;
    private readonly double[] singularValues;

    public Decomposition(int equations, Vector[] columns)
    {
        var svd = columns.Length > 0 ? Matrix.Build.DenseOfColumnVectors(columns).Svd() : null;
        left = [.. (svd?.U ?? Matrix.Build.DenseIdentity(equations)).EnumerateColumns()];
        right = [.. svd?.VT.EnumerateRows() ?? []];
        singularValues = [.. svd?.S.Where(value => value > Statics.Negligible) ?? []];
    }

    /// <summary>The null space of B: forces that balance with no load.</summary>
    public Vector[] SelfStresses => right[singularValues.Length..];

    /// <summary>The null space of Bᵀ: motions that stretch nothing.</summary>
    public Vector[] FreeMotions => left[singularValues.Length..];

    /// <summary>The part of the loads that no forces can balance, which is also the free motion that they drive hardest.</summary>
    public Vector Unbalanced(Vector loads) => Combine(left.Length, FreeMotions.Select(motion => (motion * loads, motion)));

    /// <summary>The least q that brings B q nearest to the loads.</summary>
    public Vector Forces(Vector loads) => Combine(right.Length, singularValues.Select((value, i) => (left[i] * loads / value, right[i])));

    /// <summary>The least u that brings Bᵀ u nearest to the stretches.</summary>
    public Vector Motion(Vector stretches) =>
        Combine(left.Length, singularValues.Select((value, i) => (right[i] * stretches / value, left[i])));

    private static Vector Combine(int size, IEnumerable<(double Amount, Vector Basis)> terms) =>
        terms.Aggregate(Vector.Build.Dense(size), (sum, term) => sum + term.Amount * term.Basis);
}
