using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads a template's <c>figure</c>, which is true, false, or a map of hints.</summary>
internal static class FigureHintsReader
{
    private const int MostWalls = 300;

    /// <summary>Null for no figure.</summary>
    public static FigureHints? Read(YamlNode? node, FormulaReader formulas)
    {
        if (node is YamlMap)
        {
            return ReadHints(node.AllowKeys("sizes", "walls", "slopes"), formulas);
        }

        var hasFigure = node?.Flag() ?? true;
        return hasFigure ? new FigureHints(Sizes: true, Walls: new Dictionary<int, Vec>(), Slopes: []) : null;
    }

    private static FigureHints ReadHints(YamlMap map, FormulaReader formulas)
    {
        var showsSizes = map["sizes"]?.Flag() ?? true;
        var wallEntries = map["walls"]?.NamedEntries(MostWalls) ?? [];
        var walls = wallEntries.ToDictionary(wall => formulas.IndexOf(Subject.Joint, wall.Key), wall => ReadSide(wall.Value));
        var slopedMembers = map["slopes"]?.Items() ?? [];
        return new FigureHints(showsSizes, walls, [.. slopedMembers.Select(member => formulas.IndexOf(Subject.Member, member))]);
    }

    private static Vec ReadSide(YamlNode node) =>
        node.OneOf(("left", -Vec.UnitX), ("right", Vec.UnitX), ("below", -Vec.UnitY), ("above", Vec.UnitY));
}
