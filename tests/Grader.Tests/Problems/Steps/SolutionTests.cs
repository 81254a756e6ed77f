using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Problems;
using Grader.Problems.Steps;
using Grader.Rendering;
using Grader.Rendering.Figures;
using Grader.Tests.Helpers;
using Grader.Tests.Rendering.Figures;
using UglyToad.PdfPig;
using Xunit.Abstractions;

namespace Grader.Tests.Problems.Steps;

public class SolutionTests(ITestOutputHelper output)
{
    private static readonly Typesetter Typesetter = new();

    public static TheoryData<string> Names => FigureTests.Names;

    [Fact]
    public void An_indeterminate_bar_is_worked_by_the_force_method_with_the_gap_checked()
    {
        var text = TestFolder
            .Run(
                "solve",
                "rod-with-gap",
                "--steps",
                "--set",
                "P=30 kN",
                "--set",
                "d=12 mm",
                "--set",
                "a=300 mm",
                "--set",
                "b=600 mm",
                "--set",
                "gap=0.3 mm"
            )
            .Succeeded()
            .Output;

        // By hand: P a / EA = 0.3979 mm, and (a + b) / EA = 0.03979 mm/kN.
        string[] expected =
        [
            "113.1 mm^2",
            "indeterminacy is 4 - 3 = 1",
            "primary system",
            "0.3979 mm",
            "unit load",
            "so it closes",
            "0.03979 mm/kN",
            "Superposition",
            "27.54 kN",
        ];
        Assert.Matches(new Regex(string.Join(".*", expected.Select(Regex.Escape)), RegexOptions.Singleline), text);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_steps_arrive_at_the_solver_s_keys_and_their_pictures_are_legible(string name)
    {
        foreach (var variant in SharedVariants.Of(name, Sweep.Size(quick: 2, full: 6)))
        {
            Assert.Empty(new WorkedSolutionBuilder(variant).Disagreements());
            var steps = WorkedSolution.Of(variant, DecimalMark.Unstated).Steps;
            Assert.True(
                steps.Count > 1 || variant.Template.Parts.All(part => part.Why is not null),
                "There is neither working nor a reason."
            );
            Assert.All(steps.SelectMany(step => step.Items).Where(item => item is not (Remark or Equation)), item =>
                Assert.Empty(
                    LabelOverlaps
                        .In(Figure.Of(item, Typesetter, 490).Picture)
                        .Select(fault => $"{fault} ({item.GetType().Name}, seed {variant.Seed})")
                )
            );
        }
    }

    [Fact]
    public void Each_line_can_be_redone_on_a_calculator_from_the_numbers_that_it_prints()
    {
        var lines = (
            from name in Library.Names
            where !Library.BuiltIn(name)!.Tags.Contains("formula")
            from variant in SharedVariants.Of(name, 4)
            from step in WorkedSolution.Of(variant, DecimalMark.Unstated).Steps
            from equation in step.Items.OfType<Equation>()
            let stages = equation.Plain.Split(" = ")
            where stages.Length > 2
            let redone = (Working: Calculator.Value(stages[^2]), Result: Calculator.Value(stages[^1]))
            where redone is { Working: not null, Result: not (null or 0) }
            select (Line: $"{name}: {equation.Plain}", Error: Math.Abs(redone.Working!.Value / redone.Result!.Value - 1))
        ).ToList();
        output.WriteLine(
            $"{lines.Count} lines; {lines.Count(line => line.Error > 0.002)} are out by over 0.2 %; the worst: {lines.MaxBy(line => line.Error)}"
        );
        Assert.InRange(lines.Count, 2000, int.MaxValue);
        Assert.DoesNotContain(lines, line => line.Error > 0.005);
    }

    [Fact]
    public void A_key_that_the_steps_do_not_reach_is_a_fault_and_gets_no_working()
    {
        var variant = TestTemplates.Draw(TestTemplates.Write(TestTemplates.Rod + TestTemplates.Ask("stress(AB)", "MPa"))).Variant;
        var tampered = variant with { Keys = [variant.Keys[0] with { Value = Quantity.Parse("100.1 MPa") }] };
        Assert.Contains(
            "the steps give 100.0000 MPa",
            Assert.Single(new WorkedSolutionBuilder(tampered).Disagreements()).ToString(),
            StringComparison.Ordinal
        );
        Assert.Equal("Answers", Assert.Single(WorkedSolution.Of(tampered, DecimalMark.Point).Steps).Title);
    }

    [Fact]
    public void A_template_with_no_model_takes_its_author_s_explanation()
    {
        using var folder = new TestFolder();
        var source = TestTemplates.Source(
            "params: { W: 3 kN }\nsolution: Two ropes share it, so each has {{W/2}}.\n"
                + TestTemplates.Ask("W/2", "kN")
                + "\n  b: { ask: Both, value: 2*a, unit: N, why: 'By symmetry, twice {{a}}.' }"
        );
        var text = folder.Write("ropes.yaml", source);
        Assert.Matches(@"(?s)each has 1\.5.kN.*twice 1\.5.kN", TestFolder.Run("solve", text, "--steps").Succeeded().Output);
    }

    [Fact]
    public void The_solutions_are_printed_only_when_asked_for()
    {
        using var folder = new TestFolder();
        folder.Generate().Succeeded();
        Assert.DoesNotContain("solutions.pdf", folder.Files("out"));
        folder.Generate(more: "--solutions").Succeeded();
        using var pdf = PdfDocument.Open(folder.Path("out/solutions.pdf"));
        var text = string.Concat(pdf.GetPages().Select(page => page.Text));
        Assert.All(["Ada Byron", "Cy Diaz", "Equilibrium", "Compatibility", "Diagrams"], words =>
            Assert.Contains(words, text, StringComparison.Ordinal)
        );
    }
}
