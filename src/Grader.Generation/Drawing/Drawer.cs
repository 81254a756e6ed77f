using Grader.Input;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>A variant, and what its author should hear about it.</summary>
/// <param name="Draws">How many draws it took.</param>
/// <param name="Faults">What makes it unfit to give to a student, though it was solved.</param>
/// <param name="Waived">The rule that it breaks but is exempt from, as its values were set or could be no others.</param>
/// <param name="Stumble">Why an earlier draw could not be solved, although no requirement ruled it out.</param>
public sealed record Drawn(Variant Variant, int Draws, IReadOnlyList<Fault> Faults, Fault? Waived, Fault? Stumble)
{
    /// <summary>One over the chance of the throw that was kept, within its layout.</summary>
    internal double Outcomes { get; init; }

    /// <summary>Every rule that it breaks but is exempt from. <see cref="Waived"/> is only the first.</summary>
    public IReadOnlyList<Fault> Warnings { get; internal init; } = [];
}

/// <summary>Draws a template's numbers until they make a fair problem.</summary>
public static class Drawer
{
    private const int MostDraws = 2000;

    /// <summary>With values set by hand, the rules are only a preference, so fewer draws are spent on them.</summary>
    private const int MostDrawsWhenSet = 200;

    /// <summary>If none of the first draws can even be solved, the fault is in the model and not in the luck.</summary>
    private const int MostUnsolvable = 100;

    /// <summary>If none of this many fair draws meets the <see cref="Preferences"/>, the first will do.</summary>
    private const int MostFair = 8;

    /// <param name="tolerance">For the parts that set none of their own.</param>
    /// <exception cref="InputException">No draw could be solved, or none kept the rules.</exception>
    public static Drawn Draw(Template template, long seed, Settings settings, Tolerance tolerance)
    {
        var (dice, failures, layouts) = (new Dice(seed), new List<Failure>(), settings.Layouts ?? template.Layouts);
        var fair = new List<Drawn>();
        var chosen = layouts.Count > 1 ? (int)dice.Below(layouts.Count) : 0;
        Drawn Finish(Draw draw, Instance solved, Fault? waived)
        {
            // An unknown with no value in its range is bad luck, not a slip: no requirement could foresee it.
            var stumble = failures.Find(f => f.Rule is null && !template.Unknowns.Any(unknown => unknown.Node.Place == f.Fault.Place));
            return new Drawn(
                draw.ToVariant(seed, solved, tolerance, dice),
                failures.Count + fair.Count + 1,
                [.. Finder.Arbitrary(solved)],
                waived,
                stumble?.Fault
            )
            {
                Outcomes = draw.Outcomes,
                Warnings = waived is null ? [] : [.. VariantWarnings.BrokenRules(solved).DefaultIfEmpty(waived)],
            };
        }

        while (fair.Count < MostFair && !GiveUp(template, settings, failures))
        {
            // The layout is kept through redraws, so that each is as likely as another. Values set by hand may suit only some.
            template = layouts[(chosen + (settings.IsEmpty ? 0 : failures.Count)) % layouts.Count];
            Draw? draw = null;
            try
            {
                draw = new Draw(template, dice, settings);
                var early = Unmet(
                    draw,
                    draw.ToInstance(),
                    template.Requirements.Where(r => !Results.UsesModel(r.Tree) && !r.Names.Any(template.Sought.Contains))
                );
                var solved = early is null ? Solve(draw) : null;
                if (
                    (early ?? Unmet(draw, solved!, template.Requirements) ?? Yielding(draw, solved!) ?? Fragile(draw, solved!, tolerance))
                    is not { } failure
                )
                {
                    var drawn = Finish(draw, solved!, null);
                    fair.Add(drawn);
                    if (!settings.IsEmpty || !draw.HadChoice || Preferences.AreMet(drawn.Variant, solved!))
                    {
                        return drawn;
                    }

                    continue;
                }

                failures.Add(failure);
            }
            catch (InputException error)
            {
                failures.Add(new Failure(draw, null, error.Faults[0]));
            }
        }

        if (fair.Count > 0)
        {
            return fair[0] with { Draws = failures.Count + fair.Count };
        }

        var exempt = !settings.IsEmpty || failures[0].Draw is { HadChoice: false };
        return exempt && failures.Find(failure => failure.Rule is not null) is { Draw: { } first } waived
            ? Finish(first, Solve(first), waived.Fault)
            : throw Hopeless(failures);
    }

    private static bool GiveUp(Template template, Settings settings, List<Failure> failures)
    {
        // A large model is slow to solve, so it gets fewer draws.
        var affordable = Math.Max(MostUnsolvable, MostDraws * 10 / Math.Max(1, template.Model.Joints.Count));
        return failures.Count >= Math.Min(affordable, settings.IsEmpty ? MostDraws : MostDrawsWhenSet)
            || failures.Count == (settings.IsEmpty ? 1 : settings.Layouts?.Count ?? 1)
                && failures.TrueForAll(f => f.Draw?.HadChoice == false)
            || failures.Count == MostUnsolvable && failures.TrueForAll(failure => failure.Rule is null);
    }

    private static InputException Hopeless(List<Failure> failures)
    {
        var worst = failures.GroupBy(failure => (failure.Rule, failure.Fault.Place)).MaxBy(group => group.Count())!;
        var (place, cause) = worst.First().Fault;
        var always = worst.Key.Rule is null && worst.Count() == failures.Count;
        return place.Error(
            always ? cause : $"{cause} No variant could be drawn: this ruled out {worst.Count()} of {failures.Count} draws."
        );
    }

    // The model is solved even if no part asks about it, as its figure would otherwise show what cannot stand.
    private static Instance Solve(Draw draw)
    {
        var solved = Finder.Solve(draw.ToInstance());
        _ = solved.Template.Model == Model.None ? null : solved.Solution;
        return solved;
    }

    private static Failure Broken(Draw draw, Node rule, string cause) => new(draw, rule, rule.Fault(cause));

    private static Failure? Unmet(Draw draw, Instance instance, IEnumerable<Formula> requirements) =>
        requirements.FirstOrDefault(requirement => instance.Value(requirement) == 0) is { } unmet
            ? Broken(draw, unmet.Node, VariantWarnings.DoesNotHold(unmet))
            : null;

    private static Failure? Yielding(Draw draw, Instance solved) =>
        VariantWarnings.Yielding(solved).Select(member => Broken(draw, member.Node, member.Cause)).FirstOrDefault();

    private static Failure? Fragile(Draw draw, Instance solved, Tolerance tolerance)
    {
        const string Cause =
            "the key is a small difference of large terms, so three-figure working could miss the tolerance. "
            + "Change the ranges, or widen the part's tolerance.";
        return !draw.HadChoice ? null
            : CloseCalls.In(solved) is { } node
                ? Broken(draw, node, "this is too close to call with three-figure working. Change the ranges.")
            : new Conditioning(solved, draw.Values).Fragile(tolerance) is { } part ? Broken(draw, part.Value.Node, Cause)
            : null;
    }

    /// <param name="Draw">Null if the parameters themselves could not be computed.</param>
    /// <param name="Rule">What the draw breaks; null if it could not be solved.</param>
    private sealed record Failure(Draw? Draw, Node? Rule, Fault Fault);
}
