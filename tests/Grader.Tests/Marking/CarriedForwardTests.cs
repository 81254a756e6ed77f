using Grader.Expressions;
using Grader.Marking;
using Grader.Tests.Helpers;

namespace Grader.Tests.Marking;

public class CarriedForwardTests
{
    // Rightly: −35 kN, 35 kN, 350 MPa, 0.00175, 1.75 mm and 2.25 mm; and 175 mm² at 200 MPa.
    private const string Chain = """
        model:
          joints: { A: 0, B: 1 m, C: 2 m }
          members:
            AB: { joints: [A, B], E: 200 GPa, area: 100 mm^2 }
            BC: { joints: [B, C], E: 200 GPa, area: 100 mm^2 }
          supports: { A: fixed }
          loads: [{ at: B, fx: 25 kN }, { at: C, fx: 10 kN }]
        parts:
          R: { ask: It, value: Rx(A), unit: kN }
          N: { ask: It, value: force(AB), unit: kN }
          s: { ask: It, value: stress(AB), unit: MPa }
          e: { ask: It, value: strain(AB) }
          d: { ask: It, value: elongation(AB), unit: mm }
          u: { ask: It, value: ux(C), unit: mm }
          need: { ask: It, value: N / (200 MPa), unit: mm^2 }
        """;

    private const string Design = """
        model:
          joints: { A: 0, B: 1 m, C: 2 m }
          members: { AB: { joints: [A, B], E: 200 GPa, area: A }, BC: { joints: [B, C], E: 200 GPa, area: 100 mm^2 } }
          supports: { A: fixed }
          loads: [{ at: B, fx: 25 kN }, { at: C, fx: 10 kN }]
        find:
          A: { between: [1 mm^2, 1000 mm^2], smallest_with: [stress(AB) <= 200 MPa] }
        parts:
          N: { ask: It, value: force(AB), unit: kN }
          A: { ask: It, value: A, unit: mm^2 }
        """;

    // The area is π t (D − t), so 35 kN at 200 MPa needs D = 29.85 mm, and 15 kN needs 13.94 mm. It does not rearrange by powers.
    private const string Tube = """
        model:
          joints: { A: 0, B: 1 m }
          members: { AB: { joints: [A, B], E: 200 GPa, diameter: D, inner_diameter: D - 4 mm } }
          supports: { A: fixed }
          loads: [{ at: B, fx: 35 kN }]
        find:
          D: { stock: [12 mm, 16 mm, 25 mm, 32 mm, 40 mm], smallest_with: [stress(AB) <= 200 MPa] }
        parts:
          N: { ask: It, value: force(AB), unit: kN }
          least: { ask: It, value: required(D), unit: mm }
          D: { ask: It, value: D, unit: mm }
        """;

    [Theory]
    [InlineData(Tube, "N=15 least=13.94 D=16", "0 0.5 0.5")]
    [InlineData(Tube, "N=35 least=36 D=40", "1 0 0.5")]
    [InlineData(Tube, "N=15 least=20 D=40", "0 0 0")]
    [InlineData(Chain + "\n  v: { ask: It, value: ux(B), unit: mm }", "N=35 need=350 v=3.5", "1 0 0")]
    [InlineData(Chain, "R=-15 N=15 s=150 e=0.00075 d=0.75 u=1.25 need=75", "0 0.5 0.5 0.5 0.5 0.5 0.5")]
    [InlineData(Chain, "R=-15 u=1.25", "0 0.5")]
    [InlineData(Chain, "N=35 s=420 e=0.0021 d=2.1 u=2.6", "1 0 0.5 0.5 0.5")]
    [InlineData(Chain, "N=15 s=350 d=1.75", "0 1 1")]
    [InlineData(Chain, "N=15 s=160", "0 0")]
    [InlineData(Chain, "N=15 s=160 e=0.0008", "0 0 0.5")]
    [InlineData(Chain, "N=-35 s=-350", "0 0.5")]
    [InlineData(Chain, "N=0 s=0 e=0 d=0 u=0.5 need=0", "0 0 0 0 0 0")]
    [InlineData(Chain, "N=1e-9 s=1e-8 u=0.5", "0 0 0")]
    [InlineData(Chain, "N=9000 s=90000", "0 0")]
    [InlineData(Chain, "s=150", "0")]
    [InlineData(Design, "N=15 A=75", "0 0.5")]
    [InlineData(Design, "N=15 A=70", "0 0")]
    public void An_answer_that_follows_from_an_honest_slip_earns_half(string template, string answers, string scores)
    {
        var typed = answers.Split(' ').Select(answer => answer.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        var marks = new Examiner(TestTemplates.Draw(TestTemplates.Write(template)).Variant, DecimalMark.Point).Mark(typed).Parts;
        Assert.Equal(scores, string.Join(' ', typed.Keys.Select(part => FormattableString.Invariant($"{marks[part].Score}"))));
        Assert.All(marks.Values.Where(mark => mark.Score == 0.5), mark =>
            Assert.Equal((Verdict.Partial, "carried-forward"), (mark.Verdict, mark.Reasons[0].Code))
        );
    }

    [Theory]
    [InlineData("", "1.5")]
    [InlineData("credit: { carried-forward: 100% }", "2")]
    [InlineData("credit: { carried-forward: 0% }", "1")]
    public void In_an_answers_file_the_order_of_the_rows_does_not_matter_and_the_assignment_sets_the_credit(string rule, string total)
    {
        using var folder = new TestFolder();
        folder.Write("chain.yaml", TestTemplates.Source(Chain));
        folder.Generate($"format: 1\ntitle: T\n{rule}\nproblems: [chain.yaml]").Succeeded();
        var gradebook = folder.Grade("student_id,problem,part,answer\n007,1,s,150\n007,1,R,-35\n007,1,N,15\n").Succeeded();
        Assert.Equal($"007,Ada Byron,{total},{total},7", gradebook.Lines[1]);
    }

    [Fact]
    public void The_student_is_sent_to_the_first_slip()
    {
        var typed = new Dictionary<string, string>
        {
            ["N"] = "15",
            ["s"] = "150",
            ["e"] = "0.00075",
        };
        var mark = new Examiner(TestTemplates.Draw(TestTemplates.Write(Chain)).Variant, DecimalMark.Point).Mark(typed).Parts["e"];
        Assert.Contains(
            "your answer to part (b), which is not right. Check that part first.",
            mark.Reasons[0].Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Credit_for_a_reason_that_there_is_not_is_a_fault()
    {
        using var folder = new TestFolder();
        folder.Generate(TestFolder.Homework + "credit: { sing: 50% }").Failed(1, "Did you mean 'sign'");
    }
}
