using Grader.Input;

namespace Grader.Expressions;

/// <summary>Finds the kind of an expression without computing it, and refuses one whose dimensions disagree. It knows no names but pi.</summary>
internal class Checker
{
    protected virtual IEnumerable<string> KnownNames => ["pi"];

    protected virtual IEnumerable<string> KnownFunctions => Functions.ByName.Keys.Append(Functions.If);

    /// <exception cref="ExpressionException">The expression makes no sense.</exception>
    public Kind KindOf(Expression expression) =>
        expression switch
        {
            Literal literal => literal.IsBareZero ? default : Kind.Of(literal.Quantity.Unit),
            Operation operation => KindOfOperation(operation),
            Call call => KindOfCall(call),
            _ => KindOfName(expression.Text),
        };

    public void Expect(Expression expression, Dimension dimension)
    {
        if (KindOf(expression) is var kind && !kind.Fits(dimension))
        {
            var hint = expression is Literal && kind == Kind.Number ? " Give it a unit." : "";
            throw new ExpressionException($"{Fault.Quote(expression.Text)} is {kind}, but {dimension} is needed.{hint}");
        }
    }

    public void ExpectTruth(Expression expression)
    {
        if (KindOf(expression) is { IsTruth: false } kind)
        {
            throw new ExpressionException($"{Fault.Quote(expression.Text)} is {kind}, but a condition is needed, such as a comparison.");
        }
    }

    protected static void ExpectArguments(Call call, int fewest, int most)
    {
        if (call.Operands.Count < fewest || call.Operands.Count > most)
        {
            var count =
                fewest == most ? $"{fewest}"
                : most == int.MaxValue ? $"{fewest} or more"
                : $"{fewest} or {most}";
            throw new ExpressionException(
                $"{call.Function} takes {count} argument{(most == 1 ? "" : "s")}, but {Fault.Quote(call.Text)} has {call.Operands.Count}."
            );
        }
    }

    protected virtual Kind KindOfName(string name) =>
        name == "pi"
            ? Kind.Number
            : throw new ExpressionException(
                $"unknown name {Fault.Quote(name)}.{Spelling.Hint(name, KnownNames)}"
                    + (UnitTable.Symbols.ContainsKey(name) ? $" As a unit it must follow a number: 1 {name}." : "")
            );

    protected virtual Kind KindOfCall(Call call)
    {
        var arguments = call.Operands;
        if (call.Function == Functions.If)
        {
            ExpectArguments(call, 3, 3);
            ExpectTruth(arguments[0]);
            return Alike(call, arguments.Skip(1));
        }

        var function = Functions.ByName.GetValueOrDefault(call.Function)
            ?? throw new ExpressionException(
                $"unknown function {Fault.Quote(call.Function)}.{(call.Function == "log" ? " Write ln or log10." : Spelling.Hint(call.Function, KnownFunctions))}"
            );
        ExpectArguments(call, function.Fewest, function.Most);
        var kind = Alike(call, arguments) with { IsTruth = false };
        return function.Signature switch
        {
            Signature.Pure or Signature.ToAngle when !kind.Fits(Dimension.None) => throw new ExpressionException(
                $"{call.Function} needs a pure number, but {Fault.Quote(arguments[0].Text)} is {kind}."
            ),
            Signature.Rounding when arguments.Count == 1 && !kind.Fits(Dimension.None) => throw new ExpressionException(
                $"to round {kind}, give the step too, as in {call.Function}(d, 1 mm)."
            ),
            Signature.Pure or Signature.ToNumber => Kind.Number,
            Signature.ToAngle or Signature.AlikeToAngle => Kind.Angle,
            Signature.SquareRoot => Raised(call, kind, 1.0 / 2),
            Signature.CubeRoot => Raised(call, kind, 1.0 / 3),
            _ => kind,
        };
    }

    private static Kind Raised(Expression whole, Kind kind, double exponent) =>
        kind.Dimension is not { } dimension
            ? kind
            : new(
                dimension.Pow(exponent)
                    ?? throw new ExpressionException($"{Fault.Quote(whole.Text)} raises {kind} to a power that no unit has."),
                (int)(kind.AnglePower * exponent)
            );

    private Kind KindOfOperation(Operation operation)
    {
        var operands = operation.Operands;
        switch (operation.Symbol)
        {
            case "and" or "or" or "not":
                foreach (var operand in operands)
                {
                    ExpectTruth(operand);
                }

                return Kind.Truth;
            case "*" or "/":
                var (left, right) = (KindOf(operands[0]), KindOf(operands[1]));
                return operation.Symbol == "*"
                    ? new Kind(left.Dimension * right.Dimension, left.AnglePower + right.AnglePower)
                    : new Kind(left.Dimension / right.Dimension, left.AnglePower - right.AnglePower);
            case "^":
                var root = KindOf(operands[0]);
                Expect(operands[1], Dimension.None);
                return operands[1].All().All(node => node is Literal or Operation)
                        ? Raised(operation, root, new Evaluator().Evaluate(operands[1]))
                    : root.Fits(Dimension.None) ? Kind.Number
                    : throw new ExpressionException(
                        $"in {Fault.Quote(operation.Text)} the power must be a plain number, as it raises {root}."
                    );
            default:
                var kind = Alike(operation, operands);
                return operation.IsComparison ? Kind.Truth : kind with { IsTruth = false };
        }
    }

    private Kind Alike(Expression whole, IEnumerable<Expression> operands)
    {
        var kinds = operands
            .Select(operand => (operand.Text, Kind: KindOf(operand)))
            .Where(operand => operand.Kind.Dimension is not null)
            .ToList();
        if (kinds.FindIndex(other => other.Kind.Dimension != kinds[0].Kind.Dimension) is var odd and >= 0)
        {
            throw new ExpressionException(
                $"the dimensions in {Fault.Quote(whole.Text)} disagree: {Fault.Quote(kinds[0].Text)} is {kinds[0].Kind} and {Fault.Quote(kinds[odd].Text)} is {kinds[odd].Kind}."
            );
        }

        return kinds.Count == 0
            ? default
            : new Kind(kinds[0].Kind.Dimension, kinds.Max(k => k.Kind.AnglePower), kinds.All(k => k.Kind.IsTruth));
    }
}
