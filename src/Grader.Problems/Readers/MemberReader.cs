using System.Diagnostics.CodeAnalysis;
using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads one member of a model.</summary>
internal sealed class MemberReader(FormulaReader formulas, GeometryReader geometry)
{
    private static readonly string[] SectionKeys = [.. Section.Keys.Values.SelectMany(keys => keys).Distinct()];

    private static readonly string[] Keys =
    [
        "joints",
        "E",
        "EA",
        "k",
        "material",
        .. SectionKeys,
        "line_load",
        "alpha",
        "dT",
        "misfit",
        "only",
        "yield",
        "shape",
    ];

    public ModelMember Read(YamlEntry entry)
    {
        var map = entry.Value.AllowKeys(Keys);
        var material = MaterialOf(map);
        var modulus = ModulusOf(map, material);
        var alpha = map.Has("dT") ? PropertyOf(map, material, "alpha") : map["alpha"];
        var joints = geometry.ReadJoints(map.Required("joints"));
        var member = new ModelMember(entry.Name, map, joints)
        {
            SpringRate = ReadUniform(map["k"], Dimension.Force / Dimension.Length),
            Rigidity = ReadVarying(map["EA"], Dimension.Force),
            Modulus = ReadVarying(modulus, Dimension.Stress),
            Section = ReadSection(map),
            LineLoad = ReadVarying(map["line_load"], Dimension.Force / Dimension.Length),
            Alpha = ReadVarying(alpha, Dimension.None / Dimension.Temperature),
            Heating = ReadVarying(map["dT"], Dimension.Temperature),
            Misfit = ReadUniform(map["misfit"], Dimension.Length),
            Carries = map["only"]?.OneOf(("tension", Carries.TensionOnly), ("compression", Carries.CompressionOnly)) ?? Carries.Both,
            Yield = ReadUniform(PropertyOf(map, material, "yield"), Dimension.Stress),
            Material = material?.Name,
            LooksHollow = map["shape"]?.OneOf(("tube", true), ("casing", true), ("solid", false)) ?? false,
            IsCasing = map["shape"]?.Text().Equals("casing", StringComparison.OrdinalIgnoreCase) ?? false,
        };
        ExpectComplete(member, map);
        return member;
    }

    // A property that the member does not give itself is taken from its material. Null if neither has it.
    private static YamlNode? PropertyOf(YamlMap map, MaterialParameter? material, string key)
    {
        if (map[key] is { } own)
        {
            return own;
        }

        if (material is null || !material.Properties.Contains(key))
        {
            return null;
        }

        return new YamlScalar(map.Place, $"{material.Name}.{key}") { Path = map.Path };
    }

    /// <summary>The node that gives the member's E; null if its stiffness is given as k or EA.</summary>
    private static YamlNode? ModulusOf(YamlMap map, MaterialParameter? material)
    {
        if (map.AtMostOne("E", "EA", "k") is "EA" or "k")
        {
            return null;
        }

        return PropertyOf(map, material, "E") ?? throw map.Error("a stiffness is needed: k, EA, or E with a section.");
    }

    private static void ExpectComplete(ModelMember member, YamlMap map)
    {
        if (member.Modulus is not null && member.Section is null)
        {
            throw map.Error("E needs a section: area, diameter, or width and thickness.");
        }

        if (member.Heating is not null && member.Alpha is null)
        {
            throw map.Error("dT needs alpha, the coefficient of thermal expansion.");
        }

        if (member.Section is null && map["yield"] is { } yieldStress)
        {
            throw yieldStress.Error("a member with no section has no stress, so it cannot yield.");
        }
    }

    /// <summary>The shape whose sizes are exactly those that a member gives.</summary>
    private static Shape ShapeWith(List<string> givenKeys, YamlMap map)
    {
        foreach (var (shape, keys) in Section.Keys)
        {
            if (keys.Order().SequenceEqual(givenKeys.Order()))
            {
                return shape;
            }
        }

        var choices = Section.Keys.Values.Select(keys => string.Join(", ", keys));
        throw map.Error($"{string.Join(" with ", givenKeys)} is not a section. Give one of: {string.Join("; ", choices)}.");
    }

    private MaterialParameter? MaterialOf(YamlMap map)
    {
        if (map["material"] is not { } node)
        {
            // A member that has "E: mat.E" is made of mat, just as if it had "material: mat".
            var modulus = (map["E"] as YamlScalar)?.Value;
            return formulas.Materials.Values.FirstOrDefault(material => modulus == $"{material.Name}.E");
        }

        var name = node.Text();
        if (formulas.Materials.TryGetValue(name, out var named))
        {
            return named;
        }

        throw node.Error(
            $"{Fault.Quote(name)} is not a material parameter.{Spelling.Hint(name, formulas.Materials.Keys)} "
                + "Declare one under params, as in mat: { material: [steel] }."
        );
    }

    private Section? ReadSection(YamlMap map)
    {
        var givenKeys = SectionKeys.Where(map.Has).ToList();
        if (givenKeys.Count == 0)
        {
            return null;
        }

        var shape = ShapeWith(givenKeys, map);
        var dimension = shape == Shape.Any ? Dimension.Area : Dimension.Length;
        var sizes = Section.Keys[shape].Select(key => ReadVarying(map.Required(key), dimension, FormulaScope.Lengths));
        return new Section(shape, [.. sizes]);
    }

    /// <summary>Reads a property that has one value for the whole member.</summary>
    private Formula? ReadUniform(YamlNode? node, Dimension dimension) =>
        node is null ? null : formulas.Read(node, FormulaScope.Sections, dimension);

    /// <summary>Reads a property that may vary along the member.</summary>
    [return: NotNullIfNotNull(nameof(node))]
    private MemberQuantity? ReadVarying(YamlNode? node, Dimension dimension, FormulaScope scope = FormulaScope.Sections)
    {
        if (node is null)
        {
            return null;
        }

        if (node is not YamlSequence list)
        {
            return new MemberQuantity(formulas.Read(node, scope, dimension, alongMember: true));
        }

        if (list.Nodes is not [var start, var end])
        {
            throw node.Error("a value that varies in a straight line is written [start, end].");
        }

        return new MemberQuantity(formulas.Read(start, scope, dimension), formulas.Read(end, scope, dimension));
    }
}
