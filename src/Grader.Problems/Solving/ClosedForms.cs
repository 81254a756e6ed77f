using Grader.Expressions;

namespace Grader.Problems.Solving;

/// <summary>Recognises a value that is a number times powers of some symbols.</summary>
internal static class ClosedForms
{
    /// <summary>Each symbol in turn is multiplied by this, to measure its power.</summary>
    private const double TrialFactor = 1.03;

    /// <summary>How near a measured power must be to a multiple of one half.</summary>
    private const double PowerTolerance = 1e-5;

    /// <summary>
    /// The power law through one sample, as text; null if a power is not a multiple of one half. The caller checks the law against the
    /// other samples.
    /// </summary>
    /// <param name="valueAt">The value at other sizes of the symbols; null where there is none.</param>
    public static string? PowerLaw(FormulaKey.Sample sample, Func<Dictionary<string, double>, double?> valueAt)
    {
        var numerator = new List<string>();
        var denominator = new List<string>();
        var coefficient = sample.Value;
        foreach (var (symbol, size) in sample.Symbols)
        {
            if (PowerOf(symbol, sample, valueAt) is not { } power)
            {
                return null;
            }

            coefficient /= Math.Pow(size, power);
            if (power > 0)
            {
                numerator.Add(Raised(symbol, power));
            }
            else if (power < 0)
            {
                denominator.Add(Raised(symbol, -power));
            }
        }

        var fraction = ExactFraction.Of(Math.Abs(coefficient));
        if (fraction.Numerator != "1" || numerator.Count == 0)
        {
            numerator.Insert(0, fraction.Numerator);
        }

        denominator.InsertRange(0, fraction.DenominatorFactors);
        var sign = coefficient < 0 ? "-" : "";
        return sign + string.Join('*', numerator) + DividedBy(denominator);
    }

    private static double? PowerOf(string symbol, FormulaKey.Sample sample, Func<Dictionary<string, double>, double?> valueAt)
    {
        var changed = new Dictionary<string, double>(sample.Symbols) { [symbol] = TrialFactor * sample.Symbols[symbol] };
        if (valueAt(changed) is not { } value)
        {
            return null;
        }

        var measured = Math.Log(value / sample.Value) / Math.Log(TrialFactor);
        var nearestHalf = Math.Round(2 * measured) / 2;
        return Math.Abs(measured - nearestHalf) < PowerTolerance ? nearestHalf : null;
    }

    private static string Raised(string symbol, double power) =>
        power switch
        {
            0.5 => $"sqrt({symbol})",
            1 => symbol,
            _ => $"{symbol}^{Numerals.Exact(power)}",
        };

    private static string DividedBy(List<string> factors) =>
        factors switch
        {
            [] => "",
            [var only] => "/" + only,
            _ => $"/({string.Join('*', factors)})",
        };
}
