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

    /// <summary>Draws the variants with seeds 1 to <paramref name="variants"/>, and sets each as a page would.</summary>
    public static TemplateCheck Run(Template template, int variants, Typesetter typesetter, Action? progress = null)
    {
        var (misses, faults) = (
            template.Examples.SelectMany(example => Caught(() => [.. Misses(template, example)])).ToList(),
            new List<Fault>()
        );
        var drawn = new List<(string Fingerprint, int Draws)>();
        List<Fault> DrawOne(int seed)
        {
            var one = Drawer.Draw(template, seed, Settings.None, Tolerance.Default);
            drawn.Add((Fingerprint(one.Variant), one.Draws));
            Fault[] stumbles = one.Stumble is { } fault
                ? [fault with { Cause = $"{fault.Cause} This happens in some draws: rule them out with 'require'." }]
                : [];
            return [.. Unfit(one, typesetter), .. stumbles];
        }

        for (var seed = 1; seed <= variants && seed - drawn.Count <= MostFailures; seed++)
        {
            faults.AddRange(Caught(() => DrawOne(seed)).Select(fault => fault with { Cause = $"{fault.Cause} (seed {seed})" }));
            progress?.Invoke();
        }

        // One fault of each kind at each place is enough: the others differ only in their numbers.
        var kinds = faults.DistinctBy(fault => (fault.Place, new string([.. fault.Cause.Where(char.IsLetter).Take(50)])));
        var distinct = drawn.DistinctBy(variant => variant.Fingerprint).Count();
        return new TemplateCheck(
            drawn.Count,
            distinct,
            drawn.Sum(variant => variant.Draws),
            template.Examples.Count,
            [.. misses, .. kinds]
        );
    }

    internal static string Fingerprint(Variant variant) => string.Join(';', variant.Givens.Values.Concat(variant.Withheld.Values));

    /// <summary>Why a variant must not be given to a student, if there is a reason.</summary>
    internal static IEnumerable<Fault> Unfit(Drawn drawn, Typesetter typesetter)
    {
        var (template, presentation) = (drawn.Variant.Template, Presentation.Of(drawn.Variant, DecimalMark.Unstated));
        Fault At(Node? node, string cause) => node?.Fault(cause) ?? new Fault(template.Place, cause);
        var texts = template
            .Texts.Zip(presentation.Questions.Select(question => question.Ask).Prepend(presentation.Statement))
            .SelectMany(text => typesetter.Faults(text.Second).Select(cause => At(text.First.Node, cause)));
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
        return [.. drawn.Faults, .. presentation.Faults, .. texts, .. symbols, .. keys];
    }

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
        foreach (var (part, value, node) in example.Expect)
        {
            var key = keys.First(k => k.Part == part.Name);
            var found = key.Value.In(value.Unit);
            if (value.Value == 0 ? !key.Accepts(0) : Math.Abs(found.Value - value.Value) > Allowed(value.Value))
            {
                yield return node.Fault($"the example expects {value}, but the model gives {found.ToString(6)}.");
            }
        }
    }

    // An example must agree to the figures that it is written with: never better than 0.2 %, and never worse than 1 %.
    private static double Allowed(double expected)
    {
        var figures = Enumerable.Range(1, 12).First(count => Numerals.Fits(expected, count));
        var halfLastDigit = Math.Min(0.5, 0.5 * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(expected))) + 1 - figures));
        return Math.Clamp(halfLastDigit, 0.002 * Math.Abs(expected), 0.01 * Math.Abs(expected));
    }
}
