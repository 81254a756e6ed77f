using Grader.Expressions;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>How much a template's variants differ.</summary>
/// <param name="Possible">An estimate of how many different variants there are.</param>
public sealed record Variety(double Possible, IReadOnlyList<KeySpread> Parts)
{
    /// <summary>If each different variant has come up this many times on average, there are taken to be no others.</summary>
    private const int RepeatsWhenAllSeen = 10;

    private const double LargestEstimate = 1e300;

    public static Variety None { get; } = new(0, []);

    /// <summary>The share of the numeric parts that a classmate's right answers earn.</summary>
    public double? Copying => Parts.Where(part => part.Kind == PartKind.Number).Average(part => part.Copying);

    /// <param name="distinct">How many different variants were seen.</param>
    internal static Variety Of(IReadOnlyList<Drawn> drawn, int distinct)
    {
        if (drawn.Count == 0)
        {
            return None;
        }

        // The estimate is too high if a parameter's list repeats a value. So when every variant seems to have come up, the number seen is
        // used instead.
        var areAllSeen = drawn.Count >= RepeatsWhenAllSeen * distinct;
        var possible = areAllSeen ? distinct : Math.Max(distinct, EstimatePossible(drawn));
        var spreads = Enumerable.Range(0, drawn[0].Variant.Keys.Count).Select(part => SpreadOf(part, drawn));
        return new Variety(possible, [.. spreads]);
    }

    private static KeySpread SpreadOf(int part, IReadOnlyList<Drawn> drawn) =>
        KeySpread.Of([.. drawn.Select(one => one.Variant.Keys[part])]);

    private static double EstimatePossible(IReadOnlyList<Drawn> drawn)
    {
        var byLayout = drawn.GroupBy(one => one.Variant.Template).ToList();
        var layouts = byLayout[0].Key.Layouts.Count;
        var estimate = byLayout.Average(EstimateForLayout) * layouts;
        return Numerals.Round(Math.Min(LargestEstimate, estimate), 2);
    }

    // Horvitz and Thompson's estimator: each draw that is kept is weighted by the reciprocal of its probability.
    private static double EstimateForLayout(IEnumerable<Drawn> drawn) => drawn.Sum(one => one.Possibilities) / drawn.Sum(one => one.Draws);
}
