using Grader.Generation.Variants;
using Grader.Input;
using Grader.Problems;
using Grader.Problems.Readers;
using Grader.Problems.Steps;
using Grader.Problems.Templates;
using Grader.Rendering;

namespace Grader.Generation.Checks;

/// <summary>
/// Carries out one <see cref="TemplateCheck"/>. It checks the template's examples, then a variant for each seed, and then any layout that
/// no seed chose.
/// </summary>
internal sealed class TemplateCheckRun(Template template, Typesetter typesetter)
{
    /// <summary>Once this many seeds have failed to give a variant, no more seeds are tried.</summary>
    private const int MostFailures = 2;

    /// <summary>Past this many variants, the rest are checked but not kept for the statistics.</summary>
    private const int MostKept = 10_000;

    /// <summary>Worked solutions are typeset only until this many seeds have given a variant. After that they are only computed.</summary>
    private const int MostTypeset = 10;

    /// <summary>
    /// Two faults at one place are of the same kind if their causes start with the same letters, up to this many. Digits and punctuation
    /// are ignored.
    /// </summary>
    private const int LettersCompared = 50;

    private readonly List<Fault> faults = [];
    private readonly List<Drawn> drawnFromSeeds = [];
    private readonly List<Drawn> drawnForMissedCases = [];
    private readonly HashSet<string> fingerprints = [];
    private int variantCount;
    private int drawCount;

    public TemplateCheck Run(int variants, Action? progress)
    {
        var exampleFaults = template.Examples.SelectMany(CheckExample).ToList();
        CheckSeeds(variants, progress);
        CheckMissedCases();

        // One fault of each kind at each place is enough: the others differ only in their numbers.
        var oneOfEachKind = faults.DistinctBy(fault => (fault.Place, KindOf(fault)));
        return new TemplateCheck(variantCount, fingerprints.Count, drawCount, template.Examples.Count, [.. exampleFaults, .. oneOfEachKind])
        {
            Variety = Variety.Of(drawnFromSeeds, fingerprints.Count),
            Warnings = VariantWarnings.Of(drawnFromSeeds.Concat(drawnForMissedCases).Select(drawn => drawn.Variant)),
        };
    }

    private static string KindOf(Fault fault) => string.Concat(fault.Cause.Where(char.IsLetter).Take(LettersCompared));

    private static Fault WithRemark(Fault fault, string remark) => fault with { Cause = $"{fault.Cause} {remark}" };

    /// <summary>The faults that a check returns or, if it throws, the faults in its exception.</summary>
    private static IReadOnlyList<Fault> FaultsFoundOrThrown(Func<List<Fault>> check)
    {
        try
        {
            return check();
        }
        catch (InputException error)
        {
            return error.Faults;
        }
    }

    private IReadOnlyList<Fault> CheckExample(Example example) => FaultsFoundOrThrown(() => ExampleCheck.Misses(template, example));

    private void CheckSeeds(int variants, Action? progress)
    {
        for (var seed = 1; seed <= variants; seed++)
        {
            var failedSeeds = seed - 1 - variantCount;
            if (failedSeeds >= MostFailures)
            {
                return;
            }

            var found = FaultsFoundOrThrown(() => CheckSeed(seed));
            faults.AddRange(found.Select(fault => WithRemark(fault, $"(seed {seed})")));
            progress?.Invoke();
        }
    }

    private List<Fault> CheckSeed(int seed)
    {
        var drawn = Drawer.Draw(template, seed, Settings.None, Tolerance.Default);
        variantCount++;
        drawCount += drawn.Draws;
        fingerprints.Add(TemplateCheck.Fingerprint(drawn.Variant));
        if (variantCount <= MostKept)
        {
            drawnFromSeeds.Add(drawn);
        }

        return FaultsIn(drawn);
    }

    // Checks each layout that none of the seeds happened to choose.
    private void CheckMissedCases()
    {
        if (template.Layouts.Count <= 1)
        {
            return;
        }

        foreach (var layout in template.Layouts.Except(drawnFromSeeds.Select(drawn => drawn.Variant.Template)))
        {
            var found = FaultsFoundOrThrown(() => CheckLayout(layout));
            faults.AddRange(found.Select(fault => WithRemark(fault, $"(in {VaryReader.Describe(layout)})")));
        }
    }

    private List<Fault> CheckLayout(Template layout)
    {
        var drawn = Drawer.Draw(template, seed: 1, Settings.Only(layout), Tolerance.Default);
        drawnForMissedCases.Add(drawn);
        return FaultsIn(drawn);
    }

    private List<Fault> FaultsIn(Drawn drawn)
    {
        var found = VariantFaults.Of(drawn, typesetter);
        if (drawn.Faults.Count == 0)
        {
            found.AddRange(new WorkedSolutionBuilder(drawn.Variant).Disagreements());
        }

        if (variantCount <= MostTypeset)
        {
            found.AddRange(VariantFaults.InWorkedSolution(drawn.Variant, typesetter));
        }

        if (drawn.Stumble is { } stumble)
        {
            found.Add(WithRemark(stumble, "This happens in some draws: rule them out with 'require'."));
        }

        return found;
    }
}
