using Grader.Problems;

namespace Grader.Tests.Generation.Textbook;

/// <summary>A number in SI, the name of a choice's option, or a diagram's values at the ends and middle of each segment.</summary>
internal readonly record struct Worked(double Number, string? Option, double[]? Diagram = null)
{
    public static implicit operator Worked(double[] diagram) => new(diagram.Max(Math.Abs), null, diagram);

    public static implicit operator Worked(double number) => new(number, null);

    public static implicit operator Worked(string option) => new(0, option);
}

/// <summary>Each built-in problem worked as a student would, with a formula of its own and none of the engine.</summary>
internal static class Working
{
    /// <param name="round">Applied to each intermediate result that a student would write down.</param>
    /// <returns>The answers, in the order of the parts.</returns>
    public static Worked[] Of(Variant variant, Func<double, double> round)
    {
        Chapter[] chapters =
        [
            (name, g, r, _) => Bars.Work(name, g, r),
            Assemblies.Work,
            Trusses.Work,
            Beams.Work,
            Concepts.Work,
            FormulasAndDiagrams.Work,
            (name, g, _, cases) => TrussConcepts.Work(name, g, cases),
        ];
        return chapters
            .Select(chapter => chapter(variant.Template.Name, given => variant.Givens[given].Si, round, variant.Template.Cases))
            .FirstOrDefault(answers => answers is not null)
            ?? throw new ArgumentException($"{variant.Template.Name} has no textbook working yet.", nameof(variant));
    }

    /// <param name="g">A given, in SI.</param>
    /// <param name="r">Rounds an intermediate result.</param>
    /// <returns>Null for a template of another chapter.</returns>
    private delegate Worked[]? Chapter(
        string name,
        Func<string, double> g,
        Func<double, double> r,
        IReadOnlyDictionary<string, string> cases
    );
}
