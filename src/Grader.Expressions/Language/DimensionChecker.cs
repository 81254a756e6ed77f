using Grader.Expressions.Units;
using Grader.Input;

namespace Grader.Expressions.Language;

/// <summary>
/// Finds the kind of an expression without computing it, and refuses one whose dimensions disagree. The only name that this class knows
/// is pi; subclasses add others.
/// </summary>
internal class DimensionChecker
{
    protected virtual IEnumerable<string> KnownNames => ["pi"];

    protected virtual IEnumerable<string> KnownFunctions => Functions.ByName.Keys.Append(Functions.If);

    /// <exception cref="ExpressionException">The expression makes no sense.</exception>
    public ValueKind KindOf(Expression expression) =>
        expression switch
        {
            Literal literal => literal.IsBareZero ? ValueKind.BareZero : ValueKind.Of(literal.Quantity.Unit),
            Operation operation => KindOfOperation(operation),
            Call call => KindOfCall(call),
            _ => KindOfName(expression.Text),
        };

    public void Expect(Expression expression, Dimension dimension)
    {
        var kind = KindOf(expression);
        if (!kind.Fits(dimension))
        {
            var hint = expression is Literal && kind == ValueKind.Number ? " Give it a unit." : "";
            throw new ExpressionException($"{Fault.Quote(expression.Text)} is {kind}, but {dimension} is needed.{hint}");
        }
    }

    public void ExpectTruth(Expression expression)
    {
        var kind = KindOf(expression);
        if (!kind.IsTruth)
        {
            throw new ExpressionException($"{Fault.Quote(expression.Text)} is {kind}, but a condition is needed, such as a comparison.");
        }
    }

    protected static void ExpectArguments(Call call, int fewest, int most)
    {
        var given = call.Operands.Count;
        if (given >= fewest && given <= most)
        {
            return;
        }

        var allowed = DescribeRange(fewest, most);
        var arguments = most == 1 ? "argument" : "arguments";
        throw new ExpressionException($"{call.Function} takes {allowed} {arguments}, but {Fault.Quote(call.Text)} has {given}.");
    }

    protected virtual ValueKind KindOfName(string name)
    {
        if (name == "pi")
        {
            return ValueKind.Number;
        }

        var spellingHint = Spelling.Hint(name, KnownNames);
        var unitHint = UnitTable.Symbols.ContainsKey(name) ? $" As a unit it must follow a number: 1 {name}." : "";
        throw new ExpressionException($"unknown name {Fault.Quote(name)}.{spellingHint}{unitHint}");
    }

    protected virtual ValueKind KindOfCall(Call call)
    {
        var arguments = call.Operands;
        if (call.Function == Functions.If)
        {
            ExpectArguments(call, fewest: 3, most: 3);
            ExpectTruth(arguments[0]);
            return CommonKind(call, arguments.Skip(1));
        }

        var function = Functions.ByName.GetValueOrDefault(call.Function) ?? throw UnknownFunction(call.Function);
        ExpectArguments(call, function.FewestArguments, function.MostArguments);
        var argumentKind = CommonKind(call, arguments) with { IsTruth = false };
        if (!argumentKind.Fits(Dimension.None))
        {
            ExpectDimensionAllowed(call, function.Signature, argumentKind);
        }

        return function.Signature switch
        {
            Signature.Pure or Signature.ToNumber => ValueKind.Number,
            Signature.ToAngle or Signature.AlikeToAngle => ValueKind.Angle,
            Signature.SquareRoot => Raised(call, argumentKind, 1.0 / 2),
            Signature.CubeRoot => Raised(call, argumentKind, 1.0 / 3),
            _ => argumentKind,
        };
    }

    private static string DescribeRange(int fewest, int most)
    {
        if (fewest == most)
        {
            return $"{fewest}";
        }

        return most == int.MaxValue ? $"{fewest} or more" : $"{fewest} or {most}";
    }

    // Checks that a function can take an argument with a dimension. It is called only when the arguments are not pure numbers.
    private static void ExpectDimensionAllowed(Call call, Signature signature, ValueKind kind)
    {
        if (signature is Signature.Pure or Signature.ToAngle)
        {
            throw new ExpressionException($"{call.Function} needs a pure number, but {Fault.Quote(call.Operands[0].Text)} is {kind}.");
        }

        if (signature == Signature.Rounding && call.Operands.Count == 1)
        {
            throw new ExpressionException($"to round {kind}, give the step too, as in {call.Function}(d, 1 mm).");
        }
    }

    private static ValueKind Raised(Expression whole, ValueKind kind, double exponent)
    {
        if (kind.Dimension is not { } dimension)
        {
            return kind;
        }

        if (dimension.Pow(exponent) is not { } raised)
        {
            throw new ExpressionException($"{Fault.Quote(whole.Text)} raises {kind} to a power that no unit has.");
        }

        return new ValueKind(raised, (int)(kind.AnglePower * exponent));
    }

    private ExpressionException UnknownFunction(string name)
    {
        var hint = name == "log" ? " Write ln or log10." : Spelling.Hint(name, KnownFunctions);
        return new ExpressionException($"unknown function {Fault.Quote(name)}.{hint}");
    }

    private ValueKind KindOfOperation(Operation operation) =>
        operation.Symbol switch
        {
            "and" or "or" or "not" => KindOfLogic(operation),
            "*" or "/" => KindOfProduct(operation),
            "^" => KindOfPower(operation),
            _ => KindOfSumOrComparison(operation),
        };

    private ValueKind KindOfLogic(Operation operation)
    {
        foreach (var operand in operation.Operands)
        {
            ExpectTruth(operand);
        }

        return ValueKind.Truth;
    }

    private ValueKind KindOfProduct(Operation operation)
    {
        var left = KindOf(operation.Operands[0]);
        var right = KindOf(operation.Operands[1]);
        if (operation.Symbol == "*")
        {
            return new ValueKind(left.Dimension * right.Dimension, left.AnglePower + right.AnglePower);
        }

        return new ValueKind(left.Dimension / right.Dimension, left.AnglePower - right.AnglePower);
    }

    private ValueKind KindOfPower(Operation operation)
    {
        var baseKind = KindOf(operation.Operands[0]);
        var exponent = operation.Operands[1];
        Expect(exponent, Dimension.None);
        var isPlainNumber = exponent.All().All(node => node is Literal or Operation);
        if (isPlainNumber)
        {
            return Raised(operation, baseKind, new Evaluator().Evaluate(exponent));
        }

        if (!baseKind.Fits(Dimension.None))
        {
            throw new ExpressionException($"in {Fault.Quote(operation.Text)} the power must be a plain number, as it raises {baseKind}.");
        }

        return ValueKind.Number;
    }

    private ValueKind KindOfSumOrComparison(Operation operation)
    {
        var kind = CommonKind(operation, operation.Operands);
        return operation.IsComparison ? ValueKind.Truth : kind with { IsTruth = false };
    }

    /// <summary>
    /// The kind shared by operands that must all have the same dimension. A zero with no unit fits any dimension, so it is ignored.
    /// </summary>
    private ValueKind CommonKind(Expression whole, IEnumerable<Expression> operands)
    {
        var terms = operands.Select(operand => (operand.Text, Kind: KindOf(operand))).ToList();
        terms.RemoveAll(term => term.Kind.Dimension is null);
        if (terms.Count == 0)
        {
            return ValueKind.BareZero;
        }

        var first = terms[0];
        foreach (var other in terms)
        {
            if (other.Kind.Dimension != first.Kind.Dimension)
            {
                throw new ExpressionException(
                    $"the dimensions in {Fault.Quote(whole.Text)} disagree: "
                        + $"{Fault.Quote(first.Text)} is {first.Kind} and {Fault.Quote(other.Text)} is {other.Kind}."
                );
            }
        }

        var anglePower = terms.Max(term => term.Kind.AnglePower);
        var isTruth = terms.All(term => term.Kind.IsTruth);
        return new ValueKind(first.Kind.Dimension, anglePower, isTruth);
    }
}
