using Grader.Expressions;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Generation;

/// <summary>What came of drawing a template many times and holding it to its examples.</summary>
/// <param name="Distinct">How many of the variants differ in their givens.</param>
/// <param name="Draws">How many draws the variants took in all.</param>
public sealed record TemplateCheck(int Variants, int Distinct, int Draws, int Examples, IReadOnlyList<Fault> Faults)
{
    /// <summary>A template that cannot be drawn for this many seeds is not tried further.</summary>
    private const int MostFailures = 2;

    /// <summary>Past this many variants, the rest are checked but not kept for the statistics.</summary>
    private const int MostKept = 10_000;

    /// <summary>The worked solutions of this many variants are written out, and those of the rest only computed.</summary>
    private const int MostSet = 10;

    public Variety Variety { get; init; } = Variety.None;

    /// <summary>What may mislead a student, such as a member that yields. The template can be used all the same.</summary>
    public IReadOnlyList<Fault> Warnings { get; init; } = [];

    /// <summary>The share of the draws that were kept.</summary>
    public double? Accepted => Draws == 0 ? null : (double)Variants / Draws;

    /// <summary>Draws the variants with seeds 1 to <paramref name="variants"/>, and sets each as a page would.</summary>
    public static TemplateCheck Run(Template template, int variants, Typesetter typesetter, Action? progress = null)
    {
        var (misses, faults) = (
            template.Examples.SelectMany(example => Caught(() => [.. Misses(template, example)])).ToList(),
            new List<Fault>()
        );
        var (kept, fingerprints, count, draws) = (new List<Drawn>(), new HashSet<string>(), 0, 0);
        List<Fault> Faults(Drawn one) =>
            [
                .. Unfit(one, typesetter),
                .. one.Faults.Count > 0 ? [] : new Solutions(one.Variant).Disagreements(),
                .. count <= MostSet ? Unprintable(one.Variant, typesetter) : [],
                .. one.Stumble is { } fault
                    ? [fault with { Cause = $"{fault.Cause} This happens in some draws: rule them out with 'require'." }]
                    : Array.Empty<Fault>(),
            ];
        List<Fault> DrawOne(int seed)
        {
            var one = Drawer.Draw(template, seed, Settings.None, Tolerance.Default);
            (count, draws) = (count + 1, draws + one.Draws);
            fingerprints.Add(Fingerprint(one.Variant));
            kept.AddRange(count <= MostKept ? [one] : []);
            return Faults(one);
        }

        var passedOver = new List<Drawn>();
        List<Fault> DrawCase(Template layout)
        {
            passedOver.Add(Drawer.Draw(template, 1, Settings.Only(layout), Tolerance.Default));
            return Faults(passedOver[^1]);
        }

        for (var seed = 1; seed <= variants && seed - count <= MostFailures; seed++)
        {
            faults.AddRange(Caught(() => DrawOne(seed)).Select(fault => fault with { Cause = $"{fault.Cause} (seed {seed})" }));
            progress?.Invoke();
        }

        // No case goes unchecked because chance passed it over.
        foreach (var layout in template.Layouts.Count > 1 ? template.Layouts.Except(kept.Select(one => one.Variant.Template)) : [])
        {
            var found = Caught(() => DrawCase(layout));
            faults.AddRange(found.Select(fault => fault with { Cause = $"{fault.Cause} (in {Cases.Describe(layout)})" }));
        }

        // One fault of each kind at each place is enough: the others differ only in their numbers.
        var kinds = faults.DistinctBy(fault => (fault.Place, new string([.. fault.Cause.Where(char.IsLetter).Take(50)])));
        return new TemplateCheck(count, fingerprints.Count, draws, template.Examples.Count, [.. misses, .. kinds])
        {
            Variety = Variety.Of(kept, fingerprints.Count),
            Warnings = VariantWarnings.Of(kept.Concat(passedOver).Select(one => one.Variant)),
        };
    }

    internal static string Fingerprint(Variant variant) =>
        $"{string.Join(';', variant.Template.Cases.Values)};{string.Join(';', variant.Givens.Values.Concat(variant.Withheld.Values))}";

    /// <summary>Why a variant must not be given to a student, if there is a reason.</summary>
    internal static IEnumerable<Fault> Unfit(Drawn drawn, Typesetter typesetter)
    {
        var (template, presentation) = (drawn.Variant.Template, Presentation.Of(drawn.Variant, DecimalMark.Unstated));
        Fault At(Node? node, string cause) => node?.Fault(cause) ?? new Fault(template.Place, cause);
        var texts = template
            .Parts.Zip(presentation.Questions)
            .SelectMany(pair =>
                pair.Second.Options.Select(option => (pair.First.Value.Node, option)).Prepend((pair.First.Ask.Node!, pair.Second.Ask))
            )
            .Prepend((template.Statement.Node!, presentation.Statement))
            .SelectMany(text => typesetter.Faults(text.Item2).Select(cause => At(text.Item1, cause)));
        var twins = template
            .Parts.Zip(presentation.Questions)
            .Where(pair => pair.Second.Options.DistinctBy(Block.PlainText).Count() < pair.Second.Options.Count)
            .Select(pair => At(pair.First.Value.Node, "two options read the same."));
        var symbols = template
            .Parameters.Select(p => (p.Node, p.Symbol))
            .Concat(template.Unknowns.Select(u => (u.Node, u.Symbol)))
            .Where(named => named.Symbol is not null)
            .SelectMany(named => typesetter.Faults([new DisplayMath(named.Symbol!)]).Select(cause => At(named.Node, cause)));
        var keys = template
            .Parts.Zip(drawn.Variant.Keys)
            .Where(pair => Marker.Mark(pair.Second, pair.Second.Shown, DecimalMark.Unstated).Verdict != Verdict.Correct)
            .Select(pair =>
                At(pair.First.Value.Node, $"the key, typed as {pair.Second.Shown}, would not be marked correct. Choose another unit.")
            );
        return [.. drawn.Faults, .. presentation.Faults, .. texts, .. twins, .. symbols, .. keys];
    }

    private static IEnumerable<Fault> Unprintable(Variant variant, Typesetter typesetter) =>
        typesetter
            .Faults(
                WorkedSolution
                    .Of(variant, DecimalMark.Unstated)
                    .Steps.SelectMany(step => step.Items)
                    .SelectMany(item =>
                        (item as Remark)?.Blocks ?? [.. (item as Equation)?.Pieces.Select(piece => new DisplayMath(piece)) ?? []]
                    )
            )
            .Select(cause => new Fault(
                variant.Template.Explanation?.Node?.Place ?? variant.Template.Place,
                $"in the worked solution, {cause}"
            ));

    private static IReadOnlyList<Fault> Caught(Func<List<Fault>> step)
    {
        try
        {
            return step();
        }
        catch (InputException error)
        {
            return error.Faults;
        }
    }

    private static IEnumerable<Fault> Misses(Template template, Example example)
    {
        var keys = Drawer.Draw(template, 1, example.Set, Tolerance.Default).Variant.Keys;
        foreach (var (part, node, number) in example.Expect)
        {
            var key = keys.First(k => k.Part == part);
            if (number is not { } value)
            {
                if (
                    key.Choice is { } choice
                        ? choice.Right != node.Text()
                        : Marker.Mark(Exacting(key), node.Text(), DecimalMark.Point).Verdict != Verdict.Correct
                )
                {
                    yield return node.Fault($"the example expects {node.Text()}, but the model gives {key.Choice?.Right ?? key.Shown}.");
                }

                continue;
            }

            var found = key.Value.In(value.Unit);
            if (value.Value == 0 ? !key.Accepts(0) : Math.Abs(found.Value - value.Value) > Allowed(value.Value))
            {
                yield return node.Fault($"the example expects {value}, but the model gives {found.ToString(6)}.");
            }
        }
    }

    // A formula or a diagram in an example is held to 0.2 % too.
    private static Key Exacting(Key key) =>
        key with
        {
            Formula = key.Formula is { } formula ? formula with { Tolerance = 0.002 } : null,
            Diagram = key.Diagram is { } diagram ? diagram with { Band = 0.002 * diagram.Peak } : null,
        };

    // An example must agree to the figures that it is written with: never better than 0.2 %, and never worse than 1 %.
    private static double Allowed(double expected)
    {
        var figures = Enumerable.Range(1, 12).First(count => Numerals.Fits(expected, count));
        var halfLastDigit = Math.Min(0.5, 0.5 * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(expected))) + 1 - figures));
        return Math.Clamp(halfLastDigit, 0.002 * Math.Abs(expected), 0.01 * Math.Abs(expected));
    }
}
