namespace Grader.Expressions;

/// <summary>A node of a parsed expression. Nodes are compared by reference.</summary>
internal abstract class Expression(string text)
{
    /// <summary>The source of this node alone.</summary>
    public string Text { get; } = text;

    public virtual IReadOnlyList<Expression> Operands => [];

    /// <summary>This node and all below it, in the order written.</summary>
    public IEnumerable<Expression> All() => Operands.SelectMany(operand => operand.All()).Prepend(this);

    public override string ToString() => Text;
}

internal sealed class Literal(string text, Quantity quantity) : Expression(text)
{
    public Quantity Quantity { get; } = quantity;

    /// <summary>A bare zero fits any dimension.</summary>
    public bool IsBareZero => Quantity.Value == 0 && Quantity.Unit == Unit.None;
}

internal sealed class Name(string text) : Expression(text);

/// <summary>An operator with one operand (<c>-</c>, <c>not</c>) or two.</summary>
internal sealed class Operation(string text, string symbol, params Expression[] operands) : Expression(text)
{
    public string Symbol { get; } = symbol;

    public override IReadOnlyList<Expression> Operands { get; } = operands;

    public bool IsSum => Symbol is "+" or "-" && Operands.Count == 2;

    public bool IsComparison => Symbol is "<" or "<=" or ">" or ">=" or "==" or "!=";
}

internal sealed class Call(string text, string function, IReadOnlyList<Expression> arguments) : Expression(text)
{
    public string Function { get; } = function;

    public override IReadOnlyList<Expression> Operands { get; } = arguments;
}

/// <summary>What is known of a value before it is computed. A null dimension is a bare zero's, which fits any.</summary>
internal readonly record struct Kind(Dimension? Dimension, int AnglePower = 0, bool IsTruth = false)
{
    public static Kind Number => new(Expressions.Dimension.None);

    public static Kind Angle => Number with { AnglePower = 1 };

    public static Kind Truth => Number with { IsTruth = true };

    public static Kind Of(Unit unit) => new(unit.Dimension, unit.AnglePower);

    public bool Fits(Dimension dimension) => Dimension is null || Dimension == dimension;

    public override string ToString() =>
        IsTruth ? "a condition"
        : this == Angle ? "an angle"
        : Dimension?.ToString() ?? "zero";
}

/// <summary>An expression or unit cannot be read, checked or computed. The caller knows where it was written.</summary>
public sealed class ExpressionException(string cause) : Exception(cause);
