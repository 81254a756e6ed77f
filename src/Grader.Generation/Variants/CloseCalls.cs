using Grader.Expressions.Language;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems.Solving;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Generation.Variants;

/// <summary>Finds answers so near a boundary that a student who rounds as they work could reach another choice or stock size.</summary>
internal static class CloseCalls
{
    /// <summary>The two sides of a comparison, or the values that two limits require, must differ by at least this share.</summary>
    private const double Margin = 0.03;

    /// <summary>Two sides that differ by no more than this share are an exact tie.</summary>
    private const double RoundOff = 1e-9;

    /// <summary>How far a size worked out with three figures may be off.</summary>
    private const double SizeError = 0.005;

    /// <summary>Where the first close call is written, if there is one.</summary>
    public static YamlNode? FindFirst(TemplateInstance solved)
    {
        var template = solved.Template;
        if (template.Unknowns.FirstOrDefault(unknown => unknown.IsRounded && IsBetweenSizes(solved, unknown)) is { } between)
        {
            return between.Node;
        }

        var conditions = template.Parts.SelectMany(part => part.Options).Select(option => option.When);
        return conditions.FirstOrDefault(condition => IsClose(solved, condition.Tree, condition.Node))?.Node;
    }

    /// <summary>Whether a small error in the required size, either way, would lead to another stock size.</summary>
    private static bool IsBetweenSizes(TemplateInstance solved, Unknown unknown)
    {
        var sizing = solved.Sizing(unknown.Name);
        var size = solved.Values[unknown.Name];
        return !LeadsToSize(sizing, 1 - SizeError, size) || !LeadsToSize(sizing, 1 + SizeError, size);
    }

    // A different stock size counts as the same if it is within SizeError of the right one, as such fine steps do no harm.
    private static bool LeadsToSize(Sizing sizing, double factor, double size)
    {
        var chosen = sizing.From(factor * sizing.Required).FirstOrDefault(double.NaN);
        return Math.Abs(chosen - size) <= SizeError * Math.Abs(size);
    }

    private static bool IsClose(TemplateInstance solved, Expression condition, YamlNode node) =>
        condition switch
        {
            Operation { Symbol: "and" or "or" or "not" } => condition.Operands.Any(operand => IsClose(solved, operand, node)),
            Operation { IsComparison: true, Operands.Count: 2 } when ResultFunctions.UsesModel(condition) => AreSidesClose(
                solved,
                condition,
                node
            ),
            Call { Function: ResultFunctions.Governs, Operands: [var unknown, _] } => AreLimitsClose(solved, unknown.Text),
            Call { Function: "closed", Operands: [var gap] } => IsGapBorderline(solved, condition, node, gap.Text),
            _ => false,
        };

    // An exact tie, such as a zero force compared with zero, is obvious to a student and so is not a close call.
    private static bool AreSidesClose(TemplateInstance solved, Expression comparison, YamlNode node)
    {
        var left = comparison.Operands[0];
        var right = comparison.Operands[1];
        var size = Math.Max(Magnitudes.Of(solved, left, node), Magnitudes.Of(solved, right, node));
        var difference = Math.Abs(solved.Value(left, node) - solved.Value(right, node));
        return difference > RoundOff * size && difference < Margin * size;
    }

    private static bool AreLimitsClose(TemplateInstance solved, string unknownName)
    {
        var sizing = solved.Sizing(unknownName);
        var limits = solved.Template.Unknowns.First(unknown => unknown.Name == unknownName).Limits;
        bool NearlyGoverns(Limit limit) => Math.Abs(sizing.RequiredBy(limit) - sizing.Required) < Margin * Math.Abs(sizing.Required);
        return limits.Count(NearlyGoverns) > 1;
    }

    private static bool IsGapBorderline(TemplateInstance solved, Expression condition, YamlNode node, string gap) =>
        ChangesWithGap(solved, condition, node, gap, 1 - Margin) || ChangesWithGap(solved, condition, node, gap, 1 + Margin);

    private static bool ChangesWithGap(TemplateInstance solved, Expression condition, YamlNode node, string gap, double factor)
    {
        var nudge = new Nudge(factor, Change: structure => ScaleGap(structure, gap, factor));
        try
        {
            var nudged = new TemplateInstance(solved.Template, solved.Values, nudge);
            return nudged.Value(condition, node) != solved.Value(condition, node);
        }
        catch (InputException)
        {
            return true;
        }
    }

    private static Structure ScaleGap(Structure structure, string name, double factor)
    {
        var gaps = structure.Gaps.Select(gap => gap.Name == name ? gap with { Size = factor * gap.Size } : gap);
        return structure with { Gaps = [.. gaps] };
    }
}
