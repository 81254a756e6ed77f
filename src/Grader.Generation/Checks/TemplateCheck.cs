using Grader.Generation.Checks;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Generation;

/// <summary>The result of drawing many variants of a template and comparing it with its worked examples.</summary>
/// <param name="Distinct">How many of the variants differ in their givens.</param>
/// <param name="Draws">How many draws the variants took in all.</param>
public sealed record TemplateCheck(int Variants, int Distinct, int Draws, int Examples, IReadOnlyList<Fault> Faults)
{
    public Variety Variety { get; init; } = Variety.None;

    /// <summary>What may mislead a student, such as a member that yields. The template can be used all the same.</summary>
    public IReadOnlyList<Fault> Warnings { get; init; } = [];

    /// <summary>The share of the draws that were kept.</summary>
    public double? Accepted => Draws == 0 ? null : (double)Variants / Draws;

    /// <summary>Draws the variants with seeds 1 to <paramref name="variants"/>, and sets each as a page would.</summary>
    public static TemplateCheck Run(Template template, int variants, Typesetter typesetter, Action? progress = null) =>
        new TemplateCheckRun(template, typesetter).Run(variants, progress);

    /// <summary>A text that is equal for two variants of a template if they have the same cases and the same numbers.</summary>
    internal static string Fingerprint(Variant variant)
    {
        var cases = string.Join(';', variant.Template.Cases.Values);
        var values = string.Join(';', variant.Givens.Values.Concat(variant.Withheld.Values));
        return $"{cases};{values}";
    }
}
