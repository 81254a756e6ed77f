using Grader.Expressions;
using Grader.Generation;
using Grader.Generation.Variants;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tests.Helpers;

namespace Grader.Tests.Problems.Readers;

public class CaseTests
{
    // 10 kN at B, on bars of 100 mm² and 200 GPa: a metre of bar stretches 0.5 mm.
    private const string Bar = """
        params:
          P: 10 kN
          way: { choose: { right: 1, left: -1 } }
        model:
          joints: { A: 0, B: 1 m, C: 3 m }
          members:
            AB: { joints: [A, B], E: 200 GPa, area: 100 mm^2 }
            BC: { joints: [B, C], E: 200 GPa, area: 100 mm^2 }
          loads: [{ at: B, fx: way*P }]
        vary:
          held:
            A: { model: { supports: { A: fixed } } }
            C: { model: { supports: { C: fixed } } }
          extra:
            none: {}
            doubled:
              params: { Q: 10 kN }
              model: { loads: [{ at: B, fx: way*Q }], members: { BC: { area: 400 mm^2 } } }
        statement: It is held at {{held}}, and pushed to the {{way}}.
        parts:
          a: { ask: It, value: ux(B), unit: mm }

        """;

    private static readonly Template Template = TestTemplates.Write(Bar);

    [Theory]
    [InlineData("A", "none", "right", 0.5)]
    [InlineData("C", "none", "left", -1)]
    [InlineData("A", "doubled", "left", -1)]
    [InlineData("C", "doubled", "right", 0.5)]
    public void A_case_adds_its_loads_and_changes_only_the_keys_that_it_names(string held, string extra, string way, double expected) =>
        TestTemplates.AssertClose(
            expected,
            TestTemplates.Draw(Template, 1, ("held", held), ("extra", extra), ("way", way)).Variant.Keys[0].Value.Value
        );

    [Fact]
    public void Every_combination_is_as_likely_as_another_even_if_most_of_its_draws_fail()
    {
        var template = TestTemplates.Write(
            "params: { n: { from: 1, to: 100, step: 1 } }\nvary: { size: { rare: { require: n <= 5 }, common: { require: n > 5 } } }\n"
                + TestTemplates.Ask("n")
        );
        var rareCount = Enumerable.Range(1, 400).Count(seed => TestTemplates.Draw(template, seed).Variant.Keys[0].Value.Value <= 5);

        // Half of 400 draws is 200, with a standard deviation of 10. The range is 3.5 of those on each side.
        Assert.InRange(rareCount, 165, 235);

        // With n fixed, only one case can be met. It is chosen without waiving anything.
        Assert.All(Enumerable.Range(1, 6), seed => Assert.Null(TestTemplates.Draw(template, seed, ("n", "3")).Waived));
    }

    [Fact]
    public void Setting_a_parameter_that_one_case_has_chooses_that_case() =>
        Assert.All(Enumerable.Range(1, 8), seed =>
            Assert.Equal("doubled", TestTemplates.Draw(Template, seed, ("Q", "1 kN")).Variant.Template.Cases["extra"])
        );

    [Fact]
    public void Text_shows_the_words_and_the_figure_never_shows_the_sign()
    {
        var shown = Presentation.Of(
            TestTemplates.Draw(Template, 1, ("held", "C"), ("extra", "none"), ("way", "left")).Variant,
            DecimalMark.Unstated
        );
        Assert.Equal("It is held at C, and pushed to the left.\nData: E = 200 GPa.", Block.PlainText(shown.StatementWithData));
        Assert.Equal(("P = 10 kN", -1), (shown.Sketch!.Loads[0].Caption.Plain, shown.Sketch.Loads[0].Toward.X));
    }

    [Fact]
    public void A_stored_variant_comes_back_in_its_own_case()
    {
        var variant = TestTemplates.Draw(Template, 1, ("held", "C"), ("extra", "doubled")).Variant;
        var restored = StoredVariant.Of(variant, 0).Restore(TestTemplates.Write(Bar));
        Assert.Equal(["C", "doubled"], restored.Template.Cases.Values);
        Assert.Equal(2, Presentation.Of(restored, DecimalMark.Unstated).Sketch!.Loads.Count);
    }

    [Fact]
    public void Check_tries_a_case_that_its_variants_missed()
    {
        var broken = TestTemplates.Write(Bar.Replace("C: { model: { supports: { C: fixed } } }", "C: {}", StringComparison.Ordinal));
        Assert.Contains(TemplateCheck.Run(broken, 1, new Typesetter()).Faults, fault =>
            fault.Cause.Contains("mechanism", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("none: {}", "none: { parts: { a: { unit: m } } }", "same parts")]
    [InlineData("none: {}", "none: { parts: { b: { ask: More, value: 1 } } }", "same parts")]
    [InlineData("none: {}", "none: { title: Other }", "unknown key 'title'")]
    [InlineData("  extra:", "  P:", "already a name under 'vary'")]
    [InlineData("left: -1", "left: 1", "a value of its own")]
    public void Cases_that_cannot_work_are_refused(string sound, string broken, string cause) =>
        Assert.Contains(
            cause,
            TestTemplates.FaultsOf(Bar.Replace(sound, broken, StringComparison.Ordinal))[0].Cause,
            StringComparison.Ordinal
        );

    [Fact]
    public void An_unknown_case_is_refused_with_those_that_there_are() =>
        Assert.Contains(
            "is not one of: A, C",
            Assert.Throws<InputException>(() => TestTemplates.Draw(Template, 1, ("held", "B"))).Message,
            StringComparison.Ordinal
        );
}
