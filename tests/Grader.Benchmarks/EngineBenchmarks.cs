using BenchmarkDotNet.Attributes;
using Grader.Expressions;
using Grader.Generation;
using Grader.Marking;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Benchmarks;

/// <summary>A bar of three segments. Each call takes another variant, so that nothing about one is found in a cache.</summary>
[MemoryDiagnoser]
public class EngineBenchmarks
{
    private const int Pool = 256;

    private readonly Template template = Library.BuiltIn("balanced-bar")!;
    private readonly Html html = new(new Typesetter());
    private readonly List<(Variant Variant, Dictionary<string, string> Right, Dictionary<string, string> Wrong)> answered = [];
    private int calls;

    /// <summary>The wrong answers are no known mistake and do not follow from each other, so every diagnosis is tried on each.</summary>
    [GlobalSetup]
    public void Answer()
    {
        foreach (var variant in Enumerable.Range(1, Pool).Select(_ => DrawAndSolve()))
        {
            Dictionary<string, string> Typed(params double[] factors) =>
                variant
                    .Keys.Skip(1)
                    .Zip(factors)
                    .ToDictionary(
                        pair => pair.First.Part,
                        pair => (pair.First.Value with { Value = pair.First.Value.Value * pair.Second }).ToString(4)
                    );
            answered.Add((variant, Typed(1, 1, 1), Typed(1.37, 0.61, 2.93)));
        }

        if (
            MarkThreeRight().Parts.Values.Count(mark => mark.Verdict == Verdict.Correct) != 3
            || MarkThreeWrong().Parts.Values.Count(mark => mark.Verdict == Verdict.Incorrect) != 3
        )
        {
            throw new InvalidOperationException("The answers do not earn the verdicts that they are meant to.");
        }
    }

    [Benchmark]
    public Variant DrawAndSolve() => Drawer.Draw(template, ++calls, Settings.None, Tolerance.Default).Variant;

    [Benchmark]
    public string RenderHtml() => Render(answered[++calls % Pool].Variant);

    [Benchmark]
    public string DrawSolveAndRenderHtml() => Render(DrawAndSolve());

    [Benchmark]
    public Marks MarkThreeRight() =>
        answered[++calls % Pool] is var (variant, right, _) ? Marker.Mark(variant, right, DecimalMark.Point) : null!;

    [Benchmark]
    public Marks MarkThreeWrong() =>
        answered[++calls % Pool] is var (variant, _, wrong) ? Marker.Mark(variant, wrong, DecimalMark.Point) : null!;

    private string Render(Variant variant)
    {
        var shown = Presentation.Of(variant, DecimalMark.Point);
        return html.Statement(shown)
            + html.Figure(shown.Sketch!).Svg
            + string.Concat(shown.Questions.Select(question => html.Blocks(question.Ask)));
    }
}
