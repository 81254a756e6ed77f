using Grader.Expressions;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems;

/// <summary>The right formula: the model's answer at several values of the symbols, and a closed form that gives them all.</summary>
/// <param name="ClosedForm">As a student could type it.</param>
/// <param name="Tolerance">The share by which a formula may be off at each sample.</param>
public sealed record FormulaKey(string ClosedForm, IReadOnlyList<FormulaKey.Sample> Samples, double Tolerance)
{
    /// <summary>So that a value exactly on the edge of the tolerance is inside it.</summary>
    private const double EdgeSlack = 1e-9;

    /// <summary>Whether a formula, times a factor, gives every sample.</summary>
    public bool Accepts(Reading.Formula formula, double factor = 1) =>
        Samples.All(sample => IsWithinTolerance(factor * formula.Evaluate(sample.Symbols), sample.Value));

    /// <param name="number">The part's key as a number, with the variant's own values of the symbols.</param>
    /// <param name="usual">The tolerance of a part that has none of its own.</param>
    internal static Key Of(Part part, TemplateInstance solved, Key number, Tolerance usual)
    {
        var formula = new FormulaKeyBuilder(part, solved).Build(usual);
        return number with { Formula = formula, Symbols = part.Symbols };
    }

    private bool IsWithinTolerance(double value, double right) => Math.Abs(value - right) <= Tolerance * (1 + EdgeSlack) * Math.Abs(right);

    /// <summary>Some values of the symbols, and the model's answer with them, all in SI.</summary>
    public sealed record Sample(IReadOnlyDictionary<string, double> Symbols, double Value);
}
