using Grader.Courses.Statistics;

namespace Grader.Web.Pages.Assignments;

/// <summary>The statistics of one problem's parts, under its title.</summary>
internal sealed record ProblemStatisticsGroup(int Number, string Title, List<PartStatisticsLine> Parts);

/// <summary>A number in the table of parts, and the bar beside it.</summary>
internal sealed record MeteredNumber(string Text, MeterBar Meter);

/// <summary>One part's row on the statistics page.</summary>
/// <param name="attemptsScale">The mean number of attempts that fills a meter.</param>
internal sealed class PartStatisticsLine(PartStatistics part, double attemptsScale)
{
    private const double LeastGoodDiscrimination = 0.2;
    private const int DiscriminationPlaces = 2;

    public string Code => $"{part.Problem}.{part.Part}";

    public int TriedBy => part.Tried;

    public MeteredNumber RightFirstTime => AsPercent(part.RightFirstTime);

    public MeteredNumber RightInTheEnd => AsPercent(part.RightInTheEnd);

    public MeteredNumber MeanAttempts => new(StatisticsText.Rounded(part.MeanAttempts), new MeterBar(part.MeanAttempts / attemptsScale));

    public MeteredNumber Discrimination =>
        new(StatisticsText.Rounded(part.Discrimination, DiscriminationPlaces), new MeterBar(part.Discrimination));

    /// <summary>Compares the rounded value, so that the result agrees with the number on the page.</summary>
    public bool HasLowDiscrimination =>
        part.Discrimination is { } discrimination && Math.Round(discrimination, DiscriminationPlaces) < LeastGoodDiscrimination;

    private static MeteredNumber AsPercent(double? share) => new(StatisticsText.WholePercent(share), new MeterBar(share));
}
