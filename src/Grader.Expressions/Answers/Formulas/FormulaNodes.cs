using Grader.Expressions.Language;

namespace Grader.Expressions.Answers.Formulas;

/// <summary>Makes the nodes of a typed formula's tree.</summary>
internal static class FormulaNodes
{
    public static Operation Apply(string symbol, params Expression[] operands) =>
        new(string.Join(symbol, operands.Select(operand => operand.Text)), symbol, operands);

    public static Literal Number(double value, Unit unit) => new(Numerals.Exact(value), new Quantity(value, unit));

    /// <summary>Whether no symbol but pi is in it.</summary>
    public static bool IsConstant(Expression value) => value.All().OfType<Name>().All(name => name.Text == "pi");
}
