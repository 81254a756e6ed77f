using BenchmarkDotNet.Attributes;
using Grader.Expressions;
using Grader.Generation;
using Grader.Marking;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Benchmarks;

/// <summary>
/// Times drawing, rendering and marking a bar of three segments. Each call takes another variant, so that nothing about one is
/// found in a cache.
/// </summary>
[MemoryDiagnoser]
public class EngineBenchmarks
{
    private const int PoolSize = 256;

    private readonly Template template = Library.BuiltIn("balanced-bar")!;
    private readonly Html html = new(new Typesetter());
    private readonly List<AnsweredVariant> pool = [];
    private int calls;

    /// <summary>The wrong answers are no known mistake and do not follow from each other, so every diagnosis is tried on each.</summary>
    [GlobalSetup]
    public void Answer()
    {
        while (pool.Count < PoolSize)
        {
            var variant = DrawAndSolve();
            var right = TypeAnswers(variant, factors: [1, 1, 1]);
            var wrong = TypeAnswers(variant, factors: [1.37, 0.61, 2.93]);
            pool.Add(new AnsweredVariant(variant, right, wrong));
        }

        if (CountOf(Verdict.Correct, MarkThreeRight()) != 3 || CountOf(Verdict.Incorrect, MarkThreeWrong()) != 3)
        {
            throw new InvalidOperationException("The answers do not earn the verdicts that they are meant to.");
        }
    }

    [Benchmark]
    public Variant DrawAndSolve()
    {
        calls++;
        return Drawer.Draw(template, seed: calls, Settings.None, Tolerance.Default).Variant;
    }

    [Benchmark]
    public string RenderHtml() => Render(NextInPool().Variant);

    [Benchmark]
    public string DrawSolveAndRenderHtml() => Render(DrawAndSolve());

    [Benchmark]
    public Marks MarkThreeRight()
    {
        var answered = NextInPool();
        return Marker.Mark(answered.Variant, answered.Right, DecimalMark.Point);
    }

    [Benchmark]
    public Marks MarkThreeWrong()
    {
        var answered = NextInPool();
        return Marker.Mark(answered.Variant, answered.Wrong, DecimalMark.Point);
    }

    /// <summary>Answers to the parts after the first, each of them its key times a factor.</summary>
    private static Dictionary<string, string> TypeAnswers(Variant variant, double[] factors)
    {
        var answers = new Dictionary<string, string>();
        foreach (var (key, factor) in variant.Keys.Skip(1).Zip(factors))
        {
            var answer = key.Value with { Value = key.Value.Value * factor };
            answers.Add(key.Part, answer.ToString(4));
        }

        return answers;
    }

    private static int CountOf(Verdict verdict, Marks marks) => marks.Parts.Values.Count(mark => mark.Verdict == verdict);

    private AnsweredVariant NextInPool()
    {
        calls++;
        return pool[calls % PoolSize];
    }

    private string Render(Variant variant)
    {
        var shown = Presentation.Of(variant, DecimalMark.Point);
        return html.Statement(shown)
            + html.Figure(shown.Sketch!).Svg
            + string.Concat(shown.Questions.Select(question => html.Blocks(question.Ask)));
    }

    private sealed record AnsweredVariant(Variant Variant, Dictionary<string, string> Right, Dictionary<string, string> Wrong);
}
