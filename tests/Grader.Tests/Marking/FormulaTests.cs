using Grader.Expressions;
using Grader.Marking;
using Grader.Problems;
using Grader.Tests.Helpers;

namespace Grader.Tests.Marking;

public class FormulaTests
{
    private const string Rod = """
        params: { F: 10 kN, G: 4 kN, l: 2 m, EA: { value: 20000 kN, symbol: EA } }
        model:
          joints: { A: 0, B: l, C: 3*l }
          members: { AB: { joints: [A, B], EA: EA }, BC: { joints: [B, C], EA: 3*EA } }
          supports: { A: fixed }
          loads: [{ at: C, fx: F }, { at: B, fx: G }]

        """;

    // The tip sinks by (1 + 2√2) F l / EA.
    private static readonly Key Sinking = TestTemplates
        .Draw(Library.BuiltIn("square-bracket-in-symbols")!, 1, ("load", "single"), ("stiffer", "neither"), ("rise", "above"))
        .Variant.Keys[2];

    [Theory]
    [InlineData("-(1+2√2)Fl/(EA)", "")]
    [InlineData("-3.828*F*l/EA", "")]
    [InlineData("−3,83 F·l/EA", "")]
    [InlineData("v = -Fl/EA - 2 sqrt(2) F L/(E A)", "")]
    [InlineData("-(1+2^1.5)*F*l/E/A", "")]
    [InlineData(@"-\frac{(1+2\sqrt{2})Fl}{EA}", "")]
    [InlineData(@"-2\frac{\frac{1}{2}Fl + \sqrt2 Fl}{EA}", "")]
    [InlineData("(1+2√2)Fl/(EA)", "sign")]
    [InlineData("-3.7Fl/EA", "wrong-formula")]
    [InlineData("-3.828 F l/EA*(1 + F/EA)", "wrong-formula")]
    [InlineData("-3.828*F/EA", "wrong-dimension")]
    [InlineData("-3.828*F*l/E*A", "wrong-dimension")]
    [InlineData("-F*l/EA - F", "wrong-dimension")]
    [InlineData("-3.828*P*l/EA", "unknown-symbol")]
    [InlineData("-(1+2√2 F l/EA", "not-a-formula")]
    [InlineData("-Fl/EA sin 45", "ambiguous")]
    public void A_formula_is_read_as_people_write_it_and_compared_with_the_model(string typed, string reason)
    {
        var mark = Marker.Mark(Sinking, typed, DecimalMark.Unstated);
        Assert.Equal(reason, string.Concat(mark.Reasons.Select(r => r.Code)));
        Assert.Equal(reason is "" or "sign" or "wrong-formula", mark.UsesAttempt);
    }

    [Fact]
    public void A_number_times_powers_is_found_by_itself()
    {
        Assert.Equal("-(1 + 2*sqrt(2))*F*l/EA", Sinking.Shown);
        Assert.Equal("2*F*l/(3*EA)", TestTemplates.KeyOf(Rod + Ask("elongation(BC)", "symbols: [F, l, EA]")).Shown);
    }

    [Theory]
    [InlineData("symbols: [F, G, l, EA]", "give a 'closed_form'")]
    [InlineData("symbols: [F, G, l, EA], closed_form: 2.0667*F*l/EA", "does not agree with the model")]
    [InlineData("symbols: [F, H]", "'H' is not a parameter")]
    public void Any_other_needs_a_closed_form_that_holds_for_other_values(string keys, string cause) =>
        Assert.Contains(cause, TestTemplates.FaultsOf(Rod + Ask("ux(C)", keys))[0].ToString(), StringComparison.Ordinal);

    [Fact]
    public void An_author_s_closed_form_is_the_key()
    {
        var key = TestTemplates.KeyOf(Rod + Ask("ux(C)", "symbols: [F, G, l, EA], closed_form: (5*F + 3*G)*l/(3*EA)"));
        Assert.Equal(Verdict.Correct, Marker.Mark(key, "(F+G)l/EA + 2Fl/(3EA)", DecimalMark.Point).Verdict);
        Assert.Equal(Verdict.Incorrect, Marker.Mark(key, "2.0667 Fl/EA", DecimalMark.Point).Verdict);
    }

    [Theory]
    [InlineData(@"l\alpha\Delta T")]
    [InlineData(@"\alpha \Delta{T} l")]
    [InlineData("alpha*Delta T*l")]
    [InlineData("α∆Tl")]
    [InlineData("alpha dT l")]
    public void A_change_of_temperature_is_one_symbol_however_it_is_spelt(string typed)
    {
        var key = TestTemplates.KeyOf(
            "params: { l: 1 m, alpha: 12e-6 /degC, dT: 40 degC }\n" + Ask("alpha*dT*l", "symbols: [alpha, dT, l]")
        );
        Assert.Equal(Verdict.Correct, Marker.Mark(key, typed, DecimalMark.Point).Verdict);
    }

    private static string Ask(string value, string keys) => $"parts:\n  a: {{ kind: formula, ask: It, value: {value}, {keys} }}";
}
