using Grader.Courses.Accounts;
using Grader.Courses.Statistics;

namespace Grader.Web.Pages.Assignments;

/// <summary>How the class, or one section, has done: its scores, how hard each part was, its mistakes, and who has not started.</summary>
internal sealed class StatisticsPage(Access access, ClassStatistics classStatistics) : AssignmentPageBase(access)
{
    /// <summary>A full meter of mean attempts stands for at least this many attempts.</summary>
    private const int ShortestAttemptsScale = 3;

    public InsightView Statistics { get; private set; } = null!;

    public string Title => Statistics.Section is null ? "Statistics" : $"Statistics: section {Statistics.Section}";

    public List<SelectOption> SectionOptions =>
        SelectOption.ListOf(Statistics.Sections.Select(name => (name, $"Section {name}")), Statistics.Section);

    public bool NoOneHasStarted => Statistics.Started == 0;

    public ScoreHistogram Histogram => new(Statistics.Scores);

    public IEnumerable<MistakeLine> Mistakes => Statistics.Mistakes.Select(mistake => new MistakeLine(mistake, Statistics.Started));

    public string MistakesNote =>
        Statistics.Mistakes.Count == 0
            ? "No wrong answer so far shows a mistake that the marker knows."
            : $"How many of the {Statistics.Started} who have started made each one, in any attempt.";

    public string NotStartedNote =>
        Statistics switch
        {
            { Students: 0 } => "The course has no students yet.",
            { NotStarted.Count: 0 } => "Everyone has started.",
            _ => $"{Statistics.NotStarted.Count} of {PageText.Count(Statistics.Students, "student")}.",
        };

    public IEnumerable<ProblemStatisticsGroup> PartsByProblem()
    {
        var mostAttempts = Statistics.Parts.Max(part => part.MeanAttempts) ?? 0;
        var attemptsScale = Math.Max(ShortestAttemptsScale, mostAttempts);
        foreach (var parts in Statistics.Parts.GroupBy(part => part.Problem))
        {
            var number = parts.Key;
            var lines = parts.Select(part => new PartStatisticsLine(part, attemptsScale));
            yield return new ProblemStatisticsGroup(number, Seat.Problem(number).Template.Title, [.. lines]);
        }
    }

    protected override async Task LoadContent()
    {
        var section = Request.Query["section"].FirstOrDefault();
        Statistics = await classStatistics.Of(Seat, section);
    }
}
