using Grader.Expressions;

namespace Grader.Web;

internal sealed class MatchesPage(Access access, Insights insights) : AssignmentPage(access)
{
    public MatchesView Found { get; private set; } = null!;

    /// <summary>To one figure, as the estimate deserves no more.</summary>
    public static string Odds(double chance) =>
        FormattableString.Invariant(
            $"{(chance > KeyMatches.LeastChance ? "about" : "fewer than")} 1 in {Numerals.Round(1 / chance, 1):N0}"
        );

    protected override async Task Load() => Found = await insights.Matches(Seat);
}
