using Grader.Expressions;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>How one part's keys are spread over a template's variants.</summary>
/// <param name="Copying">The chance that one student's key earns another's marks; null if there are not two variants.</param>
public sealed record KeySpread(string Part, PartKind Kind, double? Copying)
{
    /// <summary>The least and the greatest key of a number, or peak of a diagram.</summary>
    public (Quantity Least, Quantity Greatest)? Range { get; init; }

    /// <summary>For a choice or a formula, the share of variants in which each option or closed form is right.</summary>
    public IReadOnlyDictionary<string, double> Shares { get; init; } = new Dictionary<string, double>();

    /// <summary>The range or the shares, in words.</summary>
    public string Keys =>
        Range is var (least, greatest)
            ? $"{least.ToString(3)} to {greatest.ToString(3)}"
            : string.Join(", ", Shares.Select(share => FormattableString.Invariant($"{share.Key} {100 * share.Value:F0} %")));
}

/// <summary>How much a template's variants differ.</summary>
/// <param name="Possible">An estimate of how many different variants there are.</param>
public sealed record Variety(double Possible, IReadOnlyList<KeySpread> Parts)
{
    /// <summary>Copying is tried between every pair of this many variants.</summary>
    private const int MostCompared = 1000;

    public static Variety None { get; } = new(0, []);

    /// <summary>The share of the numeric parts that a classmate's right answers earn.</summary>
    public double? Copying => Parts.Where(part => part.Kind == PartKind.Number).Average(part => part.Copying);

    internal static Variety Of(IReadOnlyList<Drawn> drawn, int distinct)
    {
        if (drawn.Count == 0)
        {
            return None;
        }

        // Horvitz and Thompson's estimator: each throw that is kept counts for one over its chance.
        var layouts = drawn.GroupBy(one => one.Variant.Template).ToList();
        var possible = layouts.Average(l => l.Sum(one => one.Outcomes) / l.Sum(one => one.Draws)) * layouts[0].Key.Layouts.Count;

        // A list that repeats a value has fewer outcomes than throws, which shows when few are left unseen.
        return new Variety(
            drawn.Count >= 10 * distinct ? distinct : Math.Max(distinct, Numerals.Round(Math.Min(1e300, possible), 2)),
            [.. drawn[0].Variant.Keys.Select((_, part) => Spread([.. drawn.Select(one => one.Variant.Keys[part])]))]
        );
    }

    private static bool Earns(Key key, Key other) =>
        key switch
        {
            { Formula: not null } => key.Formula.ClosedForm == other.Formula!.ClosedForm,
            { Diagram: { } diagram } => diagram
                .Segments.Zip(other.Diagram!.Segments)
                .All(pair =>
                    Math.Abs(pair.First.Start - pair.Second.Start) <= diagram.Band
                    && Math.Abs(pair.First.End - pair.Second.End) <= diagram.Band
                ),
            _ => key.Accepts(other.Value.Value),
        };

    private static KeySpread Spread(List<Key> keys)
    {
        var sample = keys.Take(MostCompared).ToList();
        var earned = sample.Sum(key => sample.Count(other => Earns(key, other)) - 1);
        var spread = new KeySpread(keys[0].Part, keys[0].Kind, sample.Count > 1 ? earned / (sample.Count * (sample.Count - 1.0)) : null);
        return keys[0].Kind is PartKind.Choice or PartKind.Formula
            ? spread with
            {
                Shares = keys.CountBy(key => key.Choice?.Right ?? key.Shown)
                    .OrderByDescending(c => c.Value)
                    .ToDictionary(c => c.Key, c => (double)c.Value / keys.Count),
            }
            : spread with
            {
                Range = (keys.MinBy(key => key.Value.Value)!.Value, keys.MaxBy(key => key.Value.Value)!.Value),
            };
    }
}
