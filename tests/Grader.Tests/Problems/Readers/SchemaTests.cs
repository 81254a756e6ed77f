using System.Text.Json;
using System.Text.Json.Nodes;
using Grader.Input;
using Grader.Problems;
using Grader.Problems.Yaml;
using Grader.Tests.Helpers;
using NJsonSchema;

namespace Grader.Tests.Problems.Readers;

/// <summary>The schemas are held to the readers, with a validator that shares no code with them.</summary>
public class SchemaTests
{
    [Fact]
    public async Task Every_built_in_template_and_the_example_assignment_are_valid()
    {
        var schema = await JsonSchema.FromJsonAsync(TestFolder.Run("schema").Succeeded().Output);
        var sources = Library
            .All.Select(template => template.Source)
            .Concat(Directory.GetFiles(TestFolder.Case("figures")).Select(File.ReadAllText));
        Assert.All(sources, source => Assert.Empty(schema.Validate(Json(source))));
        var assignments = await JsonSchema.FromJsonAsync(TestFolder.Run("schema", "assignment").Succeeded().Output);
        Assert.Empty(
            assignments.Validate(Json(TestFolder.Homework + "late: { days: 2, credit: 50% }\ndue: 2027-03-20\ncredit: { sign: 50% }"))
        );
        Assert.NotEmpty(assignments.Validate(Json(TestFolder.Homework + "feedback: some")));
    }

    // The reader lists the keys that it knows when it meets one that it does not.
    [Theory]
    [InlineData("zzzzzz: 1", "")]
    [InlineData("params: { P: { zzzzzz: 1 } }", "definitions.parameter.anyOf.1")]
    [InlineData("find: { x: { zzzzzz: 1 } }", "definitions.unknown")]
    [InlineData("vary: { a: { b: { zzzzzz: 1 } } }", "properties.vary.additionalProperties.additionalProperties")]
    [InlineData("model: { zzzzzz: 1 }", "definitions.model")]
    [InlineData("model: { joints: { A: 0 }, members: { m: { zzzzzz: 1 } } }", "definitions.member")]
    [InlineData("model: { joints: { A: 0 }, loads: [{ zzzzzz: 1 }] }", "definitions.load")]
    [InlineData("model: { joints: { A: 0 }, gaps: { g: { zzzzzz: 1 } } }", "definitions.model.properties.gaps.additionalProperties")]
    public async Task The_schema_has_just_the_keys_that_the_reader_knows(string body, string path)
    {
        var source = TestTemplates.Source($"{body}\n{TestTemplates.Ask("1")}");
        var cause = Assert
            .Throws<InputException>(() => Template.Parse(source, "t", "t"))
            .Faults.First(f => f.Cause.Contains("zzzzzz", StringComparison.Ordinal))
            .Cause;
        var place = path.Split('.', StringSplitOptions.RemoveEmptyEntries)
            .Aggregate(JsonElement.Parse(Schemas.Template), (json, step) =>
                int.TryParse(step, out var i) ? json[i] : json.GetProperty(step)
            );
        Assert.Equal(
            cause[(cause.LastIndexOf(':') + 1)..].TrimEnd('.').Split(',', StringSplitOptions.TrimEntries).Order(),
            place.GetProperty("properties").EnumerateObject().Select(key => key.Name).Order()
        );
        Assert.NotEmpty((await JsonSchema.FromJsonAsync(Schemas.Template)).Validate(Json(source)));
    }

    // As an editor types YAML's plain values.
    private static string Json(string yaml)
    {
        static JsonNode? Of(YamlNode node) =>
            node switch
            {
                YamlMap map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Name, Of(entry.Value)))),
                YamlSequence list => new JsonArray([.. list.Nodes.Select(Of)]),
                YamlScalar { Value: "true" or "false" } flag => flag.Value == "true",
                YamlScalar number when int.TryParse(number.Value, out var whole) => whole,
                YamlScalar number when double.TryParse(number.Value, System.Globalization.CultureInfo.InvariantCulture, out var value) =>
                    value,
                _ => ((YamlScalar)node).Value,
            };
        return Of(YamlReader.ReadDocument(yaml, "t"))!.ToJsonString();
    }
}
