using Grader.Expressions;
using Grader.Input;
using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Generation.Variants;

/// <summary>
/// The rules that make a draw fair: the template's requirements hold, no member yields, and three-figure working is enough.
/// </summary>
internal static class DrawRules
{
    /// <summary>A stress that passes the yield stress by no more than this share has only reached it.</summary>
    private const double RoundOff = 1e-9;

    private const string TooClose = "this is too close to call with three-figure working. Change the ranges.";

    private const string SmallDifference =
        "the key is a small difference of large terms, so three-figure working could miss the tolerance. "
        + "Change the ranges, or widen the part's tolerance.";

    /// <summary>Tries only the requirements that need neither the model's results nor an unknown.</summary>
    public static BrokenRule? FirstBrokenBeforeSolving(ParameterDraw draw)
    {
        var template = draw.Template;
        bool NeedsSolving(Formula requirement) =>
            ResultFunctions.UsesModel(requirement.Tree) || requirement.Names.Any(template.Sought.Contains);
        return FirstUnmet(draw.ToInstance(), template.Requirements.Where(requirement => !NeedsSolving(requirement)));
    }

    public static BrokenRule? FirstBroken(ParameterDraw draw, TemplateInstance solved, Tolerance tolerance) =>
        FirstUnmet(solved, draw.Template.Requirements)
        ?? YieldingMembers(solved).FirstOrDefault()
        ?? FirstSpoiltByRounding(draw, solved, tolerance);

    public static BrokenRule Unmet(Formula requirement) => new(requirement.Node, $"{Fault.Quote(requirement.Tree.Text)} does not hold.");

    /// <summary>The members whose stress passes their yield stress.</summary>
    public static IEnumerable<BrokenRule> YieldingMembers(TemplateInstance solved)
    {
        foreach (var (index, member) in solved.Template.Model.Members.Index())
        {
            if (member is not { Yield: { } strength, Section: not null })
            {
                continue;
            }

            var ratio = solved.Solution.Members[index].MaxStress() / solved.Value(strength);
            if (ratio > 1 + RoundOff)
            {
                var cause = $"the member yields: its stress is {Numerals.Rounded(ratio, 3)} times its yield stress.";
                yield return new BrokenRule(member.Node, cause);
            }
        }
    }

    private static BrokenRule? FirstUnmet(TemplateInstance instance, IEnumerable<Formula> requirements) =>
        requirements.FirstOrDefault(requirement => instance.Value(requirement) == 0) is { } unmet ? Unmet(unmet) : null;

    private static BrokenRule? FirstSpoiltByRounding(ParameterDraw draw, TemplateInstance solved, Tolerance tolerance)
    {
        if (!draw.HadChoice)
        {
            return null;
        }

        if (CloseCalls.FindFirst(solved) is { } closeCall)
        {
            return new BrokenRule(closeCall, TooClose);
        }

        var part = new Conditioning(solved, draw.Values).FirstIllConditioned(tolerance);
        return part is null ? null : new BrokenRule(part.Value.Node, SmallDifference);
    }
}
