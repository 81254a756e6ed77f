using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads one of a model's <c>loads</c>.</summary>
internal sealed class LoadReader(FormulaReader formulas, GeometryReader geometry)
{
    /// <summary>The keys of every sort of load. Each sort then allows only its own.</summary>
    private static readonly string[] Keys =
    [
        "at",
        "fx",
        "fy",
        "name",
        "force",
        "toward",
        "pressure",
        "diameter",
        "inner_diameter",
        "along",
        "wx",
        "wy",
    ];

    /// <summary>A force given by fx and fy makes two loads, and anything else one.</summary>
    public List<ModelLoad> Read(YamlNode node)
    {
        var map = node.AllowKeys(Keys);
        if (map.Has("along"))
        {
            return [ReadSpreadLoad(map)];
        }

        var name = map["name"]?.Text();
        var joint = geometry.ReadJoint(map.Required("at"));
        if (map.Has("force"))
        {
            return [ReadDirectedForce(map, name, joint)];
        }

        if (map.Has("pressure"))
        {
            return [ReadPressure(map, name, joint)];
        }

        return ReadComponents(map, name, joint);
    }

    private ModelLoad ReadDirectedForce(YamlMap map, string? name, int joint)
    {
        map.AllowKeys("at", "name", "force", "toward");
        var toward = geometry.ReadDirection(map.Required("toward"));
        return new ModelLoad(name, joint, toward, ReadForce(map.Required("force")));
    }

    private ModelLoad ReadPressure(YamlMap map, string? name, int joint)
    {
        map.AllowKeys("at", "name", "pressure", "toward", "diameter", "inner_diameter");
        var diameter = new MemberQuantity(geometry.ReadLength(map.Required("diameter")));
        var innerDiameter = map["inner_diameter"] is { } inner ? new MemberQuantity(geometry.ReadLength(inner)) : null;
        var toward = geometry.ReadDirection(map.Required("toward"));
        var pressure = formulas.Read(map.Required("pressure"), FormulaScope.Sections, Dimension.Stress);
        return new ModelLoad(name, joint, toward, pressure, diameter, innerDiameter);
    }

    private List<ModelLoad> ReadComponents(YamlMap map, string? name, int joint)
    {
        map.AllowKeys("at", "fx", "fy", "name");
        var components = new List<ModelLoad>();
        foreach (var entry in map.Entries.Where(entry => entry.Name is "fx" or "fy"))
        {
            var axis = entry.Name == "fx" ? Vec.UnitX : Vec.UnitY;
            components.Add(new ModelLoad(name, joint, new Direction(axis), ReadForce(entry.Value)));
        }

        if (components.Count == 0)
        {
            throw map.Error("a load needs fx, fy, a force or a pressure.");
        }

        return components;
    }

    private ModelLoad ReadSpreadLoad(YamlMap map)
    {
        map.AllowKeys("along", "wx", "wy", "name");
        var along = map.Required("along");
        var joints = geometry.ReadJoints(along);
        var key = map.AtMostOne("wx", "wy") ?? throw map.Error("a spread load needs wx or wy, a force per length.");
        if (joints is not [var from, var to])
        {
            throw along.Error("two joints are needed, such as [A, B].");
        }

        var name = map["name"]?.Text();
        var direction = new Direction(key == "wx" ? Vec.UnitX : Vec.UnitY);
        var intensity = map.Required(key);
        if (intensity is YamlSequence { Nodes: [var atStart, var atEnd] })
        {
            return new ModelLoad(name, from, direction, ReadIntensity(atStart)) { To = to, EndSize = ReadIntensity(atEnd) };
        }

        return new ModelLoad(name, from, direction, ReadIntensity(intensity)) { To = to };
    }

    private Formula ReadForce(YamlNode node) => formulas.Read(node, FormulaScope.Sections, Dimension.Force);

    private Formula ReadIntensity(YamlNode node) => formulas.Read(node, FormulaScope.Sections, Dimension.Force / Dimension.Length);
}
