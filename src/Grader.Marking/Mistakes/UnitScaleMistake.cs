using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>The answer is out by a factor that converts one unit into another.</summary>
internal sealed class UnitScaleMistake : Mistake
{
    private const double DegreesPerRadian = 180 / Math.PI;

    private static readonly double[] MetricFactors = [10, 1e2, 1e3, 1e6, 1e9];

    // Feet for inches, and their squares.
    private static readonly double[] CustomaryFactors = [12, 144];

    public override string Code => "unit-scale";

    public override string Title => "Slip in units";

    public override string Text =>
        "This looks like a slip in units. Put every quantity into one consistent set before you combine them, and check the unit of your answer.";

    public override int Rank => 1;

    public override bool Explains(Diagnosis diagnosis, Part part, double answer)
    {
        List<double> factors = [.. MetricFactors];
        if (diagnosis.Variant.Givens.Values.Any(given => given.Unit.Text.Contains("ft", StringComparison.Ordinal)))
        {
            factors.AddRange(CustomaryFactors);
        }

        if (part.Unit.AnglePower == 1)
        {
            factors.Add(DegreesPerRadian);
        }

        var right = diagnosis.KeyOf(part).Value.Si;
        return factors.Exists(factor => IsNear(right * factor, answer) || IsNear(right / factor, answer));
    }
}
