using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Reads one member of a model.</summary>
internal sealed class MemberReader(FormulaReader formulas)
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

    public ModelMember Read(Entry entry, Func<Node, List<int>> readJoints)
    {
        var map = entry.Value.With(Keys);
        var material = MaterialOf(map);

        // What the member does not say for itself comes from its material.
        Node? Property(string key) =>
            map[key]
            ?? (material?.Properties.Contains(key) == true ? new Scalar(map.Place, $"{material.Name}.{key}") { Path = map.Path } : null);
        var stiffness = map.AtMostOne("E", "EA", "k")
            ?? (Property("E") is null ? throw map.Error("a stiffness is needed: k, EA, or E with a section.") : "E");
        var member = new ModelMember(entry.Name, map, readJoints(map.Required("joints")))
        {
            SpringRate = Single(map["k"], Dimension.Force / Dimension.Length),
            Rigidity = Along(map["EA"], Dimension.Force),
            Modulus = stiffness == "E" ? Along(Property("E"), Dimension.Stress) : null,
            Section = ReadSection(map),
            LineLoad = Along(map["line_load"], Dimension.Force / Dimension.Length),
            Alpha = Along(map["dT"] is null ? map["alpha"] : Property("alpha"), Dimension.None / Dimension.Temperature),
            Heating = Along(map["dT"], Dimension.Temperature),
            Misfit = Single(map["misfit"], Dimension.Length),
            Carries = map["only"]?.OneOf(("tension", Carries.TensionOnly), ("compression", Carries.CompressionOnly)) ?? Carries.Both,
            Yield = Single(Property("yield"), Dimension.Stress),
            Material = material?.Name,
            LooksHollow = map["shape"]?.OneOf(("tube", true), ("casing", true), ("solid", false)) ?? false,
            IsCasing = map["shape"]?.Text().Equals("casing", StringComparison.OrdinalIgnoreCase) ?? false,
        };
        return member switch
        {
            { Modulus: not null, Section: null } => throw map.Error("E needs a section: area, diameter, or width and thickness."),
            { Heating: not null, Alpha: null } => throw map.Error("dT needs alpha, the coefficient of thermal expansion."),
            { Section: null } when map["yield"] is { } strength => throw strength.Error(
                "a member with no section has no stress, so it cannot yield."
            ),
            _ => member,
        };
    }

    // E: mat.E names the material as plainly as material: mat does.
    private MaterialParameter? MaterialOf(Map map) =>
        map["material"] is { } node
            ? formulas.Materials.GetValueOrDefault(node.Text())
                ?? throw node.Error(
                    $"{Fault.Quote(node.Text())} is not a material parameter.{Spelling.Hint(node.Text(), formulas.Materials.Keys)} Declare one under params, as in mat: {{ material: [steel] }}."
                )
            : formulas.Materials.Values.FirstOrDefault(material => map["E"] is Scalar modulus && modulus.Value == $"{material.Name}.E");

    private Section? ReadSection(Map map)
    {
        var given = SectionKeys.Where(key => map[key] is not null).ToList();
        if (given.Count == 0)
        {
            return null;
        }

        var (shape, keys) = Section.Keys.FirstOrDefault(option => option.Value.Order().SequenceEqual(given.Order()));
        return keys is not null
            ? new Section(
                shape,
                [.. keys.Select(key => Along(map[key], shape == Shape.Any ? Dimension.Area : Dimension.Length, Reach.Lengths)!)]
            )
            : throw map.Error(
                $"{string.Join(" with ", given)} is not a section. Give one of: {string.Join("; ", Section.Keys.Values.Select(k => string.Join(", ", k)))}."
            );
    }

    private Formula? Single(Node? node, Dimension dimension) => node is null ? null : formulas.Read(node, Reach.Sections, dimension);

    private Span? Along(Node? node, Dimension dimension, Reach reach = Reach.Sections) =>
        node switch
        {
            null => null,
            Sequence { Nodes: [var start, var end] } => new Span(
                formulas.Read(start, reach, dimension),
                formulas.Read(end, reach, dimension)
            ),
            Sequence => throw node.Error("a value that varies in a straight line is written [start, end]."),
            _ => new Span(formulas.Read(node, reach, dimension, along: true)),
        };
}
