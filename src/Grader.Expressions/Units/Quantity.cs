using Grader.Expressions.Language;

namespace Grader.Expressions;

/// <summary>A number in a unit. The number is kept as it was written, so 0.3 mm stays exactly 0.3.</summary>
public readonly record struct Quantity(double Value, Unit Unit)
{
    public double Si => Value * Unit.Factor;

    public static Quantity FromSi(double si, Unit unit) => new(si / unit.Factor, unit);

    /// <summary>Reads a number and its unit, or arithmetic on them, as templates write it.</summary>
    /// <exception cref="ExpressionException">It is not a quantity.</exception>
    public static Quantity Parse(string text) => ConstantExpression.Evaluate(text);

    /// <summary>The same quantity in another unit of the same dimension.</summary>
    public Quantity In(Unit unit) => unit.Factor == Unit.Factor ? new(Value, unit) : FromSi(Si, unit);

    /// <summary>Rounded to some significant figures, with trailing zeros kept.</summary>
    public string ToString(int figures) => WithUnit(Numerals.Rounded(Value, figures));

    /// <summary>With every figure that is not round-off.</summary>
    public override string ToString() => WithUnit(Numerals.Exact(Value));

    private string WithUnit(string number) => Unit.Text.Length == 0 ? number : $"{number} {Unit.Text}";
}
