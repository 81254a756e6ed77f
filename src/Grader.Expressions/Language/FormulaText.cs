namespace Grader.Expressions;

/// <summary>Writes an expression as plain text that can be read only one way.</summary>
internal static class FormulaText
{
    /// <param name="name">What to write for each name.</param>
    public static string Of(Expression expression, Func<string, string> name)
    {
        string Within(Expression operand, int needed) => Binding(operand) >= needed ? Of(operand, name) : $"({Of(operand, name)})";
        return expression switch
        {
            Literal { Quantity: var number } => Numerals.Exact(number.Value) + (number.Unit == Unit.None ? "" : $" {number.Unit}"),
            Call call => $"{call.Function}({string.Join(", ", call.Operands.Select(operand => Of(operand, name)))})",
            Operation { Operands: [var negated] } => "-" + Within(negated, 2),
            Operation { Symbol: "^", Operands: [var root, var power] } => $"{Within(root, 4)}^{Within(power, 4)}",
            Operation { Symbol: "*" or "/", Operands: [var left, var right] } product => (
                left is Operation { Operands.Count: 1 } ? Of(left, name) : Within(left, 2)
            )
                + product.Symbol
                + Within(right, product.Symbol == "*" && right is Operation { Symbol: "*" } ? 2 : 3),
            Operation { Operands: [var left, var right] } sum => $"{Of(left, name)} {sum.Symbol} {Within(right, 2)}",
            _ => name(expression.Text),
        };
    }

    private static int Binding(Expression expression) =>
        expression switch
        {
            Operation { Symbol: "^" } => 3,
            Operation { Symbol: "*" or "/" } => 2,
            Operation or Literal { Quantity.Value: < 0 } => 1,
            _ => 4,
        };
}
