using Grader.Expressions;

namespace Grader.Problems;

/// <summary>Reads the tolerance of a part or an assignment.</summary>
internal static class ToleranceReader
{
    /// <param name="unit">The part's unit; null where only a percentage makes sense.</param>
    public static Tolerance Read(Node node, Unit? unit)
    {
        var tolerance = new Tolerance(FormulaReader.Constant(node));
        var amount = tolerance.Amount;
        return !tolerance.IsRelative && amount.Unit.Dimension != unit?.Dimension
            || !tolerance.IsRelative && amount.Unit.AnglePower != unit?.AnglePower
                ? throw node.Error(
                    $"a tolerance is a percentage, such as 2%{(unit is null ? "" : $", or {unit.Describe()} like the part")}."
                )
            : amount.Value >= 0 && !(tolerance.IsRelative && amount.Value >= 100) ? tolerance
            : throw node.Error("a tolerance cannot be negative, nor 100 % or more.");
    }
}
