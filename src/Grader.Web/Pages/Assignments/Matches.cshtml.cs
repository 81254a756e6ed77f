using Grader.Courses.Accounts;
using Grader.Courses.Statistics;
using Grader.Expressions;

namespace Grader.Web.Pages.Assignments;

/// <summary>Shows an instructor the students whose wrong answers match a classmate's keys.</summary>
internal sealed class MatchesPage(Access access, ClassStatistics classStatistics) : AssignmentPageBase(access)
{
    public MatchesView Found { get; private set; } = null!;

    /// <summary>Writes a chance as "1 in N". N has one significant figure, because the chance is only a rough estimate.</summary>
    public static string Odds(double chance)
    {
        var classes = Numerals.Round(1 / chance, 1);
        return chance > KeyMatches.LeastChance
            ? FormattableString.Invariant($"about 1 in {classes:N0}")
            : FormattableString.Invariant($"fewer than 1 in {classes:N0}");
    }

    public static bool HasFootnote(MatchView match) => match.Answers.Exists(answer => answer.Follows);

    public static string FootnoteSign(MatchedAnswer answer) => answer.Follows ? " *" : "";

    public string ProblemLink(MatchView match, MatchedAnswer answer) =>
        PageLinks.StudentProblem(Seat.Id, answer.Problem, match.Student.StudentId);

    protected override async Task LoadContent() => Found = await classStatistics.Matches(Seat);
}
