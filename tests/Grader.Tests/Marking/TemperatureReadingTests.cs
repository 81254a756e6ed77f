using Grader.Expressions;
using Grader.Generation.Variants;
using Grader.Marking;
using Grader.Problems;
using Grader.Tests.Helpers;

namespace Grader.Tests.Marking;

/// <summary>A rail laid at 15 °C touches at 40.64 °C (105.2 °F, 313.8 K), after a rise of 25.64 °C or 46.15 °F.</summary>
public class TemperatureReadingTests
{
    private static readonly string Unmarked = File.ReadAllText(TestFolder.Case("authoring/temperature-reading.yaml"));
    private static readonly string Marked = Unmarked.Replace("step: 1 degC", "step: 1 degC, reading: true", StringComparison.Ordinal);

    [Theory]
    [InlineData("40.64", Verdict.Correct)]
    [InlineData("105.2 °F", Verdict.Correct)]
    [InlineData("313.8 K", Verdict.Correct)]
    [InlineData("313.8 degrees Kelvin", Verdict.Correct)]
    [InlineData("40.6 °C (105 °F)", Verdict.Correct)]
    [InlineData("15 °C + 25.64 °C", Verdict.Correct)]
    [InlineData("٤٠٫٦٤ درجة مئوية", Verdict.Correct)]
    [InlineData("40.64 °م", Verdict.Correct)]
    [InlineData("73.15 °F", Verdict.Incorrect)]
    [InlineData("40.64 K", Verdict.Incorrect)]
    [InlineData("40.64 °C (73.15 °F)", Verdict.Unreadable)]
    [InlineData("25.64 K + 15 °C", Verdict.Unreadable)]
    public void A_reading_converts_with_the_zero_of_its_scale(string typed, Verdict verdict)
    {
        var onThePart = Unmarked.Replace("unit: degC", "unit: degC, reading: true", StringComparison.Ordinal);
        var variants = new[] { Marked, onThePart }.Select(source => Draw(source)).ToList();
        variants.Add(StoredVariant.Of(variants[0], 0).Restore(variants[0].Template));
        Assert.All(variants, variant => Assert.Equal(verdict, Marker.Mark(variant.Keys[0], typed, DecimalMark.Point).Verdict));
    }

    [Theory]
    [InlineData("105.2 °F")]
    [InlineData("73.15 °F")]
    [InlineData("40.64 K")]
    public void What_only_looks_like_a_reading_is_not_converted(string typed)
    {
        var variant = Draw(Unmarked);
        var mark = Marker.Mark(variant.Keys[0], typed, DecimalMark.Point);
        Assert.Equal(Verdict.Unreadable, mark.Verdict);
        Assert.StartsWith("Give this answer in °C.", mark.Reasons[0].Text, StringComparison.Ordinal);
        Assert.Equal(mark.Reasons[0].Text, Marker.Preview(variant.Template.FormOf("T")!, typed).Cause);
        Assert.Equal(Verdict.Correct, Marker.Mark(variant.Keys[0], "40.64 degrees Celsius", DecimalMark.Point).Verdict);
    }

    [Theory]
    [InlineData("It", "T0 + 25.64 degC", Verdict.Unreadable)]
    [InlineData("It", "15 degC + 3 mm/(10 m*11.7e-6 /degC)", Verdict.Unreadable)]
    [InlineData("Final temperature", "25.64 degC", Verdict.Unreadable)]
    [InlineData("Rise in temperature", "25.64 degC", Verdict.Correct)]
    [InlineData("It", "T1 - T0", Verdict.Correct)]
    [InlineData("It", "dT", Verdict.Correct)]
    public void A_change_of_temperature_still_converts_as_one(string ask, string value, Verdict verdict)
    {
        var key = TestTemplates.KeyOf(
            $"params: {{ T0: 15 degC, T1: 40.64 degC, dT: 25.64 degC }}\nparts:\n  a: {{ ask: {ask}, value: {value}, unit: degC }}"
        );
        Assert.Equal(verdict, Marker.Mark(key, "46.15 °F", DecimalMark.Point).Verdict);
    }

    [Fact]
    public void Text_shows_a_reading_on_another_scale_and_a_difference_of_readings_as_a_change()
    {
        var source = Marked.Replace("of clearance.", "of clearance. {{T0 | K}}, {{T0 - T0 | degF}}.", StringComparison.Ordinal);
        var statement = Block.PlainText(Presentation.Of(Draw(source), DecimalMark.Point).Statement).Replace('\u00A0', ' ');
        Assert.Equal("A rail is laid at 15 °C (59 °F), with 3 mm of clearance. 288.15 K, 0 °F.", statement);
    }

    [Fact]
    public void A_reading_may_be_set_on_another_scale() =>
        TestTemplates.AssertClose(40.641, Draw(Marked, "59 degF").Keys[0].Value.Value, 1e-4);

    [Fact]
    public void Check_warns_until_the_author_says_what_a_temperature_is()
    {
        using var folder = new TestFolder();
        var warnings = TestFolder.Run("check", folder.Write("rail.yaml", Unmarked), "--variants", "2").Succeeded().Error;
        Assert.Matches("rail.yaml:15.*'T0' looks like a temperature reading", warnings);
        Assert.Matches("rail.yaml:17.*this looks like a temperature reading", warnings);

        var inFahrenheit = Marked.Replace("T: 40.64 degC", "T: 105.2 degF", StringComparison.Ordinal);
        var quiet = TestFolder.Run("check", folder.Write("rail.yaml", inFahrenheit), "--variants", "2").Succeeded().Error;
        Assert.DoesNotContain("reading", quiet, StringComparison.Ordinal);
    }

    [Fact]
    public void No_built_in_template_leaves_a_temperature_in_doubt() =>
        Assert.Empty(Library.All.SelectMany(template => template.Layouts).SelectMany(layout => layout.Temperatures.Warnings()));

    [Theory]
    [InlineData("params: { T0: { value: 15 degC, reading: true }, T1: { value: 90 degF, reading: true } }", "1", "", "must all be")]
    [InlineData("params: { T0: { value: 15 degC, reading: true } }", "T0", "degF", "must all be written in one")]
    [InlineData("params: { L: { value: 1 m, reading: true } }", "1", "", "only a temperature can be a reading")]
    public void Readings_are_temperatures_on_one_scale(string parameters, string value, string unit, string cause) =>
        Assert.Contains(
            cause,
            TestTemplates.FaultsOf($"{parameters}\n{TestTemplates.Ask(value, unit)}")[0].Cause,
            StringComparison.Ordinal
        );

    private static Variant Draw(string source, string laidAt = "15 degC") =>
        TestTemplates.Draw(Template.Parse(source, "rail", "rail.yaml"), 1, ("T0", laidAt), ("g", "3 mm")).Variant;
}
