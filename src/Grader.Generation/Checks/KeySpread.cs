using Grader.Expressions;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>How one part's keys are spread over a template's variants.</summary>
/// <param name="Copying">The chance that one student's key earns another's marks; null if there are not two variants.</param>
public sealed record KeySpread(string Part, PartKind Kind, double? Copying)
{
    /// <summary>The chance of copying is measured over every pair among at most this many variants.</summary>
    private const int MostCompared = 1000;

    /// <summary>The least and the greatest key of a number, or peak of a diagram.</summary>
    public (Quantity Least, Quantity Greatest)? Range { get; init; }

    /// <summary>For a choice or a formula, the share of variants in which each option or closed form is right.</summary>
    public IReadOnlyDictionary<string, double> Shares { get; init; } = new Dictionary<string, double>();

    /// <summary>The range or the shares, in words.</summary>
    public string Keys
    {
        get
        {
            if (Range is { } range)
            {
                return $"{range.Least.ToString(3)} to {range.Greatest.ToString(3)}";
            }

            return string.Join(", ", Shares.Select(share => FormattableString.Invariant($"{share.Key} {100 * share.Value:F0} %")));
        }
    }

    /// <param name="keys">One part's key in each variant.</param>
    internal static KeySpread Of(List<Key> keys)
    {
        var spread = new KeySpread(keys[0].Part, keys[0].Kind, ChanceOfCopying(keys));
        if (spread.Kind is PartKind.Choice or PartKind.Formula)
        {
            return spread with { Shares = SharesOf(keys) };
        }

        var least = keys.MinBy(key => key.Value.Value)!;
        var greatest = keys.MaxBy(key => key.Value.Value)!;
        return spread with { Range = (least.Value, greatest.Value) };
    }

    private static Dictionary<string, double> SharesOf(List<Key> keys)
    {
        var counts = keys.CountBy(key => key.Choice?.Right ?? key.Shown).OrderByDescending(count => count.Value);
        return counts.ToDictionary(count => count.Key, count => (double)count.Value / keys.Count);
    }

    private static double? ChanceOfCopying(List<Key> keys)
    {
        var sample = keys.Take(MostCompared).ToList();
        var successes = 0;
        foreach (var key in sample)
        {
            // Each key accepts itself, which is not copying.
            successes += sample.Count(copied => AcceptsCopy(key, copied)) - 1;
        }

        var pairs = sample.Count * (sample.Count - 1.0);
        return sample.Count > 1 ? successes / pairs : null;
    }

    private static bool AcceptsCopy(Key key, Key copied) =>
        key switch
        {
            { Formula: { } formula } => formula.ClosedForm == copied.Formula!.ClosedForm,
            { Diagram: { } diagram } => AcceptsEnds(diagram, copied.Diagram!),
            _ => key.Accepts(copied.Value.Value),
        };

    private static bool AcceptsEnds(DiagramKey diagram, DiagramKey copied)
    {
        bool IsInBand(double right, double other) => Math.Abs(right - other) <= diagram.Band;
        var pairs = diagram.Segments.Zip(copied.Segments);
        return pairs.All(pair => IsInBand(pair.First.Start, pair.Second.Start) && IsInBand(pair.First.End, pair.Second.End));
    }
}
