using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Reads a template, and reports as many of its faults as it can at once.</summary>
internal static class TemplateReader
{
    private const int MostParts = 100;

    public static Template Read(string source, string name, string file)
    {
        var root = YamlReader
            .Read(source, file)
            .With(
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
                "examples"
            );
        var (faults, layouts, examples) = (new FaultList(), new List<Template>(), new List<Example>());
        Template Read((OrderedDictionary<string, string> Cases, Map Root) layout)
        {
            var (map, formulas) = (layout.Root, new FormulaReader());
            formulas.Words.UnionWith(layout.Cases.Keys);
            var parameterReader = new ParameterReader(formulas, faults);
            var parameters = parameterReader.ReadParameters(map);
            var model = map["model"] is { } node ? new ModelReader(formulas, faults).Read(node) : Model.None;
            var unknowns = parameterReader.ReadUnknowns(map);
            var requirements = faults.Each(map["require"]?.Items(200) ?? [], item => formulas.Read(item, Reach.Results, Kind.Truth));
            var (title, statement) = ("", Prose.Empty);
            faults.Try(() => title = map.Required("title").Text().ReplaceLineEndings(" "));
            faults.Try(() => statement = ProseReader.Read(map.Required("statement"), formulas, parameterReader.Sought));
            return new Template
            {
                Name = name,
                Source = source,
                Place = map.Place,
                Title = title,
                Parts = ReadParts(map.Required("parts"), new PartReader(formulas, parameters, unknowns, parameterReader.Sought), faults),
                Explanation = map["solution"] is { } solution ? ProseReader.Read(solution, formulas, new HashSet<string>()) : null,
                Tags = [.. map["tags"]?.Items().Select(tag => tag.Text()) ?? []],
                Difficulty = map["difficulty"]?.OneOf([.. Template.Difficulties.Select(word => (word, word))]),
                Cases = layout.Cases,
                Layouts = layouts,
                Parameters = parameters,
                Unknowns = unknowns,
                Sought = parameterReader.Sought,
                Model = model,
                Requirements = requirements,
                Statement = statement,
                Examples = examples,
                Figure = model == Model.None ? null : FigureHintsReader.Read(map["figure"], formulas),
            };
        }

        layouts.AddRange(faults.Each(Cases.Expand(root), Read));

        // Examples name parameters and parts, so a fault in those would only be repeated here.
        faults.ThrowIfAny();
        Cases.ExpectAlike(layouts);

        // Readings on different scales are a fault of the file, so they are looked for now.
        layouts.ForEach(layout => _ = layout.Temperatures);
        examples.AddRange(faults.Each(root["examples"]?.Items(100) ?? [], item => ReadExample(item, layouts[0])));
        faults.ThrowIfAny();
        return layouts[0];
    }

    private static List<Part> ReadParts(Node node, PartReader reader, FaultList faults)
    {
        var entries = node.Named(MostParts);
        var parts = entries.Count > 0 ? faults.Each(entries, reader.Read) : throw node.Error("at least one part is needed.");
        return parts.Count == entries.Count && parts.TrueForAll(part => part.Points == 0)
            ? throw node.Error("at least one part must be worth some points.")
            : parts;
    }

    private static Quantity ExpectedNumber(Node node, Part part, Template template)
    {
        var number = FormulaReader.Constant(node, Kind.Of(part.Unit));
        return template.Temperatures.Of(part) == TemperatureMeaning.Reading ? TemperatureScale.Convert(number, part.Unit) : number;
    }

    private static Example ReadExample(Node node, Template template)
    {
        var map = node.With("set", "expect");
        Expectation Expect(Entry entry)
        {
            var parts = template.Layouts.SelectMany(layout => layout.Parts).Where(part => part.Name == entry.Name).ToList();
            var options = parts.SelectMany(part => part.Options).Select(option => option.Name).Distinct().ToList();
            return parts switch
            {
                [] => throw entry.Key.Error(
                    $"the template has no part {Fault.Quote(entry.Name)}.{Spelling.Hint(entry.Name, template.PartNames)}"
                ),
                [{ Kind: PartKind.Number } part, ..] => new(entry.Name, entry.Value, ExpectedNumber(entry.Value, part, template)),
                [{ Kind: not PartKind.Choice } part, ..] => AnswerReader.Read(entry.Value.Text(), part.Form)
                    is Reading.Unreadable unreadable
                    ? throw entry.Value.Error(unreadable.Cause)
                    : new(entry.Name, entry.Value, null),
                _ when options.Contains(entry.Value.Text()) => new(entry.Name, entry.Value, null),
                _ => throw entry.Value.Error(
                    $"the part has no option {Fault.Quote(entry.Value.Text())}.{Spelling.Hint(entry.Value.Text(), options)}"
                ),
            };
        }

        var expected = map.Required("expect").Named(MostParts).Select(Expect).ToList();
        return expected.Count > 0
            ? new Example(map, SettingsReader.Read(template, map["set"]?.Named(1000) ?? []), expected)
            : throw map.Error("the example expects nothing.");
    }
}
