namespace Grader.Web;

internal static class InsightRoutes
{
    public static void MapInsight(this RouteGroupBuilder insight)
    {
        insight
            .MapGet("", async (Guid id, string? section, Access access, Insights insights) =>
                await insights.Of(await access.Assignment(id), section)
            )
            .WithSummary("The scores, parts and named mistakes of the class or a section, and who has not started. For staff.");
        insight
            .MapGet("/matches", async (Guid id, Access access, Insights insights) => await insights.Matches(await access.Assignment(id)))
            .WithSummary("Wrong answers that match a classmate's keys on several parts, to look into. For instructors.");
    }
}
