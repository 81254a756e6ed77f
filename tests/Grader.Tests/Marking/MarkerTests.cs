using Grader.Expressions;
using Grader.Marking;
using Grader.Problems;
using Grader.Tests.Helpers;

namespace Grader.Tests.Marking;

public class MarkerTests
{
    [Theory]
    [InlineData("smallest_with", ">=", 200, "199", "202", "198.9", "202.1")]
    [InlineData("largest_with", "<=", 200, "198", "201", "197.9", "201.1")]
    [InlineData("smallest_with", ">=", 10.2, "10.149", "11", "10", "11.1")]
    [InlineData("largest_with", "<=", 10.8, "10", "10.854", "9.9", "11")]
    [InlineData("smallest_with", ">=", 2.2, "2.189", "2.222", "2.18", "3")]
    [InlineData("smallest_with", ">=", 10, "9.95", "10.1", "9.9", "11")]
    public void A_size_has_a_narrow_unsafe_side_and_may_be_rounded_to_the_safe_one(
        string goal,
        string relation,
        double size,
        string least,
        string most,
        string under,
        string over
    )
    {
        var key = TestTemplates.KeyOf(
            $"find:\n  A: {{ between: [1 mm^2, 900 mm^2], {goal}: [A {relation} {size} mm^2] }}\n" + TestTemplates.Ask("A", "mm^2")
        );
        Assert.Equal(
            [Verdict.Correct, Verdict.Correct, Verdict.Incorrect, Verdict.Incorrect],
            new[] { least, most, under, over }.Select(typed => VerdictOf(key, typed))
        );
        Assert.Equal(Verdict.Correct, VerdictOf(key, $"A {relation} {size}"));
        Assert.Equal(Verdict.Unreadable, VerdictOf(key, $"A {(relation == ">=" ? "<" : ">")} {size}"));
    }

    [Theory]
    [InlineData("Ry(A)", "kN", "0.1", "0.11")]
    [InlineData("force(AB) - 10 kN", "kN", "-0.1", "0.11")]
    [InlineData("ux(A)", "mm", "0.005", "0.006")]
    [InlineData("stress(AB) - 100 MPa", "MPa", "1", "1.1")]
    public void A_key_of_zero_takes_its_band_from_like_quantities(string value, string unit, string inside, string outside)
    {
        var key = TestTemplates.KeyOf(TestTemplates.Rod + TestTemplates.Ask(value, unit));
        Assert.Equal($"0 {unit}", key.Shown);
        Assert.Equal(
            [Verdict.Correct, Verdict.Correct, Verdict.Incorrect],
            new[] { "0", inside, outside }.Select(typed => VerdictOf(key, typed))
        );
    }

    [Fact]
    public void The_stress_of_a_freely_heated_bar_is_zero_beside_the_stress_that_would_hold_it()
    {
        var key = TestTemplates.KeyOf(
            TestTemplates
                .Rod.Replace("100 mm^2", "100 mm^2, alpha: 1e-5 /K, dT: 50 K", StringComparison.Ordinal)
                .Replace("10 kN", "0", StringComparison.Ordinal) + TestTemplates.Ask("stress(AB)", "MPa")
        );
        Assert.Equal([Verdict.Correct, Verdict.Incorrect], new[] { "0.9", "100" }.Select(typed => VerdictOf(key, typed)));
    }

    [Theory]
    [InlineData("abs(Rx(A))", "", Verdict.Correct)]
    [InlineData("-Rx(A)", "", Verdict.Correct)]
    [InlineData("max_stress(AB)*area(AB)", ", signed: false", Verdict.Correct)]
    [InlineData("force(AB)", "", Verdict.Incorrect)]
    public void A_mark_of_compression_sets_the_sign_only_of_a_signed_part(string value, string more, Verdict verdict) =>
        Assert.Equal(verdict, VerdictOf(TestTemplates.KeyOf(TestTemplates.Rod + TestTemplates.Ask(value, "kN", more)), "10 kN (C)"));

    // The bar is in tension, and the wall pulls it to the left.
    [Theory]
    [InlineData("Rx(A)", "10 kN (C)", Verdict.Unreadable)]
    [InlineData("Rx(A)", "10 kN (T)", Verdict.Unreadable)]
    [InlineData("Rx(A)", "-10 kN (T)", Verdict.Correct)]
    [InlineData("Rx(A)", "10 kN to the left", Verdict.Correct)]
    [InlineData("Rx(A)", "10 kN →", Verdict.Incorrect)]
    [InlineData("Rx(A)", "-10 kN (right)", Verdict.Unreadable)]
    [InlineData("abs(Rx(A))", "10 kN (←)", Verdict.Correct)]
    public void A_reaction_takes_its_sign_from_a_direction_and_not_from_tension(string value, string typed, Verdict verdict) =>
        Assert.Equal(verdict, VerdictOf(TestTemplates.KeyOf(TestTemplates.Rod + TestTemplates.Ask(value, "kN")), typed));

    [Fact]
    public void A_key_is_shown_with_as_many_figures_as_its_tolerance_needs()
    {
        var key = TestTemplates.KeyOf(TestTemplates.Ask("1000.123456 mm", "mm", ", tolerance: 0.001 mm"));
        Assert.Equal("1000.123 mm", key.Shown);
        Assert.Equal((1000.123, 1000.124), key.ShownBand);
    }

    [Fact]
    public void An_answer_is_read_back_in_the_part_s_unit() =>
        Assert.Equal(
            "0.02754 kN",
            Marker.Mark(TestTemplates.KeyOf(TestTemplates.Ask("1 kN", "kN")), "27.54 N", DecimalMark.Unstated).ReadAs
        );

    [Fact]
    public void The_reason_for_a_wrong_answer_tells_nothing_of_the_key() =>
        Assert.Single(
            new[] { "0 kN", "5 kN", "-5 kN", "5000 kN" }
                .Select(key => Marker.Mark(TestTemplates.KeyOf(TestTemplates.Ask(key, "kN")), "3", DecimalMark.Unstated).Reasons.Single())
                .Distinct()
        );

    private static Verdict VerdictOf(Key key, string typed) => Marker.Mark(key, typed, DecimalMark.Unstated).Verdict;
}
