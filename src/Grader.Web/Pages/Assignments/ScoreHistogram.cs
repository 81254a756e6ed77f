using Grader.Courses.Statistics;

namespace Grader.Web.Pages.Assignments;

/// <summary>One bar of the histogram, in SVG lengths, with its number of students as the label over its centre.</summary>
internal sealed record HistogramBar(string Left, string Top, string Width, string Height, string Centre, string Label);

/// <summary>Lays out the histogram of scores. Lengths are shares of the chart's width and height, from its top left corner.</summary>
internal sealed class ScoreHistogram(ScoreSpread scores)
{
    private const double Baseline = 0.8;
    private const double TallestBar = 0.7;
    private const double SideMargin = 0.03;
    private const double BarInset = 0.004;

    public static string AxisLeft => StatisticsText.SvgLength(SideMargin);

    public static string AxisRight => StatisticsText.SvgLength(1 - SideMargin);

    public static string AxisY => StatisticsText.SvgLength(Baseline);

    public double PossiblePoints => scores.Possible;

    /// <summary>The bars' heights in words, for a screen reader.</summary>
    public string StudentCounts => string.Join(", ", scores.Bands.Select(band => band.Students));

    private double BandWidth => (1 - 2 * SideMargin) / scores.Bands.Count;

    public IEnumerable<HistogramBar> Bars()
    {
        var mostStudents = Math.Max(1, scores.Bands.Max(band => band.Students));
        foreach (var (index, band) in scores.Bands.Index())
        {
            var left = SideMargin + index * BandWidth;
            var height = TallestBar * band.Students / mostStudents;
            yield return new HistogramBar(
                Left: StatisticsText.SvgLength(left + BarInset),
                Top: StatisticsText.SvgLength(Baseline - height),
                Width: StatisticsText.SvgLength(BandWidth - 2 * BarInset),
                Height: StatisticsText.SvgLength(height),
                Centre: StatisticsText.SvgLength(left + BandWidth / 2),
                Label: band.Students > 0 ? $"{band.Students}" : ""
            );
        }
    }

    /// <summary>The edges of the bands, each with its percentage of the possible points.</summary>
    public IEnumerable<(string X, int Percent)> Ticks()
    {
        for (var edge = 0; edge <= scores.Bands.Count; edge++)
        {
            yield return (StatisticsText.SvgLength(SideMargin + edge * BandWidth), 100 * edge / scores.Bands.Count);
        }
    }
}
