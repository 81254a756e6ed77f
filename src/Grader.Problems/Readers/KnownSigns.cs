using Grader.Expressions;

namespace Grader.Problems;

/// <summary>The sign that an expression has in every variant, as far as the ranges of the parameters show.</summary>
internal sealed class KnownSigns
{
    private readonly Dictionary<string, int> names = new() { ["pi"] = 1 };

    public KnownSigns(IReadOnlyList<Parameter> parameters, IReadOnlyList<Unknown> unknowns)
    {
        foreach (var unknown in unknowns)
        {
            names[unknown.Name] = OfRange(unknown.Low, unknown.High);
        }

        foreach (var parameter in parameters)
        {
            names[parameter.Name] = parameter switch
            {
                { Kind.Dimension: { } dimension } when dimension == Dimension.Area => 1,
                RangeParameter range => OfRange(range.From, range.To),
                ListParameter list => Common(list.Options.Select(option => Of(option.Tree))),
                _ => 0,
            };
        }
    }

    public bool IsDeclared(string name) => names.ContainsKey(name);

    /// <returns>1, −1, or 0 if it is not known.</returns>
    public int Of(Expression value) =>
        value switch
        {
            Literal literal => Math.Sign(literal.Quantity.Value),

            // A name with a point in it is a material's property.
            Name => value.Text.Contains('.', StringComparison.Ordinal) ? 1 : names.GetValueOrDefault(value.Text),
            Call { Function: "abs" or "sqrt" or "hypot" or "exp" or "length" or "area" or "stiffness" } => 1,
            Operation { Symbol: "-", Operands: [var negated] } => -Of(negated),
            Operation { Symbol: "*" or "/", Operands: [var left, var right] } => Of(left) * Of(right),
            Operation { Symbol: "+", Operands: [var left, var right] } => Common([Of(left), Of(right)]),
            Operation { Symbol: "^", Operands: [var root, var power] } when Of(root) == 1 || power is Literal { Quantity.Value: 2 } => 1,
            _ => 0,
        };

    private static int Common(IEnumerable<int> signs) => signs.Distinct().ToList() is [var only] ? only : 0;

    private int OfRange(Formula low, Formula high)
    {
        if (low.Tree is Literal { Quantity.Value: 0 } || Of(low.Tree) > 0)
        {
            return 1;
        }

        return Of(high.Tree) < 0 ? -1 : 0;
    }
}
