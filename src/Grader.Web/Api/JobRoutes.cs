using Grader.Courses.Jobs;

namespace Grader.Web.Api;

/// <summary>The routes that follow and retry a job.</summary>
internal static class JobRoutes
{
    public static void MapJobs(this RouteGroupBuilder job)
    {
        job.MapGet("", (Guid id, JobQueue jobs) => jobs.View(id)).WithSummary("A job's state, progress and report. For staff.");
        job.MapPost("/retry", async (Guid id, JobQueue jobs) =>
            {
                await jobs.Retry(id);
                return ApiResults.Started(id);
            })
            .WithSummary("Run a failed job again.");
    }
}
