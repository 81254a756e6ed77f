using Hangfire;
using Hangfire.States;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Grader.Courses;

/// <summary>Does whatever a linked course has due. The rows say what that is, and Hangfire carries only the course's id.</summary>
/// <remarks>Queued jobs name this class and its <see cref="Run"/>, so neither may be renamed.</remarks>
internal sealed partial class LmsRunner(
    CourseDb db,
    ScorePlanner planner,
    ScoreSender sender,
    CourseSync sync,
    IBackgroundJobClient client,
    IClock clock,
    ILogger<LmsRunner> log
)
{
    public const string Queue = "lms";

    /// <summary>Enqueues the courses that have something due. All that changed since the last sweep goes in one turn.</summary>
    public async Task Sweep()
    {
        var (now, real) = (clock.GetCurrentInstant(), JobQueue.Now);
        if (!await db.Set<Platform>().AnyAsync())
        {
            return;
        }

        var (news, reviews, sendings) = (
            db.ScoreNews.Select(n => n.CourseId),
            db.Set<LmsColumn>().Where(column => column.ReviewAt <= now).Select(column => column.CourseId),
            db.Set<Delivery>()
                .Where(d => d.DueAt <= now)
                .Join(db.Set<LmsColumn>(), d => d.ColumnId, column => column.Id, (_, column) => column.CourseId)
        );
        var due = await db.Set<LmsCourse>()
            .Where(link => link.Platform.Deployments != "")
            .Where(link => (link.LeasedUntil == null || link.LeasedUntil < real) && (link.QueuedUntil == null || link.QueuedUntil < real))
            .Where(link =>
                link.SyncDueAt <= now
                || news.Contains(link.CourseId)
                || reviews.Contains(link.CourseId)
                || (link.PausedUntil == null || link.PausedUntil <= now) && sendings.Contains(link.CourseId)
            )
            .Select(link => link.CourseId)
            .ToListAsync();
        foreach (var id in due)
        {
            var until = real + JobQueue.Patience;
            await db.Set<LmsCourse>()
                .Where(link => link.CourseId == id)
                .ExecuteUpdateAsync(set => set.SetProperty(link => link.QueuedUntil, until));
            client.Create<LmsRunner>(runner => runner.Run(id, CancellationToken.None), new EnqueuedState(Queue));
        }

        var spent = now - LaunchCheck.Lifetime;
        if (db.Set<LaunchRow>().Where(launch => launch.ExpiresAt < spent) is var old && await old.AnyAsync())
        {
            await old.ExecuteDeleteAsync();
        }
    }

    // The sweep does the retrying.
    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    public async Task Run(Guid course, CancellationToken cancellation)
    {
        var (lease, now, until) = (Guid.NewGuid(), JobQueue.Now, JobQueue.Now + LmsTurn.Length);
        var mine = db.Set<LmsCourse>().Where(link => link.CourseId == course && link.Lease == lease);
        await db.Set<LmsCourse>()
            .Where(link => link.CourseId == course && (link.LeasedUntil == null || link.LeasedUntil < now))
            .ExecuteUpdateAsync(
                set => set.SetProperty(link => link.Lease, lease).SetProperty(link => link.LeasedUntil, until),
                cancellation
            );
        Instant? rest = null;
        try
        {
            foreach (var step in new Func<LmsTurn, Task>[] { planner.Plan, sender.Send, sync.Run })
            {
                db.ChangeTracker.Clear();
                if (await mine.Include(link => link.Platform).FirstOrDefaultAsync(cancellation) is { } link)
                {
                    await step(new LmsTurn(db, lease, link, await db.Courses.SingleAsync(c => c.Id == course, cancellation), cancellation));
                }
            }
        }
        catch (Exception error) when (error is OperationCanceledException or DbUpdateConcurrencyException)
        {
            // The worker is stopping, or the course was unlinked under it.
        }
        catch (Exception error) when (!Outages.IsAway(error))
        {
            LogFailure(log, error, course);
            rest = JobQueue.Now + Duration.FromMinutes(1);
        }

        await mine.ExecuteUpdateAsync(
            set => set.SetProperty(link => link.LeasedUntil, (Instant?)null).SetProperty(link => link.QueuedUntil, rest),
            CancellationToken.None
        );
    }

    [LoggerMessage(LogLevel.Error, "The exchange with the LMS of course {Course} failed, and will be tried again.")]
    private static partial void LogFailure(ILogger logger, Exception error, Guid course);
}
