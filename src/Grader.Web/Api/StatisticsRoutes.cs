using Grader.Courses.Accounts;
using Grader.Courses.Statistics;

namespace Grader.Web.Api;

/// <summary>The routes of an assignment's statistics, and of answers that match a classmate's keys.</summary>
internal static class StatisticsRoutes
{
    public static void MapStatistics(this RouteGroupBuilder group)
    {
        group
            .MapGet("", async (Guid id, string? section, Access access, ClassStatistics statistics) =>
                await statistics.Of(await access.Assignment(id), section)
            )
            .WithSummary("The scores, parts and named mistakes of the class or a section, and who has not started. For staff.");
        group
            .MapGet("/matches", async (Guid id, Access access, ClassStatistics statistics) =>
                await statistics.Matches(await access.Assignment(id))
            )
            .WithSummary("Wrong answers that match a classmate's keys on several parts, to look into. For instructors.");
    }
}
