using Grader.Expressions;

namespace Grader.Problems;

/// <summary>How far an answer may be from its key: a share of the key (in %), or a fixed amount.</summary>
public sealed record Tolerance
{
    private Tolerance(Quantity amount) => Amount = amount;

    public static Tolerance Default { get; } = new(Quantity.Parse("1%"));

    public Quantity Amount { get; }

    public bool IsRelative => Amount.Unit.Text == "%";

    /// <summary>The distance allowed from a key of this size, both in SI.</summary>
    internal double Around(double size) => IsRelative ? Amount.Si * Math.Abs(size) : Amount.Si;

    /// <param name="unit">The part's unit; null where only a percentage makes sense.</param>
    internal static Tolerance Read(Node node, Unit? unit)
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
