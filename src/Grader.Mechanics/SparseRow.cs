namespace Grader.Mechanics;

/// <summary>A sparse linear function of the displacements, such as a member's stretch. Its coefficients are of order one.</summary>
internal sealed class SparseRow
{
    private readonly List<(int Index, double Coefficient)> terms = new(4);

    public IEnumerable<int> Unknowns => terms.Select(term => term.Index);

    public SparseRow Add(int index, double coefficient)
    {
        if (coefficient != 0)
        {
            terms.Add((index, coefficient));
        }

        return this;
    }

    /// <summary>Adds a joint's displacement along a direction.</summary>
    public SparseRow Add(int joint, Vec direction) => Add(2 * joint, direction.X).Add(2 * joint + 1, direction.Y);

    public double Dot(double[] vector)
    {
        var sum = 0.0;
        foreach (var (index, coefficient) in terms)
        {
            sum += coefficient * vector[index];
        }

        return sum;
    }

    /// <summary>Adds a multiple of this row to a dense vector.</summary>
    public void AddTo(double[] vector, double factor)
    {
        foreach (var (index, coefficient) in terms)
        {
            vector[index] += factor * coefficient;
        }
    }
}
