using Grader.Expressions;
using Grader.Expressions.Units;
using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads the joints, lengths and directions by which members, supports, gaps and loads are placed.</summary>
internal sealed class GeometryReader(FormulaReader formulas)
{
    public const int MostJoints = 300;

    private static readonly Dictionary<string, Vec> Axes = new()
    {
        ["+x"] = Vec.UnitX,
        ["x"] = Vec.UnitX,
        ["-x"] = -Vec.UnitX,
        ["+y"] = Vec.UnitY,
        ["y"] = Vec.UnitY,
        ["-y"] = -Vec.UnitY,
    };

    /// <summary>The index of the joint that a node names.</summary>
    public int ReadJoint(YamlNode node) => formulas.IndexOf(Subject.Joint, node);

    /// <summary>The indices of a list of two or more joints.</summary>
    public List<int> ReadJoints(YamlNode node)
    {
        List<int> joints = node is YamlSequence ? [.. node.Items(MostJoints).Select(ReadJoint)] : [];
        if (joints.Count < 2)
        {
            throw node.Error("a list of two or more joints is needed, such as [A, B].");
        }

        var neighbours = joints.Zip(joints.Skip(1));
        if (neighbours.Any(pair => pair.First == pair.Second))
        {
            throw node.Error("the same joint is named twice in a row.");
        }

        return joints;
    }

    public Formula ReadLength(YamlNode node) => formulas.Read(node, FormulaScope.Sections, Dimension.Length);

    /// <summary>An axis such as -x, or else an angle.</summary>
    public Direction ReadDirection(YamlNode node)
    {
        var text = node.Text().Replace('−', '-');
        return Axes.TryGetValue(text, out var axis) ? new Direction(axis) : ReadAngle(node);
    }

    /// <summary>The direction at an angle from x.</summary>
    public Direction ReadAngle(YamlNode node) => new(Axis: default, formulas.Read(node, FormulaScope.Sections, ValueKind.Angle));
}
