using System.Text.Json;
using Grader.Expressions;
using Grader.Generation.Variants;
using Grader.Marking;
using Grader.Problems;
using Grader.Tests.Helpers;

namespace Grader.Tests.Marking;

/// <summary>Words such as "down" and "(C)" mean what the part's value makes them mean.</summary>
public class DirectionTests
{
    // The rod is in tension with 20 kN and 200 MPa. B sinks by 1 mm, and A is held up.
    private const string Hanging = """
        params: { n: { choose: [2, 2] }, way: -1, either: { from: -1, to: 1, step: 2 } }
        model:
          joints: { A: [0, 1 m], B: [0, 0] }
          members: { AB: { joints: [A, B], E: 200 GPa, area: 100 mm^2 } }
          supports: { A: fixed }
          loads: [{ at: B, fy: -20 kN }]

        """;

    [Theory]
    [InlineData("-uy(B)", "mm", "1 mm down", "1 mm up")]
    [InlineData("-uy(B)", "mm", "1 ↓", "↑ 1 mm")]
    [InlineData("-uy(B)", "mm", "1 mm nach unten", "1 mm nach oben")]
    [InlineData("-uy(B)", "mm", "١ مم للأسفل", "١ مم إلى الأعلى")]
    [InlineData("-uy(B)", "mm", "it moves down by 1 mm", "upward 1 mm")]
    [InlineData("uy(B)", "mm", "1 mm downwards", "1 mm upwards")]
    [InlineData("abs(uy(B))", "mm", "1 mm down", "1 mm up")]
    [InlineData("0 - uy(B)", "mm", "1 mm down", "1 mm up")]
    [InlineData("-2*uy(B)", "mm", "2 mm down", "2 mm up")]
    [InlineData("uy(B)/n", "mm", "0.5 mm down", "0.5 mm up")]
    [InlineData("way*uy(B)", "mm", "1 mm down", "1 mm up")]
    [InlineData("either*uy(B)", "mm", "1 mm down", "1 mm up")]
    [InlineData("-either*uy(B)", "mm", "1 mm down", "1 mm up")]
    [InlineData("n*abs(uy(B))", "mm", "2 mm down", "2 mm up")]
    [InlineData("-(uy(A) + uy(B))/2", "mm", "0.5 mm down", "0.5 mm up")]
    [InlineData("-alone(B, uy(B))", "mm", "1 mm down", "1 mm up")]
    [InlineData("abs(alone(B, uy(B)))", "mm", "1 mm down", "1 mm up")]
    [InlineData("u(AB, 1 m)", "mm", "1 mm down", "1 mm up")]
    [InlineData("abs(u(AB, 0.5 m))", "mm", "0.5 mm down", "0.5 mm up")]
    [InlineData("hypot(ux(B), uy(B))", "mm", "1 mm down", "1 mm down and to the left")]
    [InlineData("sqrt(ux(B)^2 + uy(B)^2)", "mm", "1 mm down", "1 mm up")]
    [InlineData("-Ry(A)", "kN", "20 kN up", "20 kN down")]
    [InlineData("abs(Ry(A))", "kN", "20 kN up", "20 kN down")]
    [InlineData("-force(AB)", "kN", "20 kN (T)", "20 kN (C)")]
    [InlineData("-force(AB)/area(AB)", "MPa", "200 MPa Zug", "200 MPa Druck")]
    [InlineData("abs(stress(AB))", "MPa", "200 MPa (T)", "200 MPa (C)")]
    [InlineData("max_stress(AB)", "MPa", "200 MPa tension", "200 MPa compression")]
    [InlineData("-elongation(AB)", "mm", "1 mm longer", "1 mm shorter")]
    [InlineData("-(n*10 kN)/(100 mm^2)", "MPa", "200 MPa (C)", "200 MPa (T)")]
    public void The_true_direction_is_correct_and_its_opposite_is_not(string value, string unit, string right, string wrong)
    {
        var variant = TestTemplates.Draw(TestTemplates.Write(Hanging + TestTemplates.Ask(value, unit))).Variant;
        Assert.All(new[] { variant, Restored(variant) }, one =>
        {
            Assert.Equal(Verdict.Correct, MarkOf(one, right).Verdict);
            Assert.Equal(Verdict.Incorrect, MarkOf(one, wrong).Verdict);
            Assert.Equal("sign", Assert.Single(MarkOf(one, wrong).Reasons).Code);
            Assert.Equal(Verdict.Correct, MarkOf(one, one.Keys[0].Shown).Verdict);
        });
    }

    [Theory]
    [InlineData("-uy(B)", "-1 mm down")]
    [InlineData("-uy(B)", "-1 mm up")]
    [InlineData("-uy(B)", "+1 mm up")]
    [InlineData("-uy(B)", "1 mm to the right")]
    [InlineData("-uy(B)", "upward displacement = 1 mm")]
    [InlineData("-elongation(AB)", "elongation = 1 mm")]
    [InlineData("-elongation(AB)", "Verlängerung = 1 mm")]
    [InlineData("uy(B)", "1 mm left")]
    [InlineData("uy(B)", "downward displacement = 1 mm")]
    [InlineData("abs(uy(B))", "1 mm left")]
    [InlineData("abs(uy(B) - uy(A))", "1 mm up")]
    [InlineData("-(uy(B) - uy(A))", "1 mm up")]
    public void A_direction_that_does_not_fit_or_cannot_be_checked_is_refused(string value, string typed) =>
        Assert.Equal(
            Verdict.Unreadable,
            MarkOf(TestTemplates.Draw(TestTemplates.Write(Hanging + TestTemplates.Ask(value, "mm"))).Variant, typed).Verdict
        );

    [Theory]
    [InlineData("-Rx(A)", "", "10 kN left", "10 kN right")]
    [InlineData("-Rx(A)", ", positive: right", "10 kN right", "10 kN left")]
    [InlineData("10 kN", ", positive: down", "10 kN down", "10 kN up")]
    [InlineData("Rx(A)", "", "left support: -10 kN", "right support: 10 kN")]
    public void An_author_may_say_which_way_is_positive(string value, string more, string right, string wrong)
    {
        var variant = TestTemplates.Draw(TestTemplates.Write(TestTemplates.Rod + TestTemplates.Ask(value, "kN", more))).Variant;
        Assert.Equal(Verdict.Correct, MarkOf(variant, right).Verdict);
        Assert.Equal(Verdict.Incorrect, MarkOf(variant, wrong).Verdict);
    }

    [Fact]
    public void A_part_takes_its_direction_from_an_earlier_one()
    {
        var parts = "parts:\n  v: { ask: It, value: uy(B), unit: mm }\n  drop: { ask: It, value: -v, unit: mm }";
        var key = TestTemplates.Draw(TestTemplates.Write(Hanging + parts)).Variant.Keys[1];
        Assert.Equal(Verdict.Correct, Marker.Mark(key, "1 mm down", DecimalMark.Point).Verdict);
        Assert.Equal(Verdict.Incorrect, Marker.Mark(key, "1 mm up", DecimalMark.Point).Verdict);
    }

    [Theory]
    [InlineData("uy(B)", Verdict.Unreadable, Verdict.Incorrect)]
    [InlineData("-uy(B)", Verdict.Correct, Verdict.Unreadable)]
    [InlineData("abs(uy(B))", Verdict.Correct, Verdict.Incorrect)]
    public void A_formula_takes_a_direction_too(string value, Verdict labelledDown, Verdict labelledUp)
    {
        var variant = TestTemplates
            .Draw(
                TestTemplates.Write(
                    $$"""
                    params: { F: 20 kN, l: 1 m, EA: 20000 kN }
                    model:
                      joints: { A: [0, l], B: [0, 0] }
                      members: { AB: { joints: [A, B], EA: EA } }
                      supports: { A: fixed }
                      loads: [{ at: B, fy: -F }]
                    parts:
                      v: { kind: formula, ask: It, value: {{value}}, symbols: [F, l, EA] }
                    """
                )
            )
            .Variant;
        Assert.Equal(Verdict.Correct, MarkOf(variant, "Fl/EA (down)").Verdict);
        Assert.Equal(Verdict.Correct, MarkOf(variant, @"\frac{Fl}{EA} \downarrow").Verdict);
        Assert.Equal(Verdict.Incorrect, MarkOf(variant, "Fl/EA upward").Verdict);
        Assert.Equal(labelledDown, MarkOf(variant, "downward = Fl/EA").Verdict);
        Assert.Equal(labelledUp, MarkOf(variant, "up = Fl/EA").Verdict);
    }

    [Fact]
    public void A_variant_that_was_stored_as_a_magnitude_has_its_direction_too()
    {
        const string Stored = """
            {"template":0,"seed":1,"givens":{},"materials":{},"withheld":{},
             "keys":[{"part":"v","value":1,"unit":"mm","low":0.99,"high":1.01,"points":1,"sense":"magnitude","bound":"none"}]}
            """;
        var template = Template.Parse(File.ReadAllText(TestFolder.Case("authoring/drop-marked-up.yaml")), "drop", "drop.yaml");
        var variant = JsonSerializer.Deserialize<StoredVariant>(Stored, StoredVariant.Options)!.Restore(template);
        Assert.Equal(Verdict.Correct, MarkOf(variant, "1 mm down").Verdict);
        Assert.Equal(Verdict.Incorrect, MarkOf(variant, "1 mm up").Verdict);
    }

    [Theory]
    [InlineData("-uy(B)")]
    [InlineData("abs(uy(B))")]
    [InlineData("either*uy(B)")]
    public void How_an_answer_is_read_does_not_depend_on_which_way_the_joint_moves(string value)
    {
        var sinking = TestTemplates.Write(Hanging + TestTemplates.Ask(value, "mm"));
        var rising = TestTemplates.Write(Hanging.Replace("-20 kN", "20 kN", StringComparison.Ordinal) + TestTemplates.Ask(value, "mm"));
        Assert.All(new[] { "1 mm up", "1 mm down", "5 mm up", "-1 mm down", "1 mm left" }, typed =>
        {
            var preview = Marker.Preview(sinking.FormOf("a")!, typed);
            Assert.Equal(preview, Marker.Preview(rising.FormOf("a")!, typed));
            Assert.Equal(preview.ReadAs, MarkOf(TestTemplates.Draw(sinking).Variant, typed).ReadAs);
            Assert.Equal(preview.ReadAs, MarkOf(TestTemplates.Draw(rising).Variant, typed).ReadAs);
        });
    }

    private static Variant Restored(Variant variant) => StoredVariant.Of(variant, 0).Restore(variant.Template);

    private static Mark MarkOf(Variant variant, string typed) =>
        new Examiner(variant, DecimalMark.Point).Mark(variant.Keys[0], typed, "", new Dictionary<string, Mark>());
}
