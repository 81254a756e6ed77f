namespace Grader.Expressions.Language;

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

/// <summary>A number, with its unit if it has one.</summary>
internal sealed class Literal(string text, Quantity quantity) : Expression(text)
{
    public Quantity Quantity { get; } = quantity;

    /// <summary>A bare zero fits any dimension.</summary>
    public bool IsBareZero => Quantity.Value == 0 && Quantity.Unit == Unit.None;
}

/// <summary>A name that stands for a value, such as a parameter's or <c>pi</c>.</summary>
internal sealed class Name(string text) : Expression(text);

/// <summary>An operator with one operand (<c>-</c>, <c>not</c>) or two.</summary>
internal sealed class Operation(string text, string symbol, params Expression[] operands) : Expression(text)
{
    public string Symbol { get; } = symbol;

    public override IReadOnlyList<Expression> Operands { get; } = operands;

    /// <summary>A sum or a difference, but not a negation.</summary>
    public bool IsSum => Operands.Count == 2 && Symbol is "+" or "-";

    public bool IsComparison => Symbol is "<" or "<=" or ">" or ">=" or "==" or "!=";
}

/// <summary>A function applied to its arguments.</summary>
internal sealed class Call(string text, string function, IReadOnlyList<Expression> arguments) : Expression(text)
{
    public string Function { get; } = function;

    /// <summary>Whether it is a function of an angle.</summary>
    public bool IsTrigonometric => Function is "sin" or "cos" or "tan" or "cot";

    public override IReadOnlyList<Expression> Operands { get; } = arguments;
}
