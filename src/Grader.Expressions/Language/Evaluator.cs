using Grader.Input;

namespace Grader.Expressions.Language;

/// <summary>Computes a checked expression in SI units. A condition is 1 or 0.</summary>
internal class Evaluator
{
    /// <summary>A sum or difference that is no more than this share of its larger term is round-off, and becomes zero.</summary>
    private const double RoundOff = 1e-14;

    /// <summary>Values this close compare as equal, so that 0.1 mm + 0.2 mm == 0.3 mm.</summary>
    private const double EqualWithin = 1e-9;

    /// <summary>An operator on its one or two values.</summary>
    public static double Apply(string symbol, params ReadOnlySpan<double> operands)
    {
        if (operands is not [var a, var b])
        {
            return symbol == "not" ? Truth(operands[0] == 0) : 0 - operands[0];
        }

        return symbol switch
        {
            "and" => Truth(a != 0 && b != 0),
            "or" => Truth(a != 0 || b != 0),
            "+" => Difference(a, -b, RoundOff),
            "-" => Difference(a, b, RoundOff),
            "*" => a * b,
            "/" => a / b,
            "^" => Math.Pow(a, b),
            "<" => Truth(Difference(a, b, EqualWithin) < 0),
            "<=" => Truth(Difference(a, b, EqualWithin) <= 0),
            ">" => Truth(Difference(a, b, EqualWithin) > 0),
            ">=" => Truth(Difference(a, b, EqualWithin) >= 0),
            "==" => Truth(Difference(a, b, EqualWithin) == 0),
            _ => Truth(Difference(a, b, EqualWithin) != 0),
        };
    }

    /// <exception cref="ExpressionException">The result is not a finite number.</exception>
    public virtual double Evaluate(Expression expression)
    {
        var value = expression switch
        {
            Literal literal => literal.Quantity.Si,
            Operation operation => ValueOfOperation(operation),
            Call call => ValueOfCall(call),
            _ => ValueOfName(expression.Text),
        };
        if (!double.IsFinite(value))
        {
            throw new ExpressionException(
                $"{Fault.Quote(expression.Text)} has no finite value: it divides by zero, overflows, or is outside a function's range."
            );
        }

        return value;
    }

    public bool Holds(Expression condition) => Evaluate(condition) != 0;

    protected virtual double ValueOfName(string name) =>
        name switch
        {
            "pi" => Math.PI,
            _ => throw new InvalidOperationException($"{name} was not checked."),
        };

    protected virtual double ValueOfCall(Call call)
    {
        if (call.Function == Functions.If)
        {
            var branch = Holds(call.Operands[0]) ? call.Operands[1] : call.Operands[2];
            return Evaluate(branch);
        }

        var function = Functions.ByName[call.Function];
        return function.Compute([.. call.Operands.Select(Evaluate)]);
    }

    private static double Truth(bool holds) => holds ? 1 : 0;

    /// <summary>a − b, or zero if that is no more than a share of the larger.</summary>
    private static double Difference(double a, double b, double share) =>
        Math.Abs(a - b) <= share * Math.Max(Math.Abs(a), Math.Abs(b)) ? 0 : a - b;

    // "and" and "or" stop at their first operand if that settles them.
    private double ValueOfOperation(Operation operation)
    {
        var first = Evaluate(operation.Operands[0]);
        return operation.Symbol switch
        {
            "and" when first == 0 => 0,
            "or" when first != 0 => 1,
            _ when operation.Operands.Count == 1 => Apply(operation.Symbol, first),
            _ => Apply(operation.Symbol, first, Evaluate(operation.Operands[1])),
        };
    }
}
