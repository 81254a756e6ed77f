using Grader.Expressions.Answers;
using Grader.Expressions.Units;

namespace Grader.Expressions;

/// <summary>What a class writes between the whole part of a number and its decimals.</summary>
public enum DecimalMark
{
    /// <summary>Not stated, so 27,540 is ambiguous.</summary>
    Unstated,
    Point,
    Comma,
}

/// <summary>What a part's sign means, and so which of a student's words can set it.</summary>
public enum Sense
{
    /// <summary>Positive for tension or elongation: "(T)", "(C)" and "shorter" set it.</summary>
    Tension,

    /// <summary>Positive along x or y: "left" and "↓" set it.</summary>
    AlongAxis,

    /// <summary>It has none, and words leave the number alone.</summary>
    Magnitude,

    /// <summary>Positive counter-clockwise: "clockwise" and "↺" set it.</summary>
    Turning,
}

/// <summary>Which way a limit faces: a smallest size is "at least", a largest load "at most".</summary>
public enum Bound
{
    None,
    AtLeast,
    AtMost,
}

/// <summary>
/// Everything that may affect how an answer is read. The key is left out on purpose, so that it cannot influence the reading.
/// </summary>
/// <param name="Unit">The part's unit.</param>
public sealed record AnswerForm(
    Unit Unit,
    Sense Sense = Sense.Tension,
    Bound Bound = Bound.None,
    DecimalMark DecimalMark = DecimalMark.Unstated
)
{
    public const int MostOptions = 26;

    /// <summary>How many options a choice has; zero for any other part.</summary>
    public int Options { get; init; }

    /// <summary>What a formula may use; empty for any other part.</summary>
    public IReadOnlyList<FormulaSymbol> Symbols { get; init; } = [];

    /// <summary>The names of a diagram's segments; empty for any other part.</summary>
    public IReadOnlyList<string> Segments { get; init; } = [];

    /// <summary>How words such as "down" affect the answer's sign; null if <see cref="Sense"/> alone decides that.</summary>
    internal SignRule? Signs { get; init; }

    internal SignRule SignRule => Signs ?? SignRule.Of(Sense);

    internal TemperatureMeaning Temperature { get; init; }

    /// <summary>The letter of the option at an index. It is lower case, so that it is not mistaken for a joint's name.</summary>
    public static string Letter(int index) => $"{(char)('a' + index)}";
}

/// <summary>A symbol that a formula may use.</summary>
/// <param name="Spellings">The ways in which it may be typed, such as alpha and α.</param>
public sealed record FormulaSymbol(string Name, Dimension Dimension, IReadOnlyList<string> Spellings);
