using Grader.Input;
using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Generation.Variants;

/// <summary>
/// The search for one seed's variant. A draw is called fair if it can be solved and keeps the <see cref="DrawRules"/>. The search ends at
/// the first fair draw that also meets the <see cref="VariantPreferences"/>. If none meets them, it takes the first fair draw.
/// </summary>
internal sealed class VariantSearch
{
    private const int MostDraws = 2000;

    /// <summary>A large model is slow to solve, so one with more joints than this gets fewer draws, in proportion.</summary>
    private const int JointsForMostDraws = 10;

    /// <summary>With values set by hand, the rules are only a preference, so fewer draws are spent on them.</summary>
    private const int MostDrawsWhenSet = 200;

    /// <summary>
    /// If the first draws, up to this many, all fail to solve, the search stops: the model is at fault, not the random values.
    /// </summary>
    private const int MostUnsolvableDraws = 100;

    /// <summary>If none of this many fair draws meets the <see cref="VariantPreferences"/>, the first fair draw is used.</summary>
    private const int MostFairDraws = 8;

    private readonly long seed;
    private readonly Settings settings;
    private readonly Tolerance tolerance;
    private readonly SeededRandom random;
    private readonly IReadOnlyList<Template> layouts;
    private readonly int firstLayoutIndex;
    private readonly List<Drawn> fairDraws = [];
    private readonly List<Failure> failures = [];

    /// <summary>The layout of the latest draw; before the first, the template itself.</summary>
    private Template layout;

    public VariantSearch(Template template, long seed, Settings settings, Tolerance tolerance)
    {
        this.seed = seed;
        this.settings = settings;
        this.tolerance = tolerance;
        random = new SeededRandom(seed);
        layout = template;
        layouts = settings.Layouts ?? template.Layouts;
        firstLayoutIndex = layouts.Count > 1 ? (int)random.Below(layouts.Count) : 0;
    }

    private bool HasSetValues => !settings.IsEmpty;

    private int DrawsSoFar => failures.Count + fairDraws.Count;

    /// <exception cref="InputException">No draw could be solved, or none kept the rules.</exception>
    public Drawn Run()
    {
        while (fairDraws.Count < MostFairDraws && !ShouldGiveUp())
        {
            layout = NextLayout();
            if (DrawOnce() is { } preferred)
            {
                return preferred;
            }
        }

        if (fairDraws.Count > 0)
        {
            return fairDraws[0] with { Draws = DrawsSoFar };
        }

        return DrawWithRuleWaived() ?? throw CommonestFailureError();
    }

    // The model is solved even if no part asks about it, because otherwise its figure could show a structure that cannot stand.
    private static TemplateInstance Solve(ParameterDraw draw)
    {
        var solved = UnknownFinder.Solve(draw.ToInstance());
        if (solved.Template.Model != Model.None)
        {
            _ = solved.Solution;
        }

        return solved;
    }

    private bool ShouldGiveUp()
    {
        var affordable = Math.Max(MostUnsolvableDraws, MostDraws * JointsForMostDraws / Math.Max(1, layout.Model.Joints.Count));
        var mostFailures = Math.Min(affordable, HasSetValues ? MostDrawsWhenSet : MostDraws);
        return failures.Count >= mostFailures || HasNothingElseToDraw() || HasNeverBeenSolved();
    }

    private bool HasNothingElseToDraw()
    {
        var layoutsToTry = HasSetValues && settings.Layouts is not null ? settings.Layouts.Count : 1;
        return failures.Count == layoutsToTry && failures.TrueForAll(failure => failure.Draw is { HadChoice: false });
    }

    private bool HasNeverBeenSolved() => failures.Count == MostUnsolvableDraws && failures.TrueForAll(failure => failure.Rule is null);

    // A redraw keeps the same layout, so that all layouts are equally likely. But values set by hand may suit only some layouts, so with
    // those each failure moves on to the next layout.
    private Template NextLayout()
    {
        var skipped = HasSetValues ? failures.Count : 0;
        return layouts[(firstLayoutIndex + skipped) % layouts.Count];
    }

    /// <summary>Makes one draw, and records it as fair or as a failure.</summary>
    /// <returns>The draw's variant if it is good enough to end the search; otherwise null.</returns>
    private Drawn? DrawOnce()
    {
        ParameterDraw? draw = null;
        try
        {
            draw = new ParameterDraw(layout, random, settings);
            if (SolveIfFair(draw) is not { } solved)
            {
                return null;
            }

            var drawn = ToDrawn(draw, solved, waived: null);
            fairDraws.Add(drawn);
            var isGoodEnough = HasSetValues || !draw.HadChoice || VariantPreferences.AreMet(drawn.Variant, solved);
            return isGoodEnough ? drawn : null;
        }
        catch (InputException error)
        {
            failures.Add(new Failure(draw, Rule: null, error.Faults[0]));
            return null;
        }
    }

    /// <summary>Solves a draw. If the draw breaks a rule, this records a failure and returns null.</summary>
    private TemplateInstance? SolveIfFair(ParameterDraw draw)
    {
        var broken = DrawRules.FirstBrokenBeforeSolving(draw);
        if (broken is null)
        {
            var solved = Solve(draw);
            broken = DrawRules.FirstBroken(draw, solved, tolerance);
            if (broken is null)
            {
                return solved;
            }
        }

        failures.Add(new Failure(draw, broken.Node, broken.Node.Fault(broken.Cause)));
        return null;
    }

    /// <summary>
    /// The first draw that failed only by breaking a rule, with that rule waived. A rule is waived only if values were set by hand or no
    /// other values could be drawn; otherwise the result is null.
    /// </summary>
    private Drawn? DrawWithRuleWaived()
    {
        var isExempt = HasSetValues || failures[0].Draw is { HadChoice: false };
        var brokeRule = failures.Find(failure => failure.Rule is not null);
        if (!isExempt || brokeRule?.Draw is not { } draw)
        {
            return null;
        }

        return ToDrawn(draw, Solve(draw), waived: brokeRule.Fault);
    }

    private Drawn ToDrawn(ParameterDraw draw, TemplateInstance solved, Fault? waived)
    {
        var stumble = failures.Find(IsAuthorsSlip)?.Fault;
        var variant = draw.ToVariant(seed, solved, tolerance, random);
        return new Drawn(variant, DrawsSoFar + 1, [.. UnknownFinder.Arbitrary(solved)], waived, stumble)
        {
            Possibilities = draw.Possibilities,
            Warnings = waived is null ? [] : [.. VariantWarnings.BrokenRules(solved).DefaultIfEmpty(waived)],
        };
    }

    // A draw that cannot be solved is the author's slip, unless the cause is an unknown that has no solution in its range. That is bad
    // luck, which no 'require' condition could rule out beforehand.
    private bool IsAuthorsSlip(Failure failure) =>
        failure.Rule is null && !layout.Unknowns.Any(unknown => unknown.Node.Place == failure.Fault.Place);

    private InputException CommonestFailureError()
    {
        var commonest = failures.GroupBy(failure => (failure.Rule, failure.Fault.Place)).MaxBy(group => group.Count())!;
        var count = commonest.Count();
        var (place, cause) = commonest.First().Fault;
        var isNeverSolvable = commonest.Key.Rule is null && count == failures.Count;
        if (isNeverSolvable)
        {
            return place.Error(cause);
        }

        return place.Error($"{cause} No variant could be drawn: this ruled out {count} of {failures.Count} draws.");
    }

    /// <param name="Draw">Null if the parameters themselves could not be computed.</param>
    /// <param name="Rule">The rule that the draw breaks; null if the draw could not be solved.</param>
    private sealed record Failure(ParameterDraw? Draw, YamlNode? Rule, Fault Fault);
}
