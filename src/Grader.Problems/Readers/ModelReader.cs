using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads a template's <c>model</c>.</summary>
internal sealed class ModelReader(FormulaReader formulas, FaultList faults)
{
    private const int MostMembers = 600;
    private const int MostBodies = GeometryReader.MostJoints;
    private const int MostSupports = GeometryReader.MostJoints;
    private const int MostGaps = 100;
    private const int MostDigitsInName = 8;

    private readonly GeometryReader geometry = new(formulas);

    public Model Read(YamlNode node)
    {
        // The names are all declared first, as any formula may use them.
        var map = node.AllowKeys("joints", "members", "rigid", "supports", "gaps", "loads");
        var jointEntries = DeclareNames(Subject.Joint, map.Required("joints"), GeometryReader.MostJoints);
        var memberEntries = DeclareNames(Subject.Member, map["members"], MostMembers);
        var bodyEntries = DeclareNames(Subject.Body, map["rigid"], MostBodies);
        var gapEntries = DeclareNames(Subject.Gap, map["gaps"], MostGaps);
        var loadNodes = map["loads"]?.Items() ?? [];
        formulas.ModelNames[Subject.Load] = [.. loadNodes.Select(NameOfLoad).OfType<string>()];
        if (jointEntries.Count == 0)
        {
            throw map.Required("joints").Error("a model needs at least one joint.");
        }

        var joints = faults.Each(jointEntries, ReadCoordinates);
        var members = faults.Each(memberEntries, new MemberReader(formulas, geometry).Read);
        var bodies = faults.Each(bodyEntries, entry => new RigidBody(entry.Name, geometry.ReadJoints(entry.Value)));
        var supportEntries = map["supports"]?.NamedEntries(MostSupports) ?? [];
        var supports = faults.Each(supportEntries, ReadSupports).SelectMany(atJoint => atJoint).ToList();
        var gaps = faults.Each(gapEntries, ReadGap);
        var loads = faults.Each(loadNodes, new LoadReader(formulas, geometry).Read).SelectMany(components => components).ToList();
        ExpectSpreadLoadsOnBodies(loads, bodies);
        return new Model(map, joints, members, bodies, supports, gaps, loads);
    }

    private static string? NameOfLoad(YamlNode load) => load is YamlMap map && map["name"] is YamlScalar name ? name.Value : null;

    private static void ExpectValidName(YamlEntry entry)
    {
        var isWholeNumber = entry.Name.Length is > 0 and <= MostDigitsInName && entry.Name.All(char.IsAsciiDigit);
        if (!ExpressionParser.IsName(entry.Name) && !isWholeNumber)
        {
            throw entry.Key.Error(
                $"{Fault.Quote(entry.Name)} cannot be a name. Use letters, digits and _, starting with a letter, or a whole number."
            );
        }
    }

    private static void ExpectSpreadLoadsOnBodies(List<ModelLoad> loads, List<RigidBody> bodies)
    {
        foreach (var load in loads)
        {
            if (load.To is { } end && !bodies.Exists(body => body.Joints.Contains(load.Joint) && body.Joints.Contains(end)))
            {
                throw load.Size.Node.Error("a spread load needs two joints of one rigid body. Along a member, use its line_load.");
            }
        }
    }

    /// <summary>Declares a map's keys as the names of one subject, such as the joints, and returns the map's entries.</summary>
    private IReadOnlyList<YamlEntry> DeclareNames(Subject subject, YamlNode? node, int most)
    {
        var entries = node?.NamedEntries(most) ?? [];
        formulas.ModelNames[subject] = [.. entries.Select(entry => entry.Name)];
        foreach (var entry in entries)
        {
            faults.Try(() => ExpectValidName(entry));
        }

        return entries;
    }

    private ModelJoint ReadCoordinates(YamlEntry joint) =>
        joint.Value switch
        {
            YamlSequence { Nodes: [var x, var y] } => new ModelJoint(joint.Name, ReadCoordinate(x), ReadCoordinate(y)),
            YamlScalar x => new ModelJoint(joint.Name, ReadCoordinate(x), Y: null),
            _ => throw joint.Value.Error("a joint is one coordinate x, or two as [x, y]. Put a coordinate that holds a comma in quotes."),
        };

    private Formula ReadCoordinate(YamlNode node) => formulas.Read(node, FormulaScope.Parameters, Dimension.Length);

    /// <summary>One support for each direction in which an entry holds its joint.</summary>
    private List<ModelSupport> ReadSupports(YamlEntry entry)
    {
        var joint = geometry.ReadJoint(entry.Key);
        if (entry.Value is not YamlMap)
        {
            return ReadFixedSupport(joint, entry.Value);
        }

        var map = entry.Value.AllowKeys("ux", "uy", "normal", "by");
        return map.Has("normal") ? [ReadInclinedSupport(joint, map)] : ReadSupportsAlongAxes(joint, map);
    }

    private static List<ModelSupport> ReadFixedSupport(int joint, YamlNode node)
    {
        var word = node.Text();
        if (word != "fixed")
        {
            throw node.Error($"{Fault.Quote(word)} is not a support. Write fixed, or what it prescribes: {{ uy: 0 }} is a roller.");
        }

        var alongX = new ModelSupport(joint, new Direction(Vec.UnitX), Movement: null);
        var alongY = new ModelSupport(joint, new Direction(Vec.UnitY), Movement: null);
        return [alongX, alongY];
    }

    private ModelSupport ReadInclinedSupport(int joint, YamlMap map)
    {
        var normal = geometry.ReadAngle(map.Required("normal"));
        map.AllowKeys("normal", "by");
        var movement = map["by"] is { } by ? geometry.ReadLength(by) : null;
        return new ModelSupport(joint, normal, movement);
    }

    private List<ModelSupport> ReadSupportsAlongAxes(int joint, YamlMap map)
    {
        map.AllowKeys("ux", "uy");
        if (map.Entries.Count == 0)
        {
            throw map.Error("the support prescribes nothing. Give ux, uy or normal.");
        }

        var supports = new List<ModelSupport>();
        foreach (var entry in map.Entries)
        {
            var axis = entry.Name == "ux" ? Vec.UnitX : Vec.UnitY;
            supports.Add(new ModelSupport(joint, new Direction(axis), geometry.ReadLength(entry.Value)));
        }

        return supports;
    }

    private ModelGap ReadGap(YamlEntry entry)
    {
        var map = entry.Value.AllowKeys("at", "toward", "size", "against");
        var joint = geometry.ReadJoint(map.Required("at"));
        var toward = geometry.ReadDirection(map.Required("toward"));
        var size = geometry.ReadLength(map.Required("size"));
        int? against = map["against"] is { } other ? geometry.ReadJoint(other) : null;
        if (against == joint)
        {
            throw map.Error("a joint cannot have a gap against itself.");
        }

        return new ModelGap(entry.Name, map, joint, toward, size, against);
    }
}
