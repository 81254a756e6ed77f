using Grader.Generation;
using Grader.Generation.Variants;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tests.Helpers;

namespace Grader.Tests.Generation.Variants;

public class DrawingTests
{
    // The first outputs of Vigna's splitmix64.c for this seed.
    [Fact]
    public void The_dice_are_SplitMix64()
    {
        var random = new SeededRandom(1234567);
        Assert.Equal(
            [6457827717110365317, 3203168211198807973, 9817491932198370423],
            new[] { random.Next(), random.Next(), random.Next() }
        );
    }

    // The top 53 bits of: printf '1:73:0072' | sha256sum
    [Fact]
    public void A_student_s_seed_is_a_hash_of_the_secret_the_id_and_the_problem() =>
        Assert.Equal(1682991215565686, SeededRandom.SeedFor("7", "007", 2));

    [Theory]
    [InlineData("{ from: 0.1 mm, to: 0.3 mm, step: 0.05 mm }", 0.1, 0.15, 0.2, 0.25, 0.3)]
    [InlineData("{ from: 1 m, to: 1.12 m, step: 50 mm }", 1.0, 1.05, 1.1)]
    [InlineData("{ from: 4 ft, to: 4.5 ft, step: 2 in }", 48.0, 50.0, 52.0, 54.0)]
    [InlineData("{ from: -0.3, to: 0.1, step: 0.1 }", -0.3, -0.2, -0.1, 0.0, 0.1)]
    [InlineData("{ from: 0, to: 2*a, step: a }", 0.0, 0.7, 1.4)]
    [InlineData("{ choose: [12 mm, 0.5 in] }", 0.5, 12.0)]
    [InlineData("a + 0.2 mm", 0.9)]
    public void Drawn_values_sit_exactly_on_their_steps_and_reach_both_ends(string parameter, params double[] values) =>
        Assert.Equal(values, Draws($"params: {{ a: 0.7 mm, x: {parameter} }}\n" + TestTemplates.Ask("1"), v => v.Givens["x"].Value));

    [Fact]
    public void A_draw_that_breaks_a_requirement_is_drawn_again() =>
        Assert.Equal(
            [8, 9],
            Draws("params: { x: { from: 1, to: 9, step: 1 } }\nrequire: [x > 7]\n" + TestTemplates.Ask("x"), v => v.Givens["x"].Value)
        );

    // Steel yields at 250 MPa, which on 100 mm² is 25 kN.
    [Theory]
    [InlineData("material: mat")]
    [InlineData("E: mat.E")]
    public void A_draw_that_yields_is_drawn_again(string member) =>
        Assert.Equal(
            [-25, 0, 25],
            Draws(
                "params: { mat: { material: [steel] }, P: { from: -50 kN, to: 50 kN, step: 25 kN } }\n"
                    + TestTemplates
                        .Rod.Replace("E: 200 GPa", member, StringComparison.Ordinal)
                        .Replace("10 kN", "P", StringComparison.Ordinal)
                    + TestTemplates.Ask("ux(B)", "mm"),
                v => v.Givens["P"].Value
            )
        );

    // The rod would stretch 0.5 mm, so the wall's force is in proportion to 0.5 mm less the gap. Past 0.5 it is exactly zero.
    [Theory]
    [InlineData("", 0.1, 0.2, 0.3, 0.6)]
    [InlineData(", tolerance: 2%", 0.1, 0.2, 0.3, 0.4, 0.6)]
    public void A_draw_whose_key_is_a_small_difference_is_drawn_again(string tolerance, params double[] gaps) =>
        Assert.Equal(
            gaps,
            Draws(
                "params: { g: { choose: [0.1 mm, 0.2 mm, 0.3 mm, 0.4 mm, 0.48 mm, 0.6 mm] } }\n"
                    + TestTemplates.Rod
                    + "  gaps: { wall: { at: B, toward: +x, size: g } }\n"
                    + TestTemplates.Ask("contact(wall)", "kN", tolerance),
                v => v.Givens["g"].Value
            )
        );

    [Theory]
    [InlineData("sqrt(x) - 10", 25, 100, 400)]
    [InlineData("y", 25, 100, 400)]
    [InlineData("x - 100", 25, 100, 101, 400)]
    [InlineData("x^5", 25, 100, 101, 400)]
    public void Only_differences_of_rounded_terms_count_against_a_formula(string value, params int[] kept) =>
        Assert.Equal(
            kept,
            Draws("params: { x: { choose: [25, 100, 101, 400] }, y: sqrt(x) - 10 }\n" + TestTemplates.Ask(value), v => v.Givens["x"].Value)
                .Select(x => (int)x)
        );

    [Theory]
    [InlineData("101 kN", 50.0, 101.0)]
    [InlineData("100.5 kN", 50.0)]
    public void Loads_that_nearly_cancel_count_only_if_they_have_more_than_three_figures(string near, params double[] kept) =>
        Assert.Equal(
            kept,
            Draws(
                $"params: {{ P: {{ choose: [50 kN, {near}] }} }}\n"
                    + TestTemplates.Rod.Replace("10 kN }", "100 kN }, { at: B, fx: -P }", StringComparison.Ordinal)
                    + TestTemplates.Ask("force(AB)", "kN"),
                v => v.Givens["P"].Value
            )
        );

    [Fact]
    public void A_thin_tube_whose_bore_comes_out_exactly_is_kept_in_any_units() =>
        Assert.Equal(
            [0.05, 0.5],
            Draws(
                "params: { t: { choose: [0.05 in, 0.5 in] }, d: 4 in - 2*t }\n"
                    + TestTemplates.Rod.Replace("area: 100 mm^2", "diameter: 4 in, inner_diameter: d", StringComparison.Ordinal)
                    + TestTemplates.Ask("ux(B)", "in"),
                v => v.Givens["t"].Value
            )
        );

    [Fact]
    public void A_draw_that_cannot_be_solved_is_drawn_again() =>
        Assert.Equal([-1, 1], Draws("params: { x: { from: -1, to: 1, step: 1 } }\n" + TestTemplates.Ask("1/x"), v => v.Givens["x"].Value));

    [Theory]
    [InlineData("", 1)]
    [InlineData("require: [x != 0]\n", 0)]
    public void Check_reports_draws_that_cannot_be_solved_unless_a_requirement_rules_them_out(string guard, int faults)
    {
        var template = TestTemplates.Write(guard + "params: { x: { from: -1, to: 1, step: 1 } }\n" + TestTemplates.Ask("1/x"));
        Assert.Equal(faults, TemplateCheck.Run(template, 30, new Typesetter()).Faults.Count);
    }

    [Fact]
    public void Set_values_are_bound_by_neither_ranges_nor_rules()
    {
        var drawn = TestTemplates.Draw(Library.BuiltIn("rod-with-gap")!, 1, ("P", "1 kN"), ("E", "100 GPa"));
        Assert.Equal([1, 0], drawn.Variant.Keys.Select(key => Math.Round(key.Value.Value, 9)));
        Assert.Contains("contact(wall) > 0.05*P", drawn.Waived!.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_template_with_nothing_to_draw_is_solved_as_it_stands() =>
        Assert.Equal(2, TestTemplates.ValueOf("params: { x: 2 }\nrequire: [x > 7]\n" + TestTemplates.Ask("x")));

    [Theory]
    [InlineData("ux(B) > 1 m", "P < 95 kN", 9)]
    [InlineData("ux(B) > 1 mm", "P < 5 kN", 10)]
    public void A_template_that_cannot_be_drawn_names_the_requirement_that_fails_most(string first, string second, int line)
    {
        var body =
            "params: { P: { from: 10 kN, to: 100 kN, step: 10 kN } }\n"
            + TestTemplates.Rod.Replace("fx: 10 kN", "fx: P", StringComparison.Ordinal)
            + $"require:\n  - {first}\n  - {second}\n"
            + TestTemplates.Ask("1");
        Assert.Equal(line, Assert.Single(TestTemplates.FaultsOf(body)).Place.Line);
    }

    [Theory]
    [InlineData("examples: [{ expect: { a: 0.503 mm } }]", "expects 0.503 mm, but the model gives 0.500000 mm")]
    [InlineData("examples: [{ expect: { a: 0 } }]", "expects 0 mm")]
    [InlineData("statement: $\\frak{$", "cannot be set")]
    [InlineData("statement: $\\def\\a{\\a\\a}\\a$", "defines a macro")]
    [InlineData("statement: '{{pi}}'", "shown rounded")]
    [InlineData("statement: 김", "no font has")]
    public void Check_reports_what_would_go_wrong_on_a_sheet(string line, string cause)
    {
        Fault fault = Assert.Single(
            TemplateCheck
                .Run(TestTemplates.Write(line + "\n" + TestTemplates.Rod + TestTemplates.Ask("ux(B)", "mm")), 5, new Typesetter())
                .Faults
        );
        Assert.Contains(cause, fault.Cause, StringComparison.Ordinal);
        Assert.Equal(1, fault.Place.Line);
    }

    private static IEnumerable<double> Draws(string body, Func<Variant, double> pick)
    {
        var template = TestTemplates.Write(body);
        return Enumerable.Range(1, 80).Select(seed => pick(TestTemplates.Draw(template, seed).Variant)).Distinct().Order();
    }
}
