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
    private const int MostFailures = 3;

    /// <summary>Draws the variants with seeds 1 to <paramref name="variants"/>, and sets each as a page would.</summary>
    public static TemplateCheck Run(Template template, int variants, Typesetter typesetter, Action? progress = null)
    {
        var (faults, givens, draws, failures) = (new List<Fault>(), new List<string>(), 0, 0);
        bool Try(Func<IEnumerable<Fault>> step, string suffix)
        {
            var before = faults.Count;
            try
            {
                faults.AddRange(step());
                return true;
            }
            catch (InputException error)
            {
                faults.AddRange(error.Faults);
                return false;
            }
            finally
            {
                for (var i = before; i < faults.Count; i++)
                {
                    faults[i] = faults[i] with { Cause = faults[i].Cause + suffix };
                }
            }
        }

        foreach (var example in template.Examples)
        {
            Try(() => Misses(template, example), "");
        }

        var fromExamples = faults.Count;
        for (var seed = 1; seed <= variants && failures < MostFailures; seed++)
        {
            failures += Try(
                () =>
                {
                    var drawn = Drawer.Draw(template, seed, Settings.None, Tolerance.Default);
                    draws += drawn.Draws;
                    givens.Add(Fingerprint(drawn.Variant));
                    return Unfit(drawn, typesetter);
                },
                $" (seed {seed})") ? 0 : 1;
            progress?.Invoke();
        }

        // One fault of each kind at each place is enough: the others differ only in their numbers.
        var distinct = faults.Take(fromExamples).Concat(faults.Skip(fromExamples).DistinctBy(f => (f.Place, new string([.. f.Cause.Where(char.IsLetter).Take(50)]))));
        return new TemplateCheck(givens.Count, givens.Distinct().Count(), draws, template.Examples.Count, [.. distinct]);
    }

    internal static string Fingerprint(Variant variant) => string.Join(';', variant.Givens.Values.Concat(variant.Withheld.Values));

    /// <summary>Why a variant must not be given to a student, if there is a reason.</summary>
    internal static IEnumerable<Fault> Unfit(Drawn drawn, Typesetter typesetter)
    {
        var (template, presentation) = (drawn.Variant.Template, Presentation.Of(drawn.Variant, DecimalMark.Unstated));
        Fault At(Node? node, string cause) => node?.Fault(cause) ?? new Fault(template.Place, cause);
        var texts = template.Texts.Zip(presentation.Questions.Select(question => question.Ask).Prepend(presentation.Statement))
            .SelectMany(text => typesetter.Faults(text.Second).Select(cause => At(text.First.Node, cause)));
        var symbols = template.Parameters.Select(p => (p.Node, p.Symbol)).Concat(template.Unknowns.Select(u => (u.Node, u.Symbol))).Where(named => named.Symbol is not null)
            .SelectMany(named => typesetter.Faults([new DisplayMath(named.Symbol!)]).Select(cause => At(named.Node, cause)));
        var keys = template.Parts.Zip(drawn.Variant.Keys).Where(pair => Marker.Mark(pair.Second, pair.Second.Shown, DecimalMark.Unstated).Verdict != Verdict.Correct)
            .Select(pair => At(pair.First.Value.Node, $"the key, typed as {pair.Second.Shown}, would not be marked correct. Choose another unit."));
        return [.. drawn.Faults, .. presentation.Faults, .. texts, .. symbols, .. keys];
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
