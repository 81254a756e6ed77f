namespace Grader.Mechanics;

/// <summary>Arithmetic on arrays that hold dense vectors.</summary>
internal static class Vectors
{
    public static double LargestMagnitude(this double[] vector)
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

    public static void AddScaled(this double[] target, double factor, double[] source)
    {
        for (var i = 0; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>A joint's x and y, in a vector that is ordered as the unknowns of <see cref="Equations"/> are.</summary>
    public static Vec AtJoint(this double[] vector, int joint) => new(vector[2 * joint], vector[2 * joint + 1]);
}
