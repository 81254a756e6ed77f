using Grader.Expressions.Answers;
using Grader.Expressions.Language;

namespace Grader.Problems.Templates;

/// <summary>A result whose sign tells which way a part's quantity really goes.</summary>
/// <param name="Positive">The direction in which the result is positive.</param>
internal sealed record DirectionSource(Expression Result, Directions Positive)
{
    /// <summary>The member that a displacement is measured along. Its line takes the place of <see cref="Positive"/>.</summary>
    public string? Along { get; init; }

    /// <summary>The axis that it lies on, whichever way it is positive. This decides which words of an answer speak of it.</summary>
    public Directions Axis => Positive.Opposes(Directions.AllPositive) ? Positive.Times(-1) : Positive;
}
