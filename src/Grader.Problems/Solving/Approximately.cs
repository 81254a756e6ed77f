namespace Grader.Problems.Solving;

/// <summary>Compares numbers that may differ by round-off.</summary>
internal static class Approximately
{
    /// <summary>As a share of the reference.</summary>
    private const double RoundOff = 1e-9;

    public static bool Equal(double value, double reference) => Math.Abs(value - reference) <= RoundOff * Math.Abs(reference);
}
