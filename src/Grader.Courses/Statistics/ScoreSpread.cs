using MathNet.Numerics.Statistics;

namespace Grader.Courses;

/// <summary>How many totals are from one number of points up to, but not at, another. The top band takes full marks too.</summary>
internal sealed record ScoreBand(double From, double To, int Students);

/// <summary>The totals of those who have started, in points. A figure is null where they are too few to give it.</summary>
internal sealed record ScoreSpread(
    double Possible,
    double? Mean,
    double? StandardDeviation,
    double? Lowest,
    double? LowerQuartile,
    double? Median,
    double? UpperQuartile,
    double? Highest,
    List<ScoreBand> Bands
)
{
    private const int BandCount = 10;

    public static ScoreSpread Of(IReadOnlyList<double> totals, double possible)
    {
        // R7 is the definition that spreadsheets use.
        double? Quantile(double share) => totals.Count > 0 ? totals.QuantileCustom(share, QuantileDefinition.R7) : null;

        // A total that round-off leaves just under an edge belongs above it.
        var counts = totals
            .CountBy(total => possible > 0 ? (int)Math.Clamp(total / possible * BandCount + 1e-9, 0, BandCount - 1) : 0)
            .ToDictionary();
        return new ScoreSpread(
            possible,
            totals.Count > 0 ? totals.Average() : null,
            totals.Count > 1 ? totals.StandardDeviation() : null,
            Quantile(0),
            Quantile(0.25),
            Quantile(0.5),
            Quantile(0.75),
            Quantile(1),
            [
                .. Enumerable
                    .Range(0, BandCount)
                    .Select(i => new ScoreBand(possible * i / BandCount, possible * (i + 1) / BandCount, counts.GetValueOrDefault(i))),
            ]
        );
    }
}
