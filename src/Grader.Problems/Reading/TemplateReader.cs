using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Reads a template, and reports as many of its faults as it can at once.</summary>
internal sealed class TemplateReader
{
    private const int MostParts = 100;

    private readonly FaultList faults = new();
    private readonly FormulaReader formulas = new();
    private List<Unknown> unknowns = [];

    public static Template Read(string source, string name, string file)
    {
        var root = YamlReader
            .Read(source, file)
            .With("format", "title", "tags", "materials", "params", "model", "find", "require", "statement", "figure", "parts", "examples");
        var reader = new TemplateReader();
        Template? template = null;
        reader.faults.Try(() => template = reader.Read(root, source, name));
        reader.faults.ThrowIfAny();
        return template!;
    }

    private static Example ReadExample(Node node, List<Parameter> parameters, HashSet<string> sought, List<Part> parts)
    {
        var map = node.With("set", "expect");
        var expected = map.Required("expect")
            .Named(MostParts)
            .Select(entry =>
            {
                var part = parts.Find(p => p.Name == entry.Name)
                    ?? throw entry.Key.Error(
                        $"the template has no part {Fault.Quote(entry.Name)}.{Spelling.Hint(entry.Name, parts.Select(p => p.Name))}"
                    );
                return (part, FormulaReader.Constant(entry.Value, Kind.Of(part.Unit)), entry.Value);
            })
            .ToList();
        return expected.Count > 0
            ? new Example(map, Settings.Read(parameters, sought, map["set"]?.Named(1000) ?? []), expected)
            : throw map.Error("the example expects nothing.");
    }

    private Template Read(Map root, string source, string name)
    {
        var parameterReader = new ParameterReader(formulas, faults);
        var parameters = parameterReader.ReadParameters(root);
        var model = root["model"] is { } node ? new ModelReader(formulas, faults).Read(node) : Model.None;
        unknowns = parameterReader.ReadUnknowns(root);
        var requirements = faults.Each(root["require"]?.Items(200) ?? [], item => formulas.Read(item, Reach.Results, Kind.Truth));
        var (title, statement) = ("", Prose.Empty);
        faults.Try(() => title = root.Required("title").Text().ReplaceLineEndings(" "));
        faults.Try(() => statement = ProseReader.Read(root.Required("statement"), formulas, parameterReader.Sought));
        var entries = root.Required("parts").Named(MostParts);
        var parts =
            entries.Count > 0
                ? faults.Each(entries, entry => ReadPart(entry, parameterReader.Sought))
                : throw root.Required("parts").Error("at least one part is needed.");
        if (parts.Count == entries.Count && parts.TrueForAll(part => part.Points == 0))
        {
            throw root.Required("parts").Error("at least one part must be worth some points.");
        }

        // Examples name parameters and parts, so a fault in those would only be repeated here.
        var examples =
            faults.All.Count > 0
                ? []
                : faults.Each(root["examples"]?.Items(100) ?? [], item => ReadExample(item, parameters, parameterReader.Sought, parts));
        return new Template
        {
            Name = name,
            Source = source,
            Place = root.Place,
            Title = title,
            Tags = [.. root["tags"]?.Items().Select(tag => tag.Text()) ?? []],
            Parameters = parameters,
            Unknowns = unknowns,
            Sought = parameterReader.Sought,
            Model = model,
            Requirements = requirements,
            Statement = statement,
            Parts = parts,
            Examples = examples,
            HasFigure = model != Model.None && (root["figure"]?.Flag() ?? true),
        };
    }

    private Part ReadPart(Entry entry, HashSet<string> sought)
    {
        if (
            (entry.Value as Map)?["kind"] is { } kind
            && !kind.OneOf(("number", true), ("formula", false), ("choice", false), ("diagram", false))
        )
        {
            throw kind.Error($"this release marks only numbers, so a part cannot be a {kind.Text()}.");
        }

        if (entry.Name.Length is 0 or > 40 || !entry.Name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-') || entry.Name[0] == '-')
        {
            throw entry.Key.Error($"{Fault.Quote(entry.Name)} cannot be a part's name. Use up to 40 letters, digits, _ and -.");
        }

        var map = entry.Value.With("ask", "value", "unit", "points", "tolerance", "kind", "signed");
        var value = formulas.Read(map.Required("value"), Reach.Results);
        var unit = map["unit"] is null && value.Kind == Kind.Angle ? Unit.Parse("rad") : FormulaReader.Unit(map["unit"]);
        if (!value.Kind.Fits(unit.Dimension))
        {
            throw unit == Unit.None
                ? map.Error($"the value is {value.Kind}, so the part needs a unit.")
                : map.Required("unit").Error($"the value is {value.Kind}, but {unit} is {unit.Describe()}.");
        }

        var unknown = unknowns.Find(u => value.Tree is Name && u.Name == value.Tree.Text);
        return new Part(
            entry.Name,
            ProseReader.Read(map.Required("ask"), formulas, sought),
            value,
            unit,
            map["points"]?.Number(0, 1e6) ?? 1,
            map["tolerance"] is { } tolerance ? Tolerance.Read(tolerance, unit) : null,
            !(map["signed"]?.Flag() ?? HasSign(value.Tree)) ? Sense.Magnitude
                : IsAlongAxis(value.Tree) ? Sense.AlongAxis
                : Sense.Tension,
            unknown?.Bound ?? Bound.None
        );
    }

    private static bool IsAlongAxis(Expression value) =>
        value is Call { Function: "Rx" or "Ry" or "ux" or "uy" }
        || value is Call { Function: Results.Released or Results.Alone } call && IsAlongAxis(call.Operands[^1]);

    // A magnitude is an absolute value, a contact force, an unknown that cannot be negative, or a force counted positive in compression.
    private bool HasSign(Expression value) =>
        value switch
        {
            Call { Function: "abs" or "contact" or "max_stress" or "sqrt" or "hypot" } => false,
            Call { Function: "max" or "min" } call => call.Operands.Any(HasSign),
            Call { Function: Results.Released or Results.Alone } call => HasSign(call.Operands[^1]),
            Operation { Symbol: "-", Operands: [var negated] } => !HasSign(negated),
            Operation { Symbol: "*" or "/" } product => !product.Operands.Any(factor => !HasSign(factor))
                || product.Operands.Any(factor => factor is Call && HasSign(factor)),
            Name name => unknowns.Find(u => u.Name == name.Text) is not { Low.Tree: Literal { Quantity.Value: >= 0 } },
            _ => true,
        };
}
