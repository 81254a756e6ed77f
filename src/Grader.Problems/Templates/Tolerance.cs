using Grader.Expressions;

namespace Grader.Problems;

/// <summary>How far an answer may be from its key: a share of the key (in %), or a fixed amount.</summary>
public sealed record Tolerance
{
    internal Tolerance(Quantity amount) => Amount = amount;

    public static Tolerance Default { get; } = new(Quantity.Parse("1%"));

    public Quantity Amount { get; }

    public bool IsRelative => Amount.Unit.Text == "%";

    /// <summary>The distance allowed from a key of this size, both in SI.</summary>
    internal double Around(double size) => IsRelative ? Amount.Si * Math.Abs(size) : Amount.Si;
}
