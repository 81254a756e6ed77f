using Grader.Input;
using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Generation.Variants;

/// <summary>
/// The search for one seed's variant. A draw is fair if it can be solved and keeps the <see cref="DrawRules"/>. The search ends at
/// the first fair draw that also meets the <see cref="VariantPreferences"/>, and settles for less if there is none.
/// </summary>
internal sealed class VariantSearch
{
    private const int MostDraws = 2000;

    /// <summary>A large model is slow to solve, so one with more joints than this gets fewer draws, in proportion.</summary>
    private const int JointsForMostDraws = 10;

    /// <summary>With values set by hand, the rules are only a preference, so fewer draws are spent on them.</summary>
    private const int MostDrawsWhenSet = 200;

    /// <summary>If none of the first draws can even be solved, the fault is in the model and not in the luck.</summary>
    private const int MostUnsolvable = 100;

    /// <summary>If none of this many fair draws meets the <see cref="VariantPreferences"/>, the first will do.</summary>
    private const int MostFair = 8;

    private readonly long seed;
    private readonly Settings settings;
    private readonly Tolerance tolerance;
    private readonly SeededRandom random;
    private readonly IReadOnlyList<Template> layouts;
    private readonly int firstLayout;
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
        firstLayout = layouts.Count > 1 ? (int)random.Below(layouts.Count) : 0;
    }

    private bool HasSetValues => !settings.IsEmpty;

    private int DrawsSoFar => failures.Count + fairDraws.Count;

    /// <exception cref="InputException">No draw could be solved, or none kept the rules.</exception>
    public Drawn Run()
    {
        while (fairDraws.Count < MostFair && !ShouldGiveUp())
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

    // The model is solved even if no part asks about it, as its figure would otherwise show what cannot stand.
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
        var affordable = Math.Max(MostUnsolvable, MostDraws * JointsForMostDraws / Math.Max(1, layout.Model.Joints.Count));
        var mostFailures = Math.Min(affordable, HasSetValues ? MostDrawsWhenSet : MostDraws);
        return failures.Count >= mostFailures || HasNothingElseToDraw() || HasNeverBeenSolved();
    }

    private bool HasNothingElseToDraw()
    {
        var layoutsToTry = HasSetValues && settings.Layouts is not null ? settings.Layouts.Count : 1;
        return failures.Count == layoutsToTry && failures.TrueForAll(failure => failure.Draw is { HadChoice: false });
    }

    private bool HasNeverBeenSolved() => failures.Count == MostUnsolvable && failures.TrueForAll(failure => failure.Rule is null);

    // The layout is kept through redraws, so that each is as likely as another. Values set by hand may suit only some.
    private Template NextLayout()
    {
        var skipped = HasSetValues ? failures.Count : 0;
        return layouts[(firstLayout + skipped) % layouts.Count];
    }

    /// <summary>Makes one draw, and records it as fair or as a failure.</summary>
    /// <returns>Its variant, if the search need go no further.</returns>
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

    /// <summary>The draw solved; or null if it breaks a rule, which is then recorded as a failure.</summary>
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

    /// <summary>The first draw that only broke a rule, if its values were set or could be no others; otherwise null.</summary>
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

    // An unknown with no value in its range is bad luck, not a slip: no requirement could foresee it.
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
    /// <param name="Rule">What the draw breaks; null if it could not be solved.</param>
    private sealed record Failure(ParameterDraw? Draw, YamlNode? Rule, Fault Fault);
}
