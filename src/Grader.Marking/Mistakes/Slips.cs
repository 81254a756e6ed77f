using Grader.Expressions;
using Grader.Problems;

namespace Grader.Marking;

internal sealed class SignMistake : Mistake
{
    public override string Code => "sign";

    public override string Title => "Wrong sign";

    public override string Text =>
        "Go back to the sign convention: tension and elongation are positive, as are right and up, and a magnitude has no sign.";

    public override int Rank => 1;

    public override bool Explains(Diagnosis variant, Part part, double answer) => variant.KeyOf(part).Accepts(-answer / part.Unit.Factor);
}

internal sealed class UnitScaleMistake : Mistake
{
    private static readonly double[] Metric = [1e2, 1e3, 1e6, 1e9];

    // Feet for inches, and their squares.
    private static readonly double[] Customary = [12, 144];

    public override string Code => "unit-scale";

    public override string Title => "Slip in units";

    public override string Text =>
        "This looks like a slip in units. Put every quantity into one consistent set before you combine them, and check the unit of your answer.";

    public override int Rank => 1;

    public override bool Explains(Diagnosis variant, Part part, double answer) =>
        Metric
            .Concat(variant.Variant.Givens.Values.Any(given => given.Unit.Text.Contains("ft", StringComparison.Ordinal)) ? Customary : [])
            .Concat(part.Unit.AnglePower == 1 ? [180 / Math.PI] : [])
            .Append(10)
            .Any(factor => IsNear(variant.KeyOf(part).Value.Si * factor, answer) || IsNear(variant.KeyOf(part).Value.Si / factor, answer));
}

internal sealed class UnsafeRoundingMistake : Mistake
{
    private const double Slightly = 0.03;
    private const double Farthest = 0.12;

    public override string Code => "unsafe-rounding";

    public override string Title => "Rounded to the unsafe side";

    public override string Text =>
        "A design must meet its limits. Round a size up and a load down, to a value that is allowed, and never to the nearest.";

    public override int Rank => 2;

    public override bool Explains(Diagnosis variant, Part part, double answer)
    {
        var (key, safer) = (variant.KeyOf(part).Value, part.Bound == Bound.AtLeast ? 1 : -1);
        var (shortfall, typed) = (safer * (key.Si - answer) / Math.Abs(key.Si), answer / key.Unit.Factor);
        if (part.Bound == Bound.None || shortfall <= 0)
        {
            return false;
        }

        if (!part.IsStockSize)
        {
            return shortfall <= Slightly
                || shortfall <= Farthest
                    && (
                        Math.Abs(typed - key.Value) < 1 && Numerals.Fits(typed, 9) && double.IsInteger(Numerals.Round(typed, 9))
                        || Slant.Same(typed, Numerals.Round(key.Value, 2))
                    );
        }

        // Not rounded at all, or to the size before.
        var sizing = variant.Solved.Sizing(part.Value.Tree.Text);
        return IsNear(sizing.Required, answer)
            || sizing.From(answer * (1 - safer * 0.004)).Take(2).ToList() is [var chosen, var next]
                && IsNear(chosen, answer)
                && Slant.Same(next, key.Si);
    }
}

internal sealed class RoundingMistake : Mistake
{
    /// <summary>In widths of the band.</summary>
    private const double Slightly = 2;

    private const double Farthest = 0.05;

    public override string Code => "rounding";

    public override string Title => "Rounded too early or too far";

    public override string Text =>
        "You may have rounded too early or too far. Keep at least four figures as you work, and three in the answer.";

    public override int Rank => 3;

    public override bool Explains(Diagnosis variant, Part part, double answer)
    {
        var key = variant.KeyOf(part);
        var (typed, right) = (answer / key.Value.Unit.Factor, key.Value.Value);
        return !part.IsStockSize
            && Math.Abs(typed - right) <= Farthest * Math.Abs(right)
            && (
                Math.Abs(typed - right) <= Slightly * (key.High - key.Low) / 2
                || Slant.Same(typed, Numerals.Round(right, 2))
                || Slant.Same(typed, Numerals.Round(right, 1))
            );
    }
}
