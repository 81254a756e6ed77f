using Grader.Expressions;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads the tolerance of a part or an assignment.</summary>
internal static class ToleranceReader
{
    /// <param name="unit">The part's unit; null where only a percentage makes sense.</param>
    public static Tolerance Read(YamlNode node, Unit? unit)
    {
        var tolerance = new Tolerance(ConstantReader.ReadQuantity(node));
        var amount = tolerance.Amount;
        var isLikePart = unit is not null && amount.Unit.Dimension == unit.Dimension && amount.Unit.AnglePower == unit.AnglePower;
        if (!tolerance.IsRelative && !isLikePart)
        {
            var alternative = unit is null ? "" : $", or {unit.Describe()} like the part";
            throw node.Error($"a tolerance is a percentage, such as 2%{alternative}.");
        }

        var isTooLarge = tolerance.IsRelative && amount.Value >= 100;
        var isInRange = amount.Value >= 0 && !isTooLarge;
        if (!isInRange)
        {
            throw node.Error("a tolerance cannot be negative, nor 100 % or more.");
        }

        return tolerance;
    }
}
