using Grader.Expressions;

namespace Grader.Problems;

/// <summary>An expression, and where its author wrote it.</summary>
internal sealed record Formula(Expression Tree, Kind Kind, Node Node)
{
    /// <summary>The parameters and unknowns that it uses directly.</summary>
    public IEnumerable<string> Names => Results.NamesIn(Tree);

    /// <summary>The kind of some formulas of one dimension, any of which may be a bare zero.</summary>
    public static Kind CommonKind(IEnumerable<Formula> formulas) =>
        formulas.Select(formula => formula.Kind).FirstOrDefault(kind => kind.Dimension is not null);
}
