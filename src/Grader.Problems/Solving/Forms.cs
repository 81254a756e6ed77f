using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Rewrites a model's formulas as a student should see them, in figures and in worked solutions.</summary>
internal sealed class Forms(Instance instance)
{
    /// <summary>The value of a parameter that only chooses a direction; null for any other name.</summary>
    public double? SignOf(string name) =>
        instance.Template.Parameters.Any(p => p.Name == name && p is ListParameter { IsSign: true }) ? instance.Values[name] : null;

    public LinearForm Of(Formula? formula) => LinearForm.Of(formula is null ? null : WithoutSigns(formula.Tree));

    /// <summary>A height defined as a*tan(theta) is given by its angle, so that definition takes its place.</summary>
    public LinearForm Coordinate(Formula? formula) =>
        Of(formula)
            .Terms.Aggregate(new LinearForm([]), (sum, term) =>
                sum
                + (
                    instance.Template.Parameters.FirstOrDefault(p => p.Name == term.Atom.Text) is ListParameter { Options: [var only] }
                    && only.Tree is not Call { Function: "round" or "floor" or "ceil" }
                    && Of(only).HasAngle
                        ? Coordinate(only).Times(term.Factor)
                        : new LinearForm([term])
                )
            );

    /// <summary>way*P becomes P or −P, as a parameter that only chooses a direction means nothing to a student.</summary>
    public Expression WithoutSigns(Expression tree)
    {
        Effort.Spend(10 + tree.Text.Length + instance.Template.Parameters.Count);
        double? Sign(Expression factor) =>
            factor switch
            {
                Operation { Symbol: "-", Operands: [var negated] } => -Sign(negated),
                Operation { Symbol: "*", Operands: [var left, var right] } => Sign(left) * Sign(right),
                _ => SignOf(factor.Text),
            };
        Expression Times(double sign, Expression rest) => sign > 0 ? WithoutSigns(rest) : new Operation(tree.Text, "-", WithoutSigns(rest));
        Operation Joined(Expression left, string symbol, Expression right) => new($"({left}){symbol}({right})", symbol, left, right);
        return tree switch
        {
            Operation { Symbol: "*", Operands: [var left, var right] } when Sign(left) is { } sign => Times(sign, right),
            Operation { Symbol: "*", Operands: [var left, var right] } when Sign(right) is { } sign => Times(sign, left),
            Operation { Symbol: "*" or "/", Operands: [var left, var right] } product when WithoutSigns(left) is var first => first
                is Operation { Symbol: "-", Operands: [var size] }
                ? new Operation(tree.Text, "-", Joined(size, product.Symbol, WithoutSigns(right)))
                : Joined(first, product.Symbol, WithoutSigns(right)),
            Operation operation => new Operation(tree.Text, operation.Symbol, [.. operation.Operands.Select(WithoutSigns)]),
            _ => tree,
        };
    }
}
