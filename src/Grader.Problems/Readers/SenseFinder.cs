using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Templates;

namespace Grader.Problems.Readers;

/// <summary>Finds from a part's value whether its answer has a sign, and what that sign stands for.</summary>
internal sealed class SenseFinder(IReadOnlyList<Unknown> unknowns)
{
    /// <param name="signed">What the author says with <c>signed</c>, if anything.</param>
    public Sense SenseOf(Expression value, bool? signed)
    {
        var hasSign = signed ?? HasSign(value);
        if (!hasSign)
        {
            return Sense.Magnitude;
        }

        return InsideReleasedAndAlone(value) switch
        {
            Call { Function: "Rx" or "Ry" or "ux" or "uy" } => Sense.AlongAxis,
            Call { Function: "rotation" } => Sense.Turning,
            _ => Sense.Tension,
        };
    }

    /// <summary>The unknown that a value asks for, as <c>d</c> or as <c>required(d)</c>; null for any other value.</summary>
    public Unknown? UnknownAskedBy(Expression value)
    {
        var name = value switch
        {
            Call { Function: ResultFunctions.Required } call => call.Operands[0].Text,
            Name => value.Text,
            _ => null,
        };
        return unknowns.FirstOrDefault(unknown => unknown.Name == name);
    }

    private static Expression InsideReleasedAndAlone(Expression value) =>
        value is Call { Function: ResultFunctions.Released or ResultFunctions.Alone } call
            ? InsideReleasedAndAlone(call.Operands[^1])
            : value;

    // A magnitude is an absolute value, a contact force, an unknown that cannot be negative, or a force counted positive in compression.
    private bool HasSign(Expression value) =>
        value switch
        {
            Call { Function: "abs" or "contact" or "max_stress" or "sqrt" or "hypot" } => false,
            Call { Function: "max" or "min" } call => call.Operands.Any(HasSign),
            Call { Function: ResultFunctions.Released or ResultFunctions.Alone } call => HasSign(call.Operands[^1]),
            Operation { Symbol: "-", Operands: [var negated] } => !HasSign(negated),
            Operation { Symbol: "*" or "/" } product => ProductHasSign(product.Operands),
            _ => !IsUnknownThatCannotBeNegative(value),
        };

    // A product with a magnitude as a factor is a magnitude too, unless its other factor is a call of a function that has a sign.
    private bool ProductHasSign(IReadOnlyList<Expression> factors) => factors.All(HasSign) || factors.OfType<Call>().Any(HasSign);

    private bool IsUnknownThatCannotBeNegative(Expression value)
    {
        if (UnknownAskedBy(value) is not { } unknown)
        {
            return false;
        }

        return unknown.Low.Tree is Literal { Quantity.Value: >= 0 } || unknown.Stock.Count > 0;
    }
}
