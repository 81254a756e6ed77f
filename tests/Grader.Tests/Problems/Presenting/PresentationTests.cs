using System.Text.Json;
using Grader.Expressions;
using Grader.Problems;
using Grader.Tests.Helpers;

namespace Grader.Tests.Problems.Presenting;

public class PresentationTests
{
    private const string Givens = "params: { P: 2.5 kN, alpha: 12e-6 /degC, A: 600 mm^2, th: 30 deg, mat: { material: brass } }\n";

    [Theory]
    [InlineData("{{P}}, {{-2*P}}, {{P | N}}", "2.5 kN, −5 kN, 2500 N")]
    [InlineData("{{alpha}} {{A}} {{2*th}} {{sin(th)}}", "12×10⁻⁶ /°C 600 mm² 60° 0.5")]
    [InlineData("{{mat}}, {{mat.E}}", "brass, 105 GPa")]
    [InlineData("{{2*P}} and {{3*P}} *so*", "5 kN and 7.5 kN so")]
    [InlineData(@"$\frac{{{P}}}{2}$ costs \$5", @"\frac{{2.5\,\mathrm{kN}}}{2} costs $5")]
    [InlineData("<script>a</script> &amp; $a_1 * b_2 * c$", "<script>a</script> & a_1 * b_2 * c")]
    public void Values_go_into_the_text_and_markup_stays_text(string statement, string expected) =>
        Assert.Equal(expected, Text(Present(Givens + $"statement: |\n  {statement}\n" + TestTemplates.Ask("1"))));

    [Fact]
    public void A_class_with_a_decimal_comma_sees_it() =>
        Assert.Equal("2,5 kN", Text(Present(Givens + "statement: '{{P}}'\n" + TestTemplates.Ask("1"), DecimalMark.Comma)));

    [Fact]
    public void A_given_that_nothing_shows_is_listed_and_one_that_nothing_needs_is_not() =>
        Assert.Equal(
            ["P = 2.5 kN", "d = 20 mm"],
            Present(
                "params: { P: 2.5 kN, d: 20 mm, A: pi*d^2/4, L: 1 m, spare: 1 m }\nstatement: '{{L}}'\n"
                    + TestTemplates.Ask("P*L/A", "kN/m")
            )
                .Data.Select(item => item.Plain)
        );

    [Fact]
    public void A_constant_with_no_exact_decimal_is_listed_as_it_was_written()
    {
        var presentation = Present("params: { c: pi*(10 mm) }\n" + TestTemplates.Ask("2*c", "mm"));
        Assert.Equal("c = π(10 mm)", Assert.Single(presentation.Data).Plain);
        Assert.Empty(presentation.Faults);
    }

    [Theory]
    [InlineData("Find it.", "max|σ_AB| ≤ 150 MPa")]
    [InlineData("The stress may be 1150 MPa.", "max|σ_AB| ≤ 150 MPa")]
    [InlineData("The stress may be 150 MPa.", null)]
    public void A_limit_written_into_a_condition_is_listed_unless_the_text_gives_it(string statement, string? listed) =>
        Assert.Equal(
            listed,
            Present(
                TestTemplates.Rod.Replace("10 kN", "P", StringComparison.Ordinal)
                    + $"find:\n  P: {{ between: [1 N, 1 MN], largest_with: [max_stress(AB) <= 150 MPa] }}\nstatement: {statement}\n"
                    + TestTemplates.Ask("P", "kN")
            )
                .Data.ElementAtOrDefault(1)
                ?.Plain
        );

    [Theory]
    [InlineData("w*10 mm")]
    [InlineData("A")]
    public void An_area_that_a_part_asks_for_is_not_in_the_figure(string area)
    {
        var shown = Present(
            "params: { w: 40 mm, A: w*10 mm }\n"
                + TestTemplates.Rod.Replace("100 mm^2", area, StringComparison.Ordinal)
                + TestTemplates.Ask("area(AB)", "mm^2")
        );
        Assert.DoesNotContain("400", Assert.Single(shown.Sketch!.Members[0].Notes).Plain, StringComparison.Ordinal);
        Assert.Contains("w = 40 mm", shown.Data.Select(item => item.Plain));
    }

    [Fact]
    public void A_constant_written_into_a_member_is_listed() =>
        Assert.Equal(["E = 200 GPa"], Present(TestTemplates.Rod + TestTemplates.Ask("ux(B)", "mm")).Data.Select(item => item.Plain));

    [Theory]
    [InlineData("pi*1 mm", 1)]
    [InlineData("1 m/3", 1)]
    [InlineData("'round(pi*1 mm, 0.01 mm)'", 0)]
    [InlineData("12.34567 mm", 0)]
    public void A_value_that_would_be_shown_rounded_is_a_fault(string value, int faults) =>
        Assert.Equal(faults, Present($"params: {{ d: {value} }}\nstatement: '{{{{d}}}}'\n" + TestTemplates.Ask("2*d", "mm")).Faults.Count);

    [Theory]
    [InlineData("design-for-area", "sigma_allow", "100 MPa", "20 MPa")]
    [InlineData("piston-pressure", "sigma_allow", "100 MPa", "20 MPa")]
    public void A_figure_does_not_change_with_its_unknown(string name, string parameter, string first, string second)
    {
        Presentation With(string value) =>
            Presentation.Of(TestTemplates.Draw(Library.BuiltIn(name)!, 3, (parameter, value)).Variant, DecimalMark.Unstated);
        Assert.Equal(Json(With(first).Sketch), Json(With(second).Sketch));
    }

    [Theory]
    [InlineData("joints: { A: 0, B: 1 m, C: 1 m + x }", "10 mm")]
    [InlineData("joints: { A: 0, B: x, C: 1 m }", "10 mm")]
    [InlineData("joints: { A: 0, B: 1 m, C: 2 m }", "half")]
    public void Neither_a_secret_length_nor_what_follows_from_it_is_drawn_to_scale_or_printed(string joints, string diameter)
    {
        Presentation With(string answer) =>
            Present(
                $$$"""
                params: { half: x/2 }
                model:
                  {{{joints}}}
                  members:
                    AB: { joints: [A, B], E: 200 GPa, diameter: 50 mm }
                    BC: { joints: [B, C], E: 200 GPa, diameter: {{{diameter}}} }
                find:
                  x: { between: [1 mm, 900 mm], such_that: x == {{{answer}}} }
                statement: Find {{x}} and {{half}}.

                """ + TestTemplates.Ask("x", "mm")
            );
        var first = With("123 mm");
        var second = With("456 mm");
        Assert.Equal(Json(first.Sketch), Json(second.Sketch));
        Assert.Equal(@"Find x and \mathrm{half}.", Text(first));
    }

    [Fact]
    public void A_parameter_that_a_part_asks_for_is_shown_only_as_a_symbol()
    {
        var presentation = Present(
            "params: { F: 12 kN }\n" + TestTemplates.Rod.Replace("10 kN", "F", StringComparison.Ordinal) + TestTemplates.Ask("F", "kN")
        );
        Assert.Equal("F", Assert.Single(presentation.Sketch!.Loads).Caption.Plain);
        Assert.DoesNotContain(presentation.Data, item => item.Plain.Contains("12", StringComparison.Ordinal));
    }

    private static Presentation Present(string body, DecimalMark mark = DecimalMark.Unstated) =>
        Presentation.Of(TestTemplates.Draw(TestTemplates.Write(body)).Variant, mark);

    private static string Text(Presentation presentation) =>
        string.Concat(presentation.Statement.OfType<Paragraph>().SelectMany(p => p.Runs).Select(run => run.Text)).Replace('\u00A0', ' ');

    private static string Json(Sketch? sketch) => JsonSerializer.Serialize(sketch, Everything);

    private static JsonSerializerOptions Everything { get; } = new() { IncludeFields = true };
}
