using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>What an author would have the figure do otherwise. Joints and members are referred to by index.</summary>
/// <param name="Sizes">Whether members are labelled with their sections and stiffnesses.</param>
/// <param name="Walls">For some supported joints, the direction in which the ground lies.</param>
/// <param name="Slopes">The members that get a slope triangle.</param>
internal sealed record FigureHints(bool Sizes, IReadOnlyDictionary<int, Vec> Walls, IReadOnlyList<int> Slopes)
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
