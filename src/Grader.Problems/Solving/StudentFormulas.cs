using Grader.Expressions.Language;
using Grader.Mechanics;
using Grader.Problems.Templates;

namespace Grader.Problems.Solving;

/// <summary>Rewrites a model's formulas as a student should see them, in figures and in worked solutions.</summary>
internal sealed class StudentFormulas(TemplateInstance instance)
{
    /// <summary>The value of a parameter that only chooses a direction; null for any other name.</summary>
    public double? SignOf(string name)
    {
        var isSign = instance.Template.Parameters.Any(parameter => parameter.Name == name && parameter is ListParameter { IsSign: true });
        return isSign ? instance.Values[name] : null;
    }

    /// <summary>A formula as a sum of terms, without the parameters that only choose a direction. A missing formula is zero.</summary>
    public LinearForm LinearFormOf(Formula? formula) => LinearForm.Of(formula is null ? null : WithoutSigns(formula.Tree));

    /// <summary>
    /// A coordinate as a sum of terms. A parameter defined from an angle, such as a height of a*tan(theta), is replaced by its
    /// definition, because the student is given the angle.
    /// </summary>
    public LinearForm Coordinate(Formula? formula)
    {
        var sum = LinearForm.Zero;
        foreach (var term in LinearFormOf(formula).Terms)
        {
            var definition = DefinitionByAngle(term.Atom.Text);
            sum += definition is null ? new LinearForm([term]) : Coordinate(definition).Times(term.Factor);
        }

        return sum;
    }

    /// <summary>way*P becomes P or −P, as a parameter that only chooses a direction means nothing to a student.</summary>
    public Expression WithoutSigns(Expression tree)
    {
        Effort.Spend(10 + tree.Text.Length + instance.Template.Parameters.Count);
        if (tree is not Operation operation)
        {
            return tree;
        }

        if (operation is { Symbol: "*" or "/", Operands.Count: 2 })
        {
            return ProductWithoutSigns(operation);
        }

        return new Operation(operation.Text, operation.Symbol, [.. operation.Operands.Select(WithoutSigns)]);
    }

    /// <summary>The formula of a parameter that is computed from an angle and not rounded; null for any other name.</summary>
    private Formula? DefinitionByAngle(string name)
    {
        var parameter = instance.Template.Parameters.FirstOrDefault(parameter => parameter.Name == name);
        if (parameter?.Definition is not { } definition)
        {
            return null;
        }

        var isRounded = definition.Tree is Call { Function: "round" or "floor" or "ceil" };
        return !isRounded && LinearFormOf(definition).HasAngle ? definition : null;
    }

    /// <param name="product">A product or a quotient.</param>
    private Expression ProductWithoutSigns(Operation product)
    {
        var left = product.Operands[0];
        var right = product.Operands[1];
        if (product.Symbol == "*" && SignOfFactor(left) is { } leftSign)
        {
            return Signed(leftSign, WithoutSigns(right), product.Text);
        }

        if (product.Symbol == "*" && SignOfFactor(right) is { } rightSign)
        {
            return Signed(rightSign, WithoutSigns(left), product.Text);
        }

        // A minus goes outside: (−a)*b becomes −(a*b).
        var first = WithoutSigns(left);
        var second = WithoutSigns(right);
        if (first is Operation { Symbol: "-", Operands: [var negated] })
        {
            return new Operation(product.Text, "-", Joined(negated, product.Symbol, second));
        }

        return Joined(first, product.Symbol, second);
    }

    /// <summary>1 or −1 for a factor that is made only of parameters that choose a direction; null for any other.</summary>
    private double? SignOfFactor(Expression factor) =>
        factor switch
        {
            Operation { Symbol: "-", Operands: [var negated] } => -SignOfFactor(negated),
            Operation { Symbol: "*", Operands: [var left, var right] } => SignOfFactor(left) * SignOfFactor(right),
            _ => SignOf(factor.Text),
        };

    private static Expression Signed(double sign, Expression size, string text) => sign > 0 ? size : new Operation(text, "-", size);

    private static Operation Joined(Expression left, string symbol, Expression right) =>
        new($"({left}){symbol}({right})", symbol, left, right);
}
