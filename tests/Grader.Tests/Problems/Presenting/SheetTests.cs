using Grader.Expressions;
using Grader.Generation;
using Grader.Marking.Mistakes;
using Grader.Problems;
using Grader.Rendering;
using Grader.Rendering.Figures;
using Grader.Tests.Helpers;

namespace Grader.Tests.Problems.Presenting;

/// <summary>A sheet gives all that a key depends on, and neither the method nor an answer.</summary>
public class SheetTests
{
    private static readonly Typesetter Typesetter = new();

    [Theory]
    [InlineData("figure: false", "length = 800 mm; diameter = 30 mm; E = 200 GPa")]
    [InlineData("figure: { sizes: false }", "diameter = 30 mm; E = 200 GPa")]
    [InlineData("figure: true", "E = 200 GPa")]
    public void Sizes_that_the_figure_leaves_out_are_listed(string figure, string data) =>
        Assert.Equal(data, Data(Case("no-figure-literals", ("figure: false", figure))));

    [Theory]
    [InlineData("stress(AB), unit: MPa", "diameter = 30 mm")]
    [InlineData("force(AB), unit: kN", "")]
    [InlineData("strain(AB)", "diameter = 30 mm; E = 200 GPa")]
    public void A_hidden_size_that_no_key_depends_on_is_not_listed(string value, string data) =>
        Assert.Equal(data, Data(Case("no-figure-literals", ("elongation(AB), unit: mm", value))));

    [Theory]
    [InlineData("It is 0.8 m long, with $d = 30\\,\\mathrm{mm}$.", "E = 200 GPa")]
    [InlineData("A 30-mm bar of 200,000 MPa.", "length = 800 mm")]
    [InlineData("It is 1800 mm long, or 30 m.", "length = 800 mm; diameter = 30 mm; E = 200 GPa")]
    public void What_the_text_gives_in_any_unit_is_not_listed_again(string text, string data) =>
        Assert.Equal(data, Data(Case("no-figure-literals", ("A round bar", text))));

    [Fact]
    public void A_number_that_the_text_gives_once_does_not_stand_for_two_things() =>
        Assert.Equal(
            "length = 30 mm; diameter = 30 mm; E = 200 GPa",
            Data(Case("no-figure-literals", ("800 mm", "30 mm"), ("A round bar", "A bar 30 mm long")))
        );

    [Fact]
    public void A_drawn_value_that_happens_to_equal_a_size_does_not_stand_for_it() =>
        Assert.Contains(
            "diameter = 30 mm",
            Data(Case("no-figure-literals", ("params:", "params:\n  c: 30 mm"), ("A round bar", "A bar {{c}} above the floor"))),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("length of AB = a = 300 mm")]
    [InlineData("length of CD = 650 mm")]
    [InlineData("area of AB = 2 A = 800 mm²")]
    [InlineData("diameter of BC = 40 mm at B, changing evenly to 25 mm at C")]
    [InlineData("inner diameter of CD = 42 mm")]
    [InlineData("stiffness of DE = 80 kN/mm")]
    [InlineData("E = 70 GPa (BC)")]
    [InlineData("α = 12×10⁻⁶ /°C (AB)")]
    [InlineData("temperature change of AB = −35 °C")]
    [InlineData("line load of BC = −3 kN/m, positive toward C")]
    [InlineData("misfit of CD = 0.15 mm too long")]
    [InlineData("force at D = 7 kN toward −x")]
    [InlineData("movement of the support at A = 0.2 mm toward +x")]
    [InlineData("gap at E = 0.12 mm")]
    public void With_no_figure_every_kind_of_value_is_listed(string datum) =>
        Assert.Contains(datum, Present(Case("every-value-without-a-figure")).Data.Select(item => item.Plain));

    [Fact]
    public void A_plane_structure_with_no_figure_is_given_by_its_coordinates_and_its_author_is_told_to_name_the_joints()
    {
        var template = Case("bracket-without-a-figure");
        Assert.Contains("A (0, 0), B (0, 1.5 m), C (2 m, 0)", Data(template), StringComparison.Ordinal);
        Assert.Contains("−60° counter-clockwise from +x", Data(template), StringComparison.Ordinal);
        Assert.Contains("does not name all those joints", Warnings(template), StringComparison.Ordinal);
        Assert.Empty(Warnings(Case("bracket-without-a-figure", ("A bracket", "A bracket $ACB$"))));
    }

    [Fact]
    public void A_size_that_loses_a_comparison_is_listed_too()
    {
        var template = TestTemplates.Write(
            """
            figure: false
            model:
              joints: { A: 0, B: 1 m, C: 3 m }
              members:
                AB: { joints: [A, B], E: 200 GPa, area: 300 mm^2 }
                BC: { joints: [B, C], E: 200 GPa, area: 100 mm^2 }
              supports: { A: fixed }
              loads: [{ at: C, fx: 10 kN }]
            statement: The bar $ABC$ is pulled with 10 kN.

            """ + TestTemplates.Ask("max(stress(AB), stress(BC))", "MPa")
        );
        Assert.Equal("area of AB = 300 mm²; area of BC = 100 mm²", Data(template));
    }

    [Theory]
    [InlineData("EA: k")]
    [InlineData("EA: 20000 kN")]
    public void A_dummy_stiffness_stays_hidden(string rigidity)
    {
        var template = Case("geometry-by-virtual-work", ("EA: k", rigidity));
        Assert.Equal(("", ""), (Data(template), Warnings(template)));
    }

    [Fact]
    public void An_unknown_size_is_not_listed_by_its_value() =>
        Assert.Equal(
            "E = 200 GPa; length = L = 1 m; σ_rod ≤ 130 MPa",
            Data(Case("preload-as-misfit", ("statement:", "figure: false\nstatement:")))
        );

    [Fact]
    public void The_bore_of_a_piston_is_listed_as_no_figure_shows_it()
    {
        const string Piston = "pressure: 1 MPa, diameter: 90 mm, inner_diameter: 12 mm, toward: +x";
        var template = TestTemplates.Write(
            TestTemplates.Rod.Replace("fx: 10 kN", Piston, StringComparison.Ordinal) + TestTemplates.Ask("force(AB)", "kN")
        );
        Assert.Contains("inner diameter of the piston at B = 12 mm", Data(template), StringComparison.Ordinal);
    }

    [Fact]
    public void A_derived_value_that_holds_a_number_of_its_own_is_listed() =>
        Assert.Equal(
            "a = 20 mm; b = 25 mm",
            Data(TestTemplates.Write("params: { a: 20 mm, b: a + 5 mm }\n" + TestTemplates.Ask("a*b", "mm^2")))
        );

    [Theory]
    [InlineData("elongation(AB) + 22 mm", "mm", "22 mm")]
    [InlineData("250 MPa/stress(AB)", "", "250 MPa")]
    [InlineData("-0.3*strain(AB)", "", "0.3")]
    [InlineData("u(AB, 350 mm)", "mm", "350 mm")]
    public void A_number_in_a_part_that_students_are_not_told_is_warned_of(string value, string unit, string number)
    {
        var warnings = Warnings(TestTemplates.Write(TestTemplates.Rod + TestTemplates.Ask(value, unit)));
        Assert.Contains($"{number}', which students are not told", warnings, StringComparison.Ordinal);
        Assert.Empty(
            Warnings(TestTemplates.Write(TestTemplates.Rod + $"statement: Take {number} for it.\n" + TestTemplates.Ask(value, unit)))
        );
    }

    [Fact]
    public void A_hidden_parameter_that_a_key_depends_on_is_warned_of() =>
        Assert.Contains("params.nu: a key depends on this parameter", Warnings(Case("conversions")), StringComparison.Ordinal);

    [Fact]
    public void A_condition_that_holds_the_method_is_not_printed()
    {
        var template = Case("limit-printed-as-data");
        Assert.Equal(("E = 200 GPa", ""), (Data(template), Warnings(template)));
    }

    [Fact]
    public void Of_such_a_condition_only_the_limit_is_listed()
    {
        var template = Case("limit-printed-as-data", ("<= tau_allow", "<= 45 MPa"), (", and may carry {{tau_allow}}", ""));
        Assert.Equal("E = 200 GPa; allowable stress = 45 MPa", Data(template));
        Assert.Contains("Say in the statement what it applies to", Warnings(template), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("preload-as-misfit", "Bar from A to B, diameter d, made too short.")]
    [InlineData("conversions", "Bar from A to B, area A. Spring from B to C, k = 70 kN/mm, made too long.")]
    [InlineData("conversions", "A load F acts at B")]
    [InlineData("angle-with-literal-length", "A load m g acts at B")]
    public void A_figure_leaves_the_step_from_the_text_to_the_model_to_the_student(string name, string described) =>
        Assert.Contains(described, Description(Case(name)), StringComparison.Ordinal);

    [Theory]
    [InlineData("'round(F0/k, 0.01 mm)'", "0.04 mm too long")]
    [InlineData("0.7*F0/k", "0.03 mm too long")]
    public void A_misfit_that_does_not_follow_from_the_text_alone_is_given(string misfit, string described) =>
        Assert.Contains(described, Description(Case("conversions", ("F0/k", misfit))), StringComparison.Ordinal);

    [Theory]
    [InlineData("force(AB)", "kN", "12.5 kN", "62 °C")]
    [InlineData("T1 - T0", "degC", "62 °C", "12.5 kN")]
    public void A_figure_does_not_work_out_what_a_part_asks_for(string value, string unit, string asked, string other)
    {
        const string Wire = """
            params: { sy: 250 MPa, area: 50 mm^2, T0: { value: 18 degC, reading: true }, T1: { value: 80 degC, reading: true } }
            model:
              joints: { A: 0, B: 2 m }
              members: { AB: { joints: [A, B], E: 200 GPa, area: area, alpha: 12e-6 /degC, dT: T1 - T0 } }
              supports: { A: fixed }
              loads: [{ at: B, fx: sy*area }]

            """;
        var description = Description(TestTemplates.Write(Wire + TestTemplates.Ask(value, unit)));
        Assert.DoesNotContain(asked, description, StringComparison.Ordinal);
        Assert.Contains(other, description, StringComparison.Ordinal);
    }

    [Fact]
    public void A_formula_that_a_part_asks_for_is_not_printed_and_a_parameter_that_holds_it_is_warned_of()
    {
        const string Bolt = """
            params: { p: 1.5 mm, n: 0.25, advance: n*p }
            model:
              joints: { A: 0, B: 500 mm }
              members: { AB: { joints: [A, B], E: 200 GPa, diameter: 10 mm, misfit: -n*p } }
              supports: { A: fixed, B: fixed }
            parts:
              a: { ask: 'Advance of a nut of pitch {{p}} in {{n}} of a turn', value: n*p, unit: mm }
            """;
        Assert.Contains("made too short", Description(TestTemplates.Write(Bolt.Replace(", advance: n*p", ""))), StringComparison.Ordinal);
        var named = TestTemplates.Write(Bolt.Replace("-n*p", "-advance", StringComparison.Ordinal));
        Assert.Contains("the value of 'advance', which is also a key", Warnings(named), StringComparison.Ordinal);
    }

    [Fact]
    public void A_formula_that_the_text_does_not_explain_is_printed_and_warned_of()
    {
        var template = Case("preload-as-misfit", ("{{F0}}", "its preload"));
        Assert.Contains("F_0 L/", Description(template), StringComparison.Ordinal);
        Assert.Contains("may give the method away", Warnings(template), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1", "(1)", "(1)")]
    [InlineData("rod1", "(1)", "(1)")]
    [InlineData("rod1", "rod 1", "rod 1")]
    [InlineData("a", "(a)", "(a)")]
    [InlineData("R1", "$R_1$", "R_1")]
    [InlineData("outer_rod", "the outer rod", "outer rod")]
    public void A_member_that_the_text_names_is_labelled(string name, string written, string label)
    {
        var template = Case("numbered-members", ("    1:", $"    {name}:"), ("force(1)", $"force({name})"), (" (1)", " " + written));
        var description = Description(template);
        Assert.Contains($"from C to F, toward +y, {label},", description, StringComparison.Ordinal);
        Assert.Contains("from B to E, toward +y, (2),", description, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("angle-with-literal-length", "length 1 m")]
    [InlineData("members-placed-by-length", "θ = 35° to the horizontal, length 1 m")]
    [InlineData("members-placed-by-length", "l = 1.7 m")]
    [InlineData("members-placed-by-length", "25° to the vertical, length 900 mm")]
    public void A_slanting_member_is_given_by_its_length_and_not_by_formulas(string name, string described)
    {
        var description = Description(Case(name));
        Assert.Contains(described, description, StringComparison.Ordinal);
        Assert.DoesNotMatch("sin|cos|√", description);
        Assert.Empty(Warnings(Case(name)));
    }

    [Theory]
    [InlineData("literal-diameter", "Bar from B to C, diameter 30 mm.")]
    [InlineData("members-placed-by-length", "diameter a = 12 mm")]
    [InlineData("members-placed-by-length", "axial rigidity 7000 kN")]
    public void A_size_says_what_it_is(string name, string described) =>
        Assert.Contains(described, Description(Case(name)), StringComparison.Ordinal);

    [Theory]
    [InlineData("")]
    [InlineData("require: [force(tube) < 0]\n")]
    public void A_member_that_yields_with_nothing_to_draw_is_warned_of_by_every_command(string more)
    {
        using var folder = new TestFolder();
        var file = folder.Write("tube.yaml", more + Source("no-draw-yield"));
        var generated = folder.Generate("format: 1\ntitle: T\nproblems: [tube.yaml]");
        CommandResult[] outcomes = [TestFolder.Run("check", file), TestFolder.Run("solve", file), generated];

        // 17e6 psi × 0.05 in / 30 in = 28.3 ksi, against 10 ksi.
        const string Warning = "warning: model.members.tube: the member yields: its stress is 2.83 times its yield stress.";
        Assert.All(outcomes, outcome =>
            Assert.Single(outcome.Succeeded().Error.Split('\n'), line => line.Contains(Warning, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_sheet_gives_the_advice_on_figures_that_feedback_gives()
    {
        const string Advice = "Keep at least four figures as you work, and three in the answer.";
        using var folder = new TestFolder();
        folder.Generate().Succeeded();
        using var sheet = UglyToad.PdfPig.PdfDocument.Open(folder.Path("out/sheets/s3.pdf"));
        Assert.Contains(Advice, string.Join(' ', sheet.GetPage(1).GetWords().Select(word => word.Text)), StringComparison.Ordinal);
        Assert.Contains(Mistake.All, mistake => mistake.Text.EndsWith(Advice, StringComparison.Ordinal));
    }

    private static string Source(string name) => File.ReadAllText(TestFolder.Case($"sheets/{name}.yaml"));

    private static Template Case(string name, params (string Old, string New)[] edits)
    {
        var source = edits.Aggregate(Source(name), (text, edit) => text.Replace(edit.Old, edit.New, StringComparison.Ordinal));
        return Template.Parse(source, name, name);
    }

    private static Presentation Present(Template template) => Presentation.Of(TestTemplates.Draw(template).Variant, DecimalMark.Unstated);

    private static string Data(Template template) => string.Join("; ", Present(template).Data.Select(item => item.Plain));

    private static string Description(Template template) => Figure.Of(Present(template).Sketch!, Typesetter, 490).Description;

    private static string Warnings(Template template)
    {
        var check = TemplateCheck.Run(template, 2, Typesetter);
        Assert.Empty(check.Faults);
        return string.Join('\n', check.Warnings);
    }
}
