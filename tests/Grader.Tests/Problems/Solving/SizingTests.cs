using Grader.Expressions;
using Grader.Problems;
using Grader.Tests.Helpers;

namespace Grader.Tests.Problems.Solving;

/// <summary>A rod 2 m long, of 200 GPa, under 30 kN. At 150 MPa it needs 200 mm²; to stretch no more than u, 300 mm³ / u.</summary>
public class SizingTests
{
    [Theory]
    [InlineData("between: [1 mm^2, 1 m^2], step: 30 mm^2", "2 mm", 210, 200, "stress")]
    [InlineData("between: [1 mm^2, 1 m^2], step: 50 mm^2", "2 mm", 200, 200, "stress")]
    [InlineData("between: [1 mm^2, 1 m^2], step: 50 mm^2", "0.8 mm", 400, 375, "stretch")]
    [InlineData("stock: [500 mm^2, 120 mm^2, 250 mm^2, 380 mm^2]", "2 mm", 250, 200, "stress")]
    [InlineData("stock: [500 mm^2, 120 mm^2, 250 mm^2, 380 mm^2]", "0.8 mm", 380, 375, "stretch")]
    public void A_size_is_rounded_up_and_the_limit_that_governs_is_named(
        string sizes,
        string allowed,
        double size,
        double required,
        string governs
    )
    {
        var finding = Assert.Single(
            TestTemplates.Draw(TestTemplates.Write(Rod(sizes, allowed) + TestTemplates.Ask("A", "mm^2"))).Variant.Findings()
        );
        TestTemplates.AssertClose(size * 1e-6, finding.Value.Si);
        TestTemplates.AssertClose(required * 1e-6, finding.Required.Si);
        Assert.Equal(governs, finding.Governs);
    }

    [Theory]
    [InlineData("required(A)", "mm^2", 375)]
    [InlineData("required(A, stress)", "mm^2", 200)]
    [InlineData("if(governs(A, stretch), 1, 2)", "", 1)]
    [InlineData("stress(AB)", "MPa", 60)]
    public void Parts_can_ask_about_each_limit_and_about_the_size_chosen(string value, string unit, double expected) =>
        TestTemplates.AssertClose(
            expected,
            TestTemplates.ValueOf(Rod("stock: [250 mm^2, 500 mm^2]", "0.8 mm") + TestTemplates.Ask(value, unit))
        );

    [Fact]
    public void A_largest_load_is_rounded_down() =>
        TestTemplates.AssertClose(
            14,
            TestTemplates.ValueOf(
                TestTemplates.Rod.Replace("10 kN", "P", StringComparison.Ordinal)
                    + "find: { P: { between: [1 kN, 99 kN], step: 2 kN, largest_with: [stress(AB) <= 155 MPa] } }\n"
                    + TestTemplates.Ask("P", "kN")
            )
        );

    [Fact]
    public void Only_the_stock_size_earns_the_marks_and_students_are_told_the_stock()
    {
        var variant = TestTemplates
            .Draw(TestTemplates.Write(Rod("stock: [1.5 cm^2, 2.8 cm^2, 4 cm^2]", "2 mm") + TestTemplates.Ask("A", "cm^2")))
            .Variant;
        Assert.Equal([false, true, false, false], new[] { 2, 2.8, 3, 4 }.Select(variant.Keys[0].Accepts));
        Assert.Contains(
            "A is one of 1.5 cm², 2.8 cm², 4 cm²",
            Presentation.Of(variant, DecimalMark.Unstated).Data.Select(datum => datum.Plain)
        );
    }

    [Fact]
    public void No_variant_needs_a_size_so_near_a_step_that_rounding_could_change_it()
    {
        var template = TestTemplates.Write(
            "params: { F: { from: 29 kN, to: 31 kN, step: 0.01 kN } }\n"
                + Rod("stock: [200 mm^2, 250 mm^2]", "2 mm").Replace("30 kN", "F", StringComparison.Ordinal)
                + TestTemplates.Ask("A", "mm^2")
        );
        Assert.All(Enumerable.Range(1, 60), seed =>
            Assert.NotInRange(TestTemplates.Draw(template, seed).Variant.Givens["F"].Value, 29.86, 30.14)
        );
    }

    [Theory]
    [InlineData("stock: [50 mm^2, 100 mm^2]", "A", "no size in 'stock'")]
    [InlineData("stock: [50 mm^2, 100 mm]", "A", "an area is needed")]
    [InlineData("between: [1 mm^2, 1 m^2], step: 0 mm^2", "A", "greater than zero")]
    [InlineData("stock: [500 mm^2]", "required(A, strain)", "no limit 'strain'")]
    [InlineData("stock: [500 mm^2]", "required(AB)", "not an unknown")]
    public void A_size_that_cannot_be_found_says_why(string sizes, string value, string cause) =>
        Assert.Contains(
            cause,
            TestTemplates.FaultsOf(Rod(sizes, "2 mm") + TestTemplates.Ask(value, "mm^2"))[0].Cause,
            StringComparison.Ordinal
        );

    private static string Rod(string sizes, string allowed) =>
        $$"""
            model:
              joints: { B: 0, C: 2 m }
              members:
                AB: { joints: [B, C], E: 200 GPa, area: A }
              supports: { B: fixed }
              loads: [{ at: C, fx: 30 kN }]
            find:
              A: { {{sizes}}, smallest_with: { stress: stress(AB) <= 150 MPa, stretch: ux(C) <= {{allowed}} } }

            """;
}
