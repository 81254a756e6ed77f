namespace Grader.Expressions.Language;

/// <summary>Writes an expression as plain text that can be read only one way.</summary>
internal static class FormulaText
{
    /// <summary>How tightly an expression holds together, from the loosest to the tightest.</summary>
    private enum Precedence
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    /// <param name="name">What to write for each name.</param>
    public static string Of(Expression expression, Func<string, string> name) =>
        expression switch
        {
            Literal literal => OfQuantity(literal.Quantity),
            Call call => OfCall(call, name),
            Operation { Operands: [var negated] } => "-" + OfOperand(negated, Precedence.Product, name),
            Operation { Symbol: "^" } power => OfPower(power, name),
            Operation { Symbol: "*" or "/" } product => OfProduct(product, name),
            Operation sum => OfSum(sum, name),
            _ => name(expression.Text),
        };

    private static string OfQuantity(Quantity quantity)
    {
        var number = Numerals.Exact(quantity.Value);
        return quantity.Unit == Unit.None ? number : $"{number} {quantity.Unit}";
    }

    private static string OfCall(Call call, Func<string, string> name)
    {
        var arguments = call.Operands.Select(argument => Of(argument, name));
        return $"{call.Function}({string.Join(", ", arguments)})";
    }

    private static string OfPower(Operation power, Func<string, string> name)
    {
        var root = OfOperand(power.Operands[0], Precedence.Atom, name);
        var exponent = OfOperand(power.Operands[1], Precedence.Atom, name);
        return $"{root}^{exponent}";
    }

    private static string OfProduct(Operation product, Func<string, string> name)
    {
        var left = product.Operands[0];
        var right = product.Operands[1];

        // Neither -a*b nor a*b*c needs brackets.
        var isLeftNegated = left is Operation { Operands.Count: 1 };
        var isRunOfTimes = product.Symbol == "*" && right is Operation { Symbol: "*" };
        var leftText = isLeftNegated ? Of(left, name) : OfOperand(left, Precedence.Product, name);
        var rightText = isRunOfTimes ? Of(right, name) : OfOperand(right, Precedence.Power, name);
        return leftText + product.Symbol + rightText;
    }

    private static string OfSum(Operation sum, Func<string, string> name)
    {
        var left = Of(sum.Operands[0], name);
        var right = OfOperand(sum.Operands[1], Precedence.Product, name);
        return $"{left} {sum.Symbol} {right}";
    }

    /// <summary>In brackets, if it holds together less tightly than is needed.</summary>
    private static string OfOperand(Expression operand, Precedence needed, Func<string, string> name)
    {
        var text = Of(operand, name);
        return PrecedenceOf(operand) >= needed ? text : $"({text})";
    }

    private static Precedence PrecedenceOf(Expression expression) =>
        expression switch
        {
            Operation { Symbol: "^" } => Precedence.Power,
            Operation { Symbol: "*" or "/" } => Precedence.Product,
            Operation or Literal { Quantity.Value: < 0 } => Precedence.Sum,
            _ => Precedence.Atom,
        };
}
