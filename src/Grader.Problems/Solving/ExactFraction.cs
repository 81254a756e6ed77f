using Grader.Expressions;

namespace Grader.Problems.Solving;

/// <summary>A number as a student could type it: a fraction, perhaps with π or with one square root, as in (1 + 2√2)/3.</summary>
/// <param name="DenominatorFactors">Empty where there is nothing to divide by.</param>
internal sealed record ExactFraction(string Numerator, IReadOnlyList<string> DenominatorFactors)
{
    private const int LargestDenominator = 100;
    private const int LargestMultipleOfRoot = 40;

    /// <summary>The whole numbers in a numerator are less than this.</summary>
    private const int WholeNumberLimit = 1000;

    private const double RoundOff = 1e-8;
    private const int InexactFigures = 5;

    private static readonly int[] Radicands = [2, 3, 5];

    /// <summary>The fraction with the smallest denominator. A number that is no such fraction is rounded to five figures.</summary>
    /// <param name="number">Not negative.</param>
    public static ExactFraction Of(double number)
    {
        for (var denominator = 1; denominator <= LargestDenominator; denominator++)
        {
            var numerator = number * denominator;
            List<string> factors = denominator == 1 ? [] : [$"{denominator}"];
            if (ExactText(numerator) is { } text)
            {
                return new ExactFraction(text, factors);
            }

            var isOverPi = IsWhole(numerator * Math.PI) && numerator > 0.1;
            if (isOverPi)
            {
                return new ExactFraction(WholeText(numerator * Math.PI), [.. factors, "pi"]);
            }
        }

        return new ExactFraction(Numerals.Exact(Numerals.Round(number, InexactFigures)), []);
    }

    /// <summary>As a whole number, a multiple of π, or a whole number plus a multiple of a square root; null if it is none.</summary>
    private static string? ExactText(double number)
    {
        var isAboveZero = number > 0.5;
        if (isAboveZero && IsWhole(number))
        {
            return WholeText(number);
        }

        if (isAboveZero && IsWhole(number / Math.PI))
        {
            return MultipleText(number / Math.PI, "pi");
        }

        foreach (var radicand in Radicands)
        {
            for (var count = -LargestMultipleOfRoot; count <= LargestMultipleOfRoot; count++)
            {
                var rest = number - count * Math.Sqrt(radicand);
                if (count != 0 && IsWhole(rest))
                {
                    return SurdText(Math.Round(rest), count, radicand);
                }
            }
        }

        return null;
    }

    /// <summary>Writes whole + count × √radicand, with a positive term first.</summary>
    private static string SurdText(double whole, int count, int radicand)
    {
        var root = $"sqrt({radicand})";
        if (whole == 0)
        {
            return MultipleText(count, root);
        }

        if (whole < 0)
        {
            return $"({MultipleText(count, root)} - {WholeText(-whole)})";
        }

        var sign = count > 0 ? '+' : '-';
        return $"({WholeText(whole)} {sign} {MultipleText(Math.Abs(count), root)})";
    }

    private static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < RoundOff && Math.Abs(value) < WholeNumberLimit;

    private static string WholeText(double value) => Numerals.Exact(Math.Round(value));

    private static string MultipleText(double count, string what) => Math.Round(count) == 1 ? what : $"{WholeText(count)}*{what}";
}
