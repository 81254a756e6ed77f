using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Templates;

namespace Grader.Problems.Readers;

/// <summary>The sign that an expression has in every variant, as far as the ranges of the parameters show.</summary>
internal sealed class KnownSigns
{
    private readonly Dictionary<string, int> signOfName = new() { ["pi"] = 1 };

    public KnownSigns(IReadOnlyList<Parameter> parameters, IReadOnlyList<Unknown> unknowns)
    {
        foreach (var unknown in unknowns)
        {
            signOfName[unknown.Name] = OfRange(unknown.Low, unknown.High);
        }

        foreach (var parameter in parameters)
        {
            signOfName[parameter.Name] = OfParameter(parameter);
        }
    }

    /// <summary>Whether it is a parameter, an unknown or pi.</summary>
    public bool IsDeclared(string name) => signOfName.ContainsKey(name);

    /// <returns>1, −1, or 0 if it is not known.</returns>
    public int Of(Expression value) =>
        value switch
        {
            Literal literal => Math.Sign(literal.Quantity.Value),

            // A name with a point in it is a material's property.
            Name => value.Text.Contains('.', StringComparison.Ordinal) ? 1 : signOfName.GetValueOrDefault(value.Text),
            Call { Function: "abs" or "sqrt" or "hypot" or "exp" or "length" or "area" or "stiffness" } => 1,
            Operation { Symbol: "-", Operands: [var negated] } => -Of(negated),
            Operation { Symbol: "*" or "/", Operands: [var left, var right] } => Of(left) * Of(right),
            Operation { Symbol: "+", Operands: [var left, var right] } => CommonSign([Of(left), Of(right)]),
            Operation { Symbol: "^", Operands: [var root, var exponent] } => OfPower(root, exponent),
            _ => 0,
        };

    private static int CommonSign(IEnumerable<int> signs)
    {
        var distinct = signs.Distinct().ToList();
        return distinct.Count == 1 ? distinct[0] : 0;
    }

    private int OfParameter(Parameter parameter) =>
        parameter switch
        {
            _ when parameter.Kind.Dimension == Dimension.Area => 1,
            RangeParameter range => OfRange(range.From, range.To),
            ListParameter list => CommonSign(list.Options.Select(option => Of(option.Tree))),
            _ => 0,
        };

    private int OfPower(Expression root, Expression exponent)
    {
        var isPositive = Of(root) == 1 || exponent is Literal { Quantity.Value: 2 };
        return isPositive ? 1 : 0;
    }

    private int OfRange(Formula low, Formula high)
    {
        if (low.Tree is Literal { Quantity.Value: 0 } || Of(low.Tree) > 0)
        {
            return 1;
        }

        return Of(high.Tree) < 0 ? -1 : 0;
    }
}
