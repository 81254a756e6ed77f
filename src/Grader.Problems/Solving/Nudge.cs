using Grader.Expressions.Language;
using Grader.Mechanics;

namespace Grader.Problems.Solving;

/// <summary>A deliberate change to some operands or to the structure, usually a small one, made to see how much the keys move.</summary>
/// <param name="Factor">What each of the operands is multiplied by.</param>
/// <param name="Change">What is done to the structure once it is built.</param>
internal sealed record Nudge(double Factor, Expression[]? Operands = null, Func<Structure, Structure>? Change = null)
{
    public double FactorFor(Expression expression) => Operands is not null && Operands.Contains(expression) ? Factor : 1;
}
