using MathNet.Numerics.Statistics;

namespace Grader.Courses.Statistics;

/// <summary>How many students have a total of at least <c>From</c> and less than <c>To</c>. The top band includes full marks.</summary>
internal sealed record ScoreBand(double From, double To, int Students);

/// <summary>
/// Statistics of the totals, in points, of the students who have started. A figure is null if there are too few students to compute it.
/// </summary>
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
            // A total that is just under a band's lower edge only because of round-off is counted in that band.
            var band = possible > 0 ? (int)Math.Clamp(total / possible * BandCount + 1e-9, 0, BandCount - 1) : 0;
            counts[band]++;
        }

        double Edge(int band) => possible * band / BandCount;
        return [.. counts.Select((students, band) => new ScoreBand(Edge(band), Edge(band + 1), students))];
    }
}
