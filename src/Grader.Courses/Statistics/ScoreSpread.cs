using MathNet.Numerics.Statistics;

namespace Grader.Courses.Statistics;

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

        return new ScoreSpread(
            possible,
            Mean: totals.Count > 0 ? totals.Average() : null,
            StandardDeviation: totals.Count > 1 ? totals.StandardDeviation() : null,
            Lowest: Quantile(0),
            LowerQuartile: Quantile(0.25),
            Median: Quantile(0.5),
            UpperQuartile: Quantile(0.75),
            Highest: Quantile(1),
            Bands: BandsOf(totals, possible)
        );
    }

    private static List<ScoreBand> BandsOf(IReadOnlyList<double> totals, double possible)
    {
        var counts = new int[BandCount];
        foreach (var total in totals)
        {
            // A total that round-off leaves just under an edge belongs above it.
            var band = possible > 0 ? (int)Math.Clamp(total / possible * BandCount + 1e-9, 0, BandCount - 1) : 0;
            counts[band]++;
        }

        double Edge(int band) => possible * band / BandCount;
        return [.. counts.Select((students, band) => new ScoreBand(Edge(band), Edge(band + 1), students))];
    }
}
