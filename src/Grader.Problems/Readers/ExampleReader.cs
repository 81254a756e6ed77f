using Grader.Expressions;
using Grader.Expressions.Units;
using Grader.Input;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads one of a template's <c>examples</c>.</summary>
internal static class ExampleReader
{
    public static Example Read(YamlNode node, Template template)
    {
        var map = node.AllowKeys("set", "expect");
        var expectEntries = map.Required("expect").NamedEntries(PartReader.MostParts);
        var expectations = expectEntries.Select(entry => ReadExpectation(entry, template)).ToList();
        if (expectations.Count == 0)
        {
            throw map.Error("the example expects nothing.");
        }

        var setEntries = map["set"]?.NamedEntries(ParameterReader.MostParameters) ?? [];
        return new Example(map, SettingsReader.Read(template, setEntries), expectations);
    }

    private static Expectation ReadExpectation(YamlEntry entry, Template template)
    {
        var partInEachLayout = template.Layouts.SelectMany(layout => layout.Parts).Where(part => part.Name == entry.Name).ToList();
        if (partInEachLayout.Count == 0)
        {
            throw entry.Key.Error($"the template has no part {Fault.Quote(entry.Name)}.{Spelling.Hint(entry.Name, template.PartNames)}");
        }

        var part = partInEachLayout[0];
        var answer = entry.Value;
        if (part.Kind == PartKind.Number)
        {
            return new Expectation(entry.Name, answer, ReadNumber(answer, part, template));
        }

        if (part.Kind == PartKind.Choice)
        {
            ExpectOption(answer, partInEachLayout);
        }
        else if (AnswerReader.Read(answer.Text(), part.Form) is Reading.Unreadable unreadable)
        {
            throw answer.Error(unreadable.Cause);
        }

        return new Expectation(entry.Name, answer, Value: null);
    }

    private static Quantity ReadNumber(YamlNode answer, Part part, Template template)
    {
        var number = ConstantReader.ReadQuantity(answer, ValueKind.Of(part.Unit));
        var isReading = template.Temperatures.Of(part) == TemperatureMeaning.Reading;
        return isReading ? TemperatureScale.Convert(number, part.Unit) : number;
    }

    private static void ExpectOption(YamlNode answer, List<Part> partInEachLayout)
    {
        var name = answer.Text();
        var options = partInEachLayout.SelectMany(part => part.Options).Select(option => option.Name).Distinct().ToList();
        if (!options.Contains(name))
        {
            throw answer.Error($"the part has no option {Fault.Quote(name)}.{Spelling.Hint(name, options)}");
        }
    }
}
