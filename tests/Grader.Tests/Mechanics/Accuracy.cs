using Grader.Mechanics;

namespace Grader.Tests.Mechanics;

/// <summary>Assertions at the accuracy that the solver promises.</summary>
internal static class Accuracy
{
    public const double Relative = 1e-8;

    public static void Near(double expected, double actual) => Near(expected, actual, Math.Abs(expected));

    public static void Near(Vec expected, Vec actual) => Near(expected, actual, expected.Length);

    /// <summary>For a value that may be zero: the error is judged against the size of others of its kind.</summary>
    public static void Near(double expected, double actual, double size) => Assert.Equal(expected, actual, Relative * size);

    public static void Near(Vec expected, Vec actual, double size)
    {
        Near(expected.X, actual.X, size);
        Near(expected.Y, actual.Y, size);
    }

    // A random structure's loads and movements are of order one, which is the floor for a structure that carries nothing.
    public static double ForceSize(Solution solution) => solution.Members.Select(member => Math.Abs(member.Force(0))).Append(1).Max();

    // A force below 1e-14 of the largest is reported as zero. In the stiff family, where forces reach 1e10, it can still stretch a soft member.
    public static double DisplacementSize(Solution solution) =>
        solution
            .Structure.Joints.Select((_, j) => solution.Displacement(j).Length)
            .Concat(solution.Members.Select(member => 1e-14 / Relative * ForceSize(solution) / member.Stiffness))
            .Append(1)
            .Max();

    /// <summary>For an answer that is known to four significant figures.</summary>
    public static void RoundsTo(double expected, double actual) =>
        Assert.Equal(expected, actual, 0.5 * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(expected))) - 3));
}
