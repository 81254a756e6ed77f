using System.Text.Json;
using Grader.Expressions;
using Grader.Marking;
using Grader.Problems;
using Grader.Tests.Helpers;

namespace Grader.Tests.Marking;

/// <summary>The model-labelled files of typed numbers and formulas. A verdict such as "correct|unreadable" allows either.</summary>
public class TypedCaseTests
{
    [Theory]
    [InlineData("typed-answers.json")]
    [InlineData("typed-answers-2.json")]
    [InlineData("typed-formulas.json")]
    [InlineData("typed-forms.json")]
    [InlineData("typed-by-a-demanding-student.json")]
    public void Each_typed_answer_gets_its_verdict(string file)
    {
        var cases = JsonElement.Parse(File.ReadAllText(TestFolder.Case(file))).EnumerateArray().ToList();
        var misses = new List<string>();
        foreach (var item in cases)
        {
            var typed = Text(item, "typed");
            var mark = Marker.Mark(KeyOf(item), typed, Enum.Parse<DecimalMark>(Text(item, "decimal_mark", "unstated"), ignoreCase: true));
            Assert.Equal(mark.Verdict is Verdict.Incorrect or Verdict.Unreadable, mark.Reasons.Count > 0);
            if (!Text(item, "verdict").Split('|').Contains(mark.Verdict.ToString(), StringComparer.OrdinalIgnoreCase))
            {
                var reason = string.Concat(mark.Reasons.Select(one => one.Text));
                misses.Add($"{typed} for {Text(item, "key")} is {mark.Verdict}, not {Text(item, "verdict")}: {mark.ReadAs} {reason}");
            }
        }

        Assert.NotEmpty(cases);
        Assert.True(misses.Count == 0, string.Join('\n', misses));
    }

    [Theory]
    [InlineData("in", "3/8 + in", "is not a unit")]
    [InlineData("mm", "20 *mm", "is not a unit")]
    [InlineData("mm", "20 mm diametre", "Did you mean")]
    [InlineData("kN", "20 kN east", "Did you mean")]
    [InlineData("kN", "20 kN met", "Did you mean")]
    [InlineData("kN", "20 kN°", "a force, but the part asks for a force")]
    [InlineData("kN", "20 k", "temperature")]
    [InlineData("kN", "2 tons", "is not a unit")]
    [InlineData("mm", "1 mm up down", "tension")]
    public void No_cause_contradicts_itself_or_offers_a_far_fetched_unit(string unit, string typed, string nonsense) =>
        Assert.DoesNotContain(nonsense, CauseOf(unit, typed), StringComparison.Ordinal);

    [Theory]
    [InlineData("kN", "20 kilonewtn", "Did you mean 'kilonewton'?")]
    [InlineData("mm", "20 milimeter", "Did you mean 'millimeter'?")]
    [InlineData("kN", "20 k", "could be kips")]
    [InlineData("kN", "20 sin(30)", "degrees or radians")]
    [InlineData("degC", "65°", "which scale")]
    [InlineData("", "1.2E10-3", "power of ten")]
    public void A_refusal_names_its_cause(string unit, string typed, string cause) =>
        Assert.Contains(cause, CauseOf(unit, typed), StringComparison.Ordinal);

    [Theory]
    [InlineData("6.19", "k", 6190)]
    [InlineData("4448.2216152605", "نيوتن", 1000)]
    public void A_unit_column_is_read_as_a_typed_unit_is(string typed, string column, double pounds)
    {
        var reading = AnswerReader.Read(typed, new AnswerForm(Unit.Parse("lb")), column);
        TestTemplates.AssertClose(pounds, Assert.IsType<Reading.Number>(reading).Quantity.Value);
    }

    private static string CauseOf(string unit, string typed) =>
        Assert.IsType<Reading.Unreadable>(AnswerReader.Read(typed, new AnswerForm(Unit.Parse(unit)))).Cause;

    private static string Text(JsonElement item, string name, string usual = "") =>
        item.TryGetProperty(name, out var value) ? value.GetString()! : usual;

    private static Key KeyOf(JsonElement item)
    {
        var key = Text(item, "key");
        if (!item.TryGetProperty("symbols", out var symbols))
        {
            var unit = key.Split(' ').ElementAtOrDefault(1) ?? "";
            return TestTemplates.KeyOf(TestTemplates.Ask(key, unit, $", tolerance: {Text(item, "tolerance", "1%")}"));
        }

        var names = string.Join(", ", symbols.EnumerateObject().Select(symbol => symbol.Name));
        return TestTemplates.KeyOf(
            $"params: {symbols}\nparts:\n  a: {{ kind: formula, ask: It, value: '{key}', closed_form: '{key}', symbols: [{names}] }}"
        );
    }
}
