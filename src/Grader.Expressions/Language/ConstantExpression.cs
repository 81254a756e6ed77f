using Grader.Expressions.Units;

namespace Grader.Expressions.Language;

/// <summary>An expression that uses no parameter, such as <c>20 kN</c> or <c>pi/4 * (12 mm)^2</c>.</summary>
internal static class ConstantExpression
{
    /// <summary>Its value, in a unit that suits those that it is written with.</summary>
    /// <exception cref="ExpressionException">It is not a quantity.</exception>
    public static Quantity Evaluate(string text)
    {
        var expression = ExpressionParser.Parse(text);
        if (expression is Literal single)
        {
            return single.Quantity;
        }

        var kind = new DimensionChecker().KindOf(expression);
        var si = new Evaluator().Evaluate(expression);
        var writtenUnits = expression.All().OfType<Literal>().Select(literal => literal.Quantity.Unit);
        return Quantity.FromSi(si, UnitTable.Suiting(kind, writtenUnits));
    }
}
