using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Reads a template's <c>figure</c>.</summary>
internal static class FigureHintsReader
{
    /// <summary>Null for no figure.</summary>
    public static FigureHints? Read(Node? node, FormulaReader formulas)
    {
        var map = node is Map ? node.With("sizes", "walls", "slopes") : null;
        static Vec Side(Node side) => side.OneOf(("left", -Vec.UnitX), ("right", Vec.UnitX), ("below", -Vec.UnitY), ("above", Vec.UnitY));
        return map is null && node?.Flag() == false
            ? null
            : new FigureHints(
                map?["sizes"]?.Flag() ?? true,
                (map?["walls"]?.Named(300) ?? []).ToDictionary(e => formulas.IndexOf(Subject.Joint, e.Key), e => Side(e.Value)),
                [.. map?["slopes"]?.Items().Select(member => formulas.IndexOf(Subject.Member, member)) ?? []]
            );
    }
}
