using Grader.Expressions.Answers;
using Grader.Expressions.Language;

namespace Grader.Problems.Templates;

/// <summary>A result whose sign tells which way a part's quantity really goes.</summary>
/// <param name="Positive">The direction in which the result is positive.</param>
internal sealed record DirectionSource(Expression Result, Directions Positive)
{
    /// <summary>
    /// The member that a displacement is measured along. If set, its direction is used instead of <see cref="Positive"/>.
    /// </summary>
    public string? Along { get; init; }

    /// <summary>
    /// The result's axis, regardless of which way is positive. It decides which direction words in an answer refer to the result.
    /// </summary>
    public Directions Axis => Positive.Opposes(Directions.AllPositive) ? Positive.Times(-1) : Positive;
}
