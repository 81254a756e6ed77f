using Grader.Expressions.Units;
using Grader.Input;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads a template, and reports as many of its faults as it can at once.</summary>
internal sealed class TemplateReader
{
    private const int MostRequirements = 200;
    private const int MostExamples = 100;

    private static readonly string[] Keys =
    [
        "format",
        "title",
        "tags",
        "difficulty",
        "materials",
        "params",
        "model",
        "vary",
        "find",
        "require",
        "statement",
        "figure",
        "parts",
        "solution",
        "examples",
    ];

    private readonly string source;
    private readonly string name;
    private readonly FaultList faults = new();

    // Every layout holds these two lists, which are filled once all the layouts have been read.
    private readonly List<Template> layouts = [];
    private readonly List<Example> examples = [];

    private TemplateReader(string source, string name)
    {
        this.source = source;
        this.name = name;
    }

    /// <summary>Reads a template and returns its first layout. <see cref="Template.Layouts"/> holds all the layouts.</summary>
    public static Template Read(string source, string name, string file)
    {
        var root = YamlReader.Read(source, file).AllowKeys(Keys);
        return new TemplateReader(source, name).ReadTemplate(root);
    }

    private Template ReadTemplate(YamlMap root)
    {
        layouts.AddRange(faults.Each(VaryReader.Expand(root), ReadLayout));

        // Faults are reported before the examples are read. Examples name parameters and parts, so they would only repeat those faults.
        faults.ThrowIfAny();
        VaryReader.ExpectAlike(layouts);

        // Temperature readings on different scales are a fault of the file. Temperatures checks for that when it is first used, so it is
        // used here to report the fault while the file is being read.
        foreach (var layout in layouts)
        {
            _ = layout.Temperatures;
        }

        var exampleNodes = root["examples"]?.Items(MostExamples) ?? [];
        examples.AddRange(faults.Each(exampleNodes, node => ExampleReader.Read(node, layouts[0])));
        faults.ThrowIfAny();
        return layouts[0];
    }

    // The order matters: each step declares names that those after it may use.
    private Template ReadLayout(LayoutSource layout)
    {
        var map = layout.Root;
        var formulas = new FormulaReader();
        formulas.ShownAsWords.UnionWith(layout.Cases.Keys);
        var unknownReader = new UnknownReader(formulas, faults);
        var parameters = new ParameterReader(formulas, unknownReader, faults).Read(map);
        var model = map["model"] is { } modelNode ? new ModelReader(formulas, faults).Read(modelNode) : Model.None;
        var unknowns = unknownReader.Read(map);
        var requirementNodes = map["require"]?.Items(MostRequirements) ?? [];
        var requirements = faults.Each(requirementNodes, node => formulas.Read(node, FormulaScope.Results, ValueKind.Truth));
        var title = ReadOr("", () => map.Required("title").Text().ReplaceLineEndings(" "));
        var statement = ReadOr(Prose.Empty, () => ProseReader.ReadQuestion(map.Required("statement"), formulas));
        var parts = ReadParts(map.Required("parts"), new PartReader(formulas, parameters, unknowns));
        return new Template
        {
            Name = name,
            Source = source,
            Place = map.Place,
            Title = title,
            Parts = parts,
            Explanation = map["solution"] is { } solution ? ProseReader.ReadExplanation(solution, formulas) : null,
            Tags = [.. map["tags"]?.Items().Select(tag => tag.Text()) ?? []],
            Difficulty = map["difficulty"]?.OneOf([.. Template.Difficulties.Select(word => (word, word))]),
            Cases = layout.Cases,
            Layouts = layouts,
            Parameters = parameters,
            Unknowns = unknowns,
            Sought = formulas.Sought,
            Model = model,
            Requirements = requirements,
            Statement = statement,
            Examples = examples,
            Figure = model == Model.None ? null : FigureHintsReader.Read(map["figure"], formulas),
        };
    }

    private List<Part> ReadParts(YamlNode node, PartReader reader)
    {
        var entries = node.NamedEntries(PartReader.MostParts);
        if (entries.Count == 0)
        {
            throw node.Error("at least one part is needed.");
        }

        var parts = faults.Each(entries, reader.Read);
        var allWereRead = parts.Count == entries.Count;
        if (allWereRead && parts.TrueForAll(part => part.Points == 0))
        {
            throw node.Error("at least one part must be worth some points.");
        }

        return parts;
    }

    /// <summary>
    /// Returns what <paramref name="read"/> returns. If that has faults, records them and returns the stand-in, so that reading can go on.
    /// </summary>
    private T ReadOr<T>(T standIn, Func<T> read)
    {
        var result = standIn;
        faults.Try(() => result = read());
        return result;
    }
}
