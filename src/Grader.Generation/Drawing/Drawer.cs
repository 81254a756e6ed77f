using Grader.Expressions;
using Grader.Input;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>A variant, and what its author should hear about it.</summary>
/// <param name="Draws">How many draws it took.</param>
/// <param name="Faults">What makes it unfit to give to a student, though it was solved.</param>
/// <param name="Waived">The rule that it breaks but is exempt from, as its values were set or could be no others.</param>
public sealed record Drawn(Variant Variant, int Draws, IReadOnlyList<Fault> Faults, Fault? Waived);

/// <summary>Draws a template's numbers until they make a fair problem.</summary>
public static class Drawer
{
    private const int MostDraws = 2000;

    /// <summary>With values set by hand, the rules are only a preference, so fewer draws are spent on them.</summary>
    private const int MostDrawsWhenSet = 200;

    /// <summary>If none of the first draws can even be solved, the fault is in the model and not in the luck.</summary>
    private const int MostUnsolvable = 100;

    /// <param name="tolerance">For the parts that set none of their own.</param>
    /// <exception cref="InputException">No draw could be solved, or none kept the rules.</exception>
    public static Drawn Draw(Template template, long seed, Settings settings, Tolerance tolerance)
    {
        var (dice, failures) = (new Dice(seed), new List<(Node? Rule, Fault Fault)>());
        (Draw Draw, Instance Solved, Fault Broken)? fallback = null;

        // A large model is slow to solve, so it gets fewer draws.
        var limit = Math.Min(settings.IsEmpty ? MostDraws : MostDrawsWhenSet, Math.Max(MostUnsolvable, MostDraws * 10 / Math.Max(1, template.Model.Joints.Count)));
        while (failures.Count < limit && (fallback is not null || failures.Count < MostUnsolvable))
        {
            Draw? draw = null;
            try
            {
                draw = new Draw(template, dice, settings);
                var (solved, broken) = Judge(draw, tolerance, hurry: fallback is not null || settings.IsEmpty && draw.HadChoice && failures.Count < MostUnsolvable / 2);
                if (solved is not null && broken is null)
                {
                    return Finish(draw, solved, null);
                }

                fallback ??= solved is null ? null : (draw, solved, broken!.Value.Fault);
                failures.Add(broken!.Value);
            }
            catch (InputException error) when (draw is not { HadChoice: false })
            {
                failures.Add((null, error.Faults[0]));
            }

            if (draw is { HadChoice: false })
            {
                return Finish(fallback!.Value.Draw, fallback.Value.Solved, fallback.Value.Broken);
            }
        }

        return !settings.IsEmpty && fallback is { } first ? Finish(first.Draw, first.Solved, first.Broken) : throw Hopeless(failures, anySolved: fallback is not null);

        Drawn Finish(Draw draw, Instance solved, Fault? waived) => new(draw.ToVariant(seed, solved, tolerance), failures.Count + 1, [.. Finder.Arbitrary(solved)], waived);
    }

    private static InputException Hopeless(List<(Node? Rule, Fault Fault)> failures, bool anySolved)
    {
        var worst = failures.Where(failure => anySolved || failure.Rule is null).GroupBy(failure => (object?)failure.Rule ?? failure.Fault.Place).MaxBy(group => group.Count())!;
        var fault = worst.First().Fault;
        return fault.Place.Error(anySolved ? $"{fault.Cause} No variant could be drawn: this ruled out {worst.Count()} of {failures.Count} draws." : fault.Cause);
    }

    /// <param name="hurry">Whether to stop before solving when a requirement on the parameters alone is broken.</param>
    private static (Instance? Solved, (Node Rule, Fault Fault)? Broken) Judge(Draw draw, Tolerance tolerance, bool hurry)
    {
        var instance = draw.ToInstance();
        var template = instance.Template;
        static (Node, Fault)? Unmet(Instance at, IEnumerable<Formula> requirements) => requirements.FirstOrDefault(r => at.Value(r) == 0) is { } unmet
            ? (unmet.Node, unmet.Node.Fault($"{Fault.Quote(unmet.Tree.Text)} does not hold."))
            : null;
        var early = Unmet(instance, template.Requirements.Where(r => !Results.UsesModel(r.Tree) && !r.Names.Any(template.Sought.Contains)));
        if (early is not null && hurry)
        {
            return (null, early);
        }

        var solved = Finder.Solve(instance);
        _ = template.Model == Model.None ? null : solved.Solution;
        var broken = early ?? Unmet(solved, template.Requirements) ?? Yielding(solved)
            ?? (draw.HadChoice && new Conditioning(solved, draw.Values).Fragile(tolerance) is { Value.Node: var node }
                ? (node, node.Fault("the key is a small difference of large terms, so three-figure working could miss the tolerance. Change the ranges, or widen the part's tolerance."))
                : null);
        return (solved, broken);
    }

    private static (Node, Fault)? Yielding(Instance solved)
    {
        foreach (var (m, member) in solved.Template.Model.Members.Index().Where(member => member.Item is { Yield: not null, Section: not null }))
        {
            var (stress, strength) = (solved.Solution.Members[m].MaxStress(), solved.Value(member.Yield!));
            if (stress > strength * (1 + 1e-9))
            {
                return (member.Node, member.Node.Fault($"the member yields: its stress is {Numerals.Rounded(stress / strength, 3)} times its yield stress."));
            }
        }

        return null;
    }
}
