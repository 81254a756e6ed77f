using System.Globalization;
using Grader.Expressions;
using Grader.Marking;
using Grader.Marking.Mistakes;
using Grader.Problems;
using Grader.Tests.Helpers;
using Xunit.Abstractions;

namespace Grader.Tests.Marking.Mistakes;

/// <summary>Each wrong value here was worked out apart from the engine, as a student with that misconception would.</summary>
public class MistakeTests(ITestOutputHelper output)
{
    private const string Round = """
        model:
          joints: { A: 0, B: 1 m }
          members: { AB: { joints: [A, B], E: 200 GPa, diameter: 20 mm } }
          supports: { A: fixed }
          loads: [{ at: B, fx: 10 kN }]

        """;

    // 35 kN and 1.75 mm in AB; 10 kN and 0.5 mm in BC.
    private const string Stepped = """
        model:
          joints: { A: 0, B: 1 m, C: 2 m }
          members: { AB: { joints: [A, B], EA: 20000 kN }, BC: { joints: [B, C], EA: 20000 kN } }
          supports: { A: fixed }
          loads: [{ at: B, fx: 25 kN }, { at: C, fx: 10 kN }]

        """;

    // Unhindered, B moves 0.45 mm, and each kN at the wall takes back 0.045 mm.
    private const string Gapped = """
        model:
          joints: { A: 0, D: 0.3 m, B: 0.9 m }
          members: { AD: { joints: [A, D], EA: 20000 kN }, DB: { joints: [D, B], EA: 20000 kN } }
          supports: { A: fixed }
          loads: [{ at: D, fx: 30 kN }]
          gaps:
            wall:
              at: B
              toward: +x

        """;

    private const string Closing = Gapped + "      size: 0.3 mm\n";
    private const string Open = Gapped + "      size: 0.6 mm\n";

    private const string Cone = """
        model:
          joints: { A: 0, B: 1 m }
          members: { AB: { joints: [A, B], E: 200 GPa, diameter: [40 mm, 20 mm] } }
          supports: { A: fixed }
          loads: [{ at: B, fx: 100 kN }]

        """;

    private const string Hanging = """
        model:
          joints: { A: [0, 0], B: [0, -2 m] }
          members: { AB: { joints: [A, B], EA: 20000 kN, line_load: 10 kN/m } }
          supports: { A: fixed }

        """;

    private const string Cased = """
        model:
          joints: { A: 0, B: 1 m }
          members: { core: { joints: [A, B], E: 200 GPa, area: 100 mm^2 }, tube: { joints: [A, B], E: 70 GPa, area: 300 mm^2 } }
          supports: { A: fixed }
          loads: [{ at: B, fx: 41 kN }]

        """;

    // About A: N1 + 3 N2 = 40 kN, and N2 = 3 N1.
    private const string Beam = """
        model:
          joints: { A: [0, 0], B: [1 m, 0], C: [2 m, 0], D: [3 m, 0], E: [1 m, 1 m], F: [3 m, 1 m] }
          rigid: { beam: [A, B, C, D] }
          members: { BE: { joints: [B, E], EA: 20000 kN }, DF: { joints: [D, F], EA: 20000 kN } }
          supports: { A: fixed, E: fixed, F: fixed }
          loads: [{ at: C, fy: -20 kN }]

        """;

    // 10 kN and 2.5 mm in each bar.
    private const string Vee = """
        model:
          joints: { A: [-3 m, 4 m], B: [3 m, 4 m], C: [0, 0] }
          members: { AC: { joints: [A, C], EA: 20000 kN }, BC: { joints: [B, C], EA: 20000 kN } }
          supports: { A: fixed, B: fixed }
          loads: [{ at: C, fy: -16 kN }]

        """;

    private const string Heated = """
        model:
          joints: { A: 0, B: 1 m }
          members: { AB: { joints: [A, B], EA: 20000 kN, alpha: 12e-6 /degC, dT: 50 degC } }
          supports: { A: fixed }
          loads: [{ at: B, fx: 10 kN }]

        """;

    // The stress needs 83.33 mm², and the stretch 200 mm².
    private const string Sized = """
        model:
          joints: { A: 0, B: 1 m }
          members: { AB: { joints: [A, B], E: 200 GPa, area: A } }
          supports: { A: fixed }
          loads: [{ at: B, fx: 10 kN }]
        find:
          A: { between: [1 mm^2, 1000 mm^2], smallest_with: [stress(AB) <= 120 MPa, elongation(AB) <= 0.25 mm] }

        """;

    // 10.3 mm is needed.
    private const string Stocked = """
        model:
          joints: { A: 0, B: 1 m }
          members: { AB: { joints: [A, B], E: 200 GPa, diameter: d } }
          supports: { A: fixed }
          loads: [{ at: B, fx: 10 kN }]
        find:
          d: { stock: [8 mm, 10 mm, 12 mm, 16 mm], smallest_with: [stress(AB) <= 120 MPa] }

        """;

    public static TheoryData<string, string, string, string, double, string> Cases =>
        new()
        {
            { "sign", TestTemplates.Rod, "stress(AB)", "MPa", 100, "-100" },
            { "unit-scale", TestTemplates.Rod, "stress(AB)", "MPa", 100, "0.1" },
            { "unit-scale", TestTemplates.Rod, "elongation(AB)", "mm", 0.5, "0.5 m" },
            { "rounding", Round, "elongation(AB)", "mm", 0.15915, "0.162" },
            { "diameter-as-radius", Round, "stress(AB)", "MPa", 31.831, "7.96" },
            { "applied-load-as-internal-force", Stepped, "force(AB)", "kN", 35, "25" },
            { "applied-load-as-internal-force", Stepped, "elongation(AB)", "mm", 1.75, "1.25" },
            { "elongation-as-displacement", Stepped, "ux(C)", "mm", 2.25, "0.5" },
            { "elongation-as-displacement", Vee, "uy(C)", "mm", -3.125, "-2.5" },
            { "gap-ignored", Closing, "contact(wall)", "kN", 3.3333, "10" },
            { "gap-ignored", Closing, "force(AD)", "kN", 26.667, "30" },
            { "gap-assumed-closed", Open, "force(AD)", "kN", 30, "33.3" },
            { "gap-assumed-closed", Open, "contact(wall)", "kN", 0, "3.33" },
            { "mean-section", Cone, "elongation(AB)", "mm", 0.79577, "0.707" },
            { "mean-section", Cone, "elongation(AB)", "mm", 0.79577, "0.637" },
            { "weight-at-tip", Hanging, "elongation(AB)", "mm", 1, "2" },
            { "shared-by-area", Cased, "force(core)", "kN", 20, "10.25" },
            { "shared-by-area", Cased, "stress(tube)", "MPa", 70, "102.5" },
            { "equal-stretch", Beam, "force(DF)", "kN", 12, "10" },
            { "inclination-ignored", Vee, "force(AC)", "kN", 10, "8" },
            { "temperature-ignored", Heated, "elongation(AB)", "mm", 1.1, "0.5" },
            { "one-limit-only", Sized, "A", "mm^2", 200, "83.3" },
            { "one-limit-only", Sized, "required(A)", "mm^2", 200, "83.3" },
            { "unsafe-rounding", Stocked, "d", "mm", 12, "10" },
            { "unsafe-rounding", Sized, "A", "mm^2", 200, "197" },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_known_mistake_is_named_earns_nothing_and_gives_no_number_away(
        string code,
        string model,
        string value,
        string unit,
        double right,
        string wrong
    )
    {
        var variant = TestTemplates.Draw(TestTemplates.Write(model + TestTemplates.Ask(value, unit))).Variant;
        TestTemplates.AssertClose(right, variant.Keys[0].Value.Value, 1e-4);
        var mark = Mark(new Examiner(variant, DecimalMark.Point), "a", wrong);
        Assert.Equal((Verdict.Incorrect, 0, code), (mark.Verdict, mark.Score, Assert.Single(mark.Reasons).Code));
        Assert.DoesNotContain(mark.Reasons[0].Text, char.IsDigit);
        var granted = Mark(new Examiner(variant, DecimalMark.Point, new Dictionary<string, double> { [code] = 0.25 }), "a", wrong);
        Assert.Equal((Verdict.Partial, 0.25), (granted.Verdict, granted.Score));
    }

    // D sinks by 12 kN × 1 m / 20000 kN, at 3 m from the pin.
    [Theory]
    [InlineData("2e-4 rad clockwise", Verdict.Correct)]
    [InlineData("0.01146° (CW)", Verdict.Correct)]
    [InlineData("2e-4 anticlockwise", Verdict.Incorrect)]
    [InlineData("-2e-4 ↺", Verdict.Unreadable)]
    [InlineData("2e-4 down", Verdict.Unreadable)]
    public void Words_set_the_sign_of_a_rotation(string typed, Verdict verdict) =>
        Assert.Equal(
            verdict,
            Marker.Mark(TestTemplates.KeyOf(Beam + TestTemplates.Ask("rotation(beam)", "rad")), typed, DecimalMark.Point).Verdict
        );

    [Fact]
    public void Every_mistake_has_a_case() =>
        Assert.Equal(Mistake.All.Select(mistake => mistake.Code).Order(), Cases.Select(row => (string)row[0]).Distinct().Order());

    [Fact]
    public void A_hint_about_the_gap_waits_until_the_choice_about_it_is_settled()
    {
        const string Choice =
            "\n  c: { kind: choice, ask: So, shuffle: false, options: { shut: { text: Shut, when: closed(wall) }, open: { text: Open, when: not closed(wall) } } }";
        var examiner = new Examiner(
            TestTemplates.Draw(TestTemplates.Write(Open + TestTemplates.Ask("force(AD)", "kN") + Choice)).Variant,
            DecimalMark.Point
        );
        string Reason(string choice) =>
            examiner.Mark(new Dictionary<string, string> { ["a"] = "33.3", ["c"] = choice }).Parts["a"].Reasons[0].Code;
        Assert.Equal(["outside-tolerance", "outside-tolerance", "gap-assumed-closed"], [Reason(""), Reason("a"), Reason("b")]);
    }

    // The guesses are spread evenly in the logarithm, up to some factor either side of the key.
    [Theory]
    [InlineData(10)]
    [InlineData(2)]
    public void A_random_wrong_answer_is_seldom_given_a_name(double factor)
    {
        var random = new Random(5);
        var codes = (
            from name in Library.Names
            from variant in SharedVariants.Of(name, Sweep.Size(quick: 1, full: 3))
            let examiner = new Examiner(variant, DecimalMark.Point)
            from key in variant.Keys
            where key.Kind == PartKind.Number && key.Value.Value != 0
            from guess in Enumerable.Range(0, 30).Select(_ => key.Value.Value * Math.Pow(factor, 2 * random.NextDouble() - 1))
            let mark = Mark(examiner, key.Part, guess.ToString("G4", CultureInfo.InvariantCulture))
            where mark.Verdict == Verdict.Incorrect
            select mark.Reasons[0].Code
        ).ToList();
        var named = codes.FindAll(code => code != "outside-tolerance");
        output.WriteLine($"{named.Count} of {codes.Count}: {string.Join(", ", named.CountBy(code => code))}");
        Assert.InRange(named.Count, 1, codes.Count / 20);
    }

    private static Mark Mark(Examiner examiner, string part, string text) =>
        examiner.Mark(new Dictionary<string, string> { [part] = text }).Parts[part];
}
