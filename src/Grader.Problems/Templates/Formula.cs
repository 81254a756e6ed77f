using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Problems.Yaml;

namespace Grader.Problems.Templates;

/// <summary>An expression, and where its author wrote it.</summary>
internal sealed record Formula(Expression Tree, ValueKind Kind, YamlNode Node)
{
    /// <summary>The parameters and unknowns that it uses directly.</summary>
    public IEnumerable<string> Names => ResultFunctions.NamesIn(Tree);

    /// <summary>The kind shared by formulas of one dimension. A bare zero has no dimension, so it is skipped.</summary>
    public static ValueKind CommonKind(IEnumerable<Formula> formulas) =>
        formulas.Select(formula => formula.Kind).FirstOrDefault(kind => kind.Dimension is not null);
}
