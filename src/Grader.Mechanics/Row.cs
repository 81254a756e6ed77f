namespace Grader.Mechanics;

/// <summary>A sparse linear function of the displacements, such as a member's stretch. Its coefficients are of order one.</summary>
internal sealed class Row
{
    private readonly List<(int Index, double Coefficient)> terms = new(4);

    public IEnumerable<int> Unknowns => terms.Select(term => term.Index);

    public Row Add(int index, double coefficient)
    {
        if (coefficient != 0)
        {
            terms.Add((index, coefficient));
        }

        return this;
    }

    public Row Add(int joint, Vec direction) => Add(2 * joint, direction.X).Add(2 * joint + 1, direction.Y);

    public double Dot(double[] vector)
    {
        var sum = 0.0;
        foreach (var (index, coefficient) in terms)
        {
            sum += coefficient * vector[index];
        }

        return sum;
    }

    public void AddTo(double[] vector, double factor)
    {
        foreach (var (index, coefficient) in terms)
        {
            vector[index] += factor * coefficient;
        }
    }
}

/// <summary>Row · u = Value for a support or a rigid body; Row · u ≤ Value for a gap or a one-way member.</summary>
internal sealed record Constraint(Row Row, double Value, string Joint);

internal static class Vectors
{
    public static double Largest(this double[] vector)
    {
        var largest = 0.0;
        foreach (var value in vector)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    public static double Dot(this double[] left, double[] right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    public static void Add(this double[] target, double factor, double[] source)
    {
        for (var i = 0; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    public static Vec AtJoint(this double[] vector, int joint) => new(vector[2 * joint], vector[2 * joint + 1]);
}
