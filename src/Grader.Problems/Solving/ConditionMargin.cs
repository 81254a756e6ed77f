using Grader.Expressions.Language;
using Grader.Problems.Yaml;

namespace Grader.Problems.Solving;

/// <summary>
/// Measures how well a condition holds, as a number that is positive where it holds. The number varies as smoothly as the two sides of
/// each comparison do.
/// </summary>
internal static class ConditionMargin
{
    /// <summary>The size of the margin where a comparison's sides are equal. Only its sign means anything.</summary>
    public const double Tie = 1e-300;

    /// <summary>Sides that differ by this share of their size are equal.</summary>
    private const double RoundOff = 1e-15;

    public static double Of(TemplateInstance instance, Expression condition, YamlNode node)
    {
        switch (condition)
        {
            case Operation { Symbol: "and" or "or" } compound:
                var margins = compound.Operands.Select(operand => Of(instance, operand, node));
                return compound.Symbol == "and" ? margins.Min() : margins.Max();
            case Operation { Symbol: "<" or "<=" or ">" or ">=", Operands: [var left, var right] } comparison:
                return OfComparison(instance.Value(left, node), comparison.Symbol, instance.Value(right, node));
            default:
                return instance.Value(condition, node) != 0 ? 1 : -1;
        }
    }

    private static double OfComparison(double left, string symbol, double right)
    {
        // Sides can stay equal over a range, as in contact(g) <= 0. A search then has no slope to follow, so only a sign is returned.
        if (Math.Abs(left - right) <= RoundOff * Math.Abs(left))
        {
            return symbol is "<=" or ">=" ? Tie : -Tie;
        }

        var scale = left == 0 || right == 0 ? 1 : Math.Abs(left) + Math.Abs(right);
        var excess = (left - right) / scale;
        return symbol is ">" or ">=" ? excess : -excess;
    }
}
