using Grader.Tests.Helpers;

namespace Grader.Tests.Problems.Solving;

public class FindTests
{
    private const string Sized = """
        model:
          joints: { A: 0, B: 1 m, C: 2 m }
          members:
            AB: { joints: [A, B], E: 200 GPa, area: A1 }
            BC: { joints: [B, C], E: 200 GPa, area: A2 }
          supports: { A: fixed }
          loads: [{ at: B, fx: 20 kN }, { at: C, fx: 10 kN }]

        """;

    [Theory]
    [InlineData("[0, 10]", "such_that: x^2 == 2", 1.4142135623730951)]
    [InlineData("[-10, 10]", "such_that: x^3 == -27", -3)]
    [InlineData("[1e-9, 1e9]", "such_that: 1/x == 3e7", 1 / 3e7)]
    [InlineData("[0.1, 3]", "such_that: tan(x) == -1", 0.75 * Math.PI)]
    [InlineData("[0, 10]", "such_that: 'min(x, 3.3) == 3.3'", 3.3)]
    [InlineData("[1, 100]", "smallest_with: [x >= 3, x^2 > 50]", 7.0710678118654755)]
    [InlineData("[1, 100]", "largest_with: [x <= 30 or x <= 40.5]", 40.5)]
    [InlineData("[1, 100]", "smallest_with: [not x < 7.5]", 7.5)]
    [InlineData("[1, 100]", "smallest_with: [x >= 50, x <= 50.1]", 50)]
    [InlineData("[1, 100]", "largest_with: [sqrt(20 - x) >= 0.1]", 19.99)]
    public void An_unknown_is_found_to_eight_figures(string between, string goal, double expected) =>
        TestTemplates.AssertClose(
            expected,
            TestTemplates.ValueOf($"find:\n  x:\n    between: {between}\n    {goal}\n" + TestTemplates.Ask("x")),
            1e-8
        );

    [Theory]
    [InlineData("such_that: x^2 == 4", "more than one value satisfies the equation: -2.000 and 2.000")]
    [InlineData("such_that: (x - 1)*(x - 1.01) == 0", "more than one value")]
    [InlineData("such_that: x^2 == -1", "no value between -10 and 11")]
    [InlineData("such_that: 1/(x - 0.3) == 0", "no value")]
    [InlineData("such_that: x == x", "every value")]
    [InlineData("such_that: x > 1", "one equation")]
    [InlineData("smallest_with: [x > 20]", "no value")]
    public void An_unknown_with_no_single_value_is_a_fault(string goal, string cause) =>
        Assert.Contains(
            cause,
            TestTemplates.FaultsOf($"find:\n  x:\n    between: [-10, 11]\n    {goal}\n" + TestTemplates.Ask("x"))[0].Cause,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("smallest_with: [closed(wall)]")]
    [InlineData("largest_with: [contact(wall) <= 0]")]
    [InlineData("smallest_with: [contact(wall) > 0]")]
    [InlineData("smallest_with: [ux(B) >= 0.3 mm]")]
    [InlineData("such_that: ux(B) == 0.3 mm")]
    public void The_load_that_just_closes_a_gap_can_be_asked_for_in_any_natural_way(string goal) =>
        TestTemplates.AssertClose(
            6,
            TestTemplates.ValueOf(
                TestTemplates.Rod.Replace("10 kN", "P", StringComparison.Ordinal)
                    + $"  gaps: {{ wall: {{ at: B, toward: +x, size: 0.3 mm }} }}\nfind:\n  P:\n    between: [1 kN, 99 kN]\n    {goal}\n"
                    + TestTemplates.Ask("P", "kN")
            ),
            1e-8
        );

    [Fact]
    public void Independent_members_are_sized_in_turn()
    {
        var drawn = TestTemplates.Draw(
            TestTemplates.Write(Sized + Find("stress(AB) <= 150 MPa", "stress(BC) <= 150 MPa") + TestTemplates.Ask("A1 + A2", "mm^2"))
        );
        TestTemplates.AssertClose(200 + 200.0 / 3, drawn.Variant.Keys[0].Value.Value);
        Assert.Empty(drawn.Faults);
        Assert.Empty(drawn.Variant.Givens);
    }

    [Theory]
    [InlineData("ux(C) <= 1 mm", "stress(BC) <= 150 MPa", "depends on the 'between' of a later unknown")]
    [InlineData("stress(AB) <= 1000 GPa", "stress(BC) <= 150 MPa", "Widen 'between'")]
    public void A_key_that_depends_on_a_between_is_a_fault(string first, string second, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Single(TestTemplates.Draw(TestTemplates.Write(Sized + Find(first, second) + TestTemplates.Ask("A1", "mm^2"))).Faults)
                .Cause,
            StringComparison.Ordinal
        );

    private static string Find(string first, string second) =>
        $"find:\n  A1: {{ between: [1 mm^2, 5000 mm^2], smallest_with: [{first}] }}\n  A2: {{ between: [1 mm^2, 5000 mm^2], smallest_with: [{second}] }}\n";
}
