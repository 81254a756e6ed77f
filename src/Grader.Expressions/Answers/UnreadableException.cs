namespace Grader.Expressions.Answers;

/// <summary>An answer cannot be read. This never reaches a caller, who gets a <see cref="Reading.Unreadable"/> in its place.</summary>
internal sealed class UnreadableException(string code, string cause) : Exception(cause)
{
    public string Code { get; } = code;

    public static UnreadableException Ambiguous(string cause) => new("ambiguous", cause);

    public static UnreadableException NotANumber(string cause) => new("not-a-number", cause);

    public static UnreadableException WrongDimension(string cause) => new("wrong-dimension", cause);

    public static UnreadableException UnknownUnit(string cause) => new("unknown-unit", cause);

    public static UnreadableException NotAFormula(string cause) => new("not-a-formula", cause);
}
