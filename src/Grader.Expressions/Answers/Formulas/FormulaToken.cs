namespace Grader.Expressions.Answers.Formulas;

/// <summary>What a token of a formula is. A sign is an operator, a bracket or the degree sign.</summary>
internal enum TokenKind
{
    Number,
    Symbol,
    Function,
    Sign,
    End,
}

/// <summary>One token of a typed formula.</summary>
/// <param name="Text">For a symbol or a function, its name, however it was spelt.</param>
internal sealed record FormulaToken(TokenKind Kind, string Text)
{
    /// <summary>Whether a space stands before it, or a full stop, which some write between factors.</summary>
    public bool IsSpaced { get; init; }
}
