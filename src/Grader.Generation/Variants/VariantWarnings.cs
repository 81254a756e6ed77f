using Grader.Expressions;
using Grader.Input;
using Grader.Problems;
using Grader.Problems.Presenting;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Generation.Variants;

/// <summary>What may mislead a student in a variant. Its author is told, but no template is refused for it.</summary>
internal static class VariantWarnings
{
    /// <summary>
    /// The warnings for variants of one template. Variants of the same layout would give the same warnings, so only the first of each
    /// layout is checked.
    /// </summary>
    public static List<Fault> Of(IEnumerable<Variant> variants)
    {
        var warnings = new List<Fault>();
        foreach (var variant in variants.DistinctBy(variant => string.Join(';', variant.Template.Cases.Values)))
        {
            try
            {
                warnings.AddRange(BrokenRules(variant.ToInstance()));
                warnings.AddRange(Presentation.Of(variant, DecimalMark.Unstated).Warnings);
                warnings.AddRange(new Omissions(variant).Warnings());
                warnings.AddRange(variant.Template.Temperatures.Warnings());
            }
            catch (InputException error)
            {
                warnings.AddRange(error.Faults);
            }
        }

        return [.. warnings.Distinct().OrderBy(warning => warning.Place.Line)];
    }

    /// <summary>
    /// The rules that the variant breaks. It would have been drawn again, but its values were set or no others could be drawn.
    /// </summary>
    public static List<Fault> BrokenRules(TemplateInstance solved)
    {
        const string Consequence = "Results from the model take it to stay elastic, so the keys may be wrong.";
        var unmet = solved.Template.Requirements.Where(requirement => Fails(solved, requirement)).Select(DrawRules.Unmet);
        var yielding = DrawRules.YieldingMembers(solved).Select(rule => rule with { Cause = $"{rule.Cause} {Consequence}" });
        return [.. unmet.Concat(yielding).Select(rule => rule.Node.Fault(rule.Cause))];
    }

    // A requirement that cannot be computed counts as failed. That can happen here because drawing stops at the first requirement that
    // fails, and never computes the later ones.
    private static bool Fails(TemplateInstance solved, Formula requirement)
    {
        try
        {
            return solved.Value(requirement) == 0;
        }
        catch (InputException)
        {
            return true;
        }
    }
}
