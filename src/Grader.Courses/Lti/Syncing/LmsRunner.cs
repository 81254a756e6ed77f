using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Launching;
using Hangfire;
using Hangfire.States;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Grader.Courses.Lti.Syncing;

/// <summary>
/// Does the LMS work that is due for a linked course. The database says what is due; the Hangfire job holds only the course's id.
/// </summary>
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

    /// <summary>
    /// Enqueues one run for each course that has work due. That run handles everything that has changed since the last sweep.
    /// </summary>
    public async Task Sweep()
    {
        if (!await db.Set<Platform>().AnyAsync())
        {
            return;
        }

        var now = clock.GetCurrentInstant();
        foreach (var id in await CoursesDue(now))
        {
            var until = JobQueue.Now + JobQueue.Patience;
            await db.Set<LmsCourse>()
                .Where(link => link.CourseId == id)
                .ExecuteUpdateAsync(set => set.SetProperty(link => link.QueuedUntil, until));
            client.Create<LmsRunner>(runner => runner.Run(id, CancellationToken.None), new EnqueuedState(Queue));
        }

        var longExpired = now - LaunchCheck.Lifetime;
        var oldLaunches = db.Set<LaunchRow>().Where(launch => launch.ExpiresAt < longExpired);
        if (await oldLaunches.AnyAsync())
        {
            await oldLaunches.ExecuteDeleteAsync();
        }
    }

    // The sweep does the retrying.
    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    public async Task Run(Guid course, CancellationToken cancellation)
    {
        var lease = Guid.NewGuid();
        var now = JobQueue.Now;
        var until = now + LmsLease.Length;
        var mine = db.Set<LmsCourse>().Where(link => link.CourseId == course && link.Lease == lease);
        await db.Set<LmsCourse>()
            .Where(link => link.CourseId == course && (link.LeasedUntil == null || link.LeasedUntil < now))
            .ExecuteUpdateAsync(
                set => set.SetProperty(link => link.Lease, lease).SetProperty(link => link.LeasedUntil, until),
                cancellation
            );
        Instant? restsUntil = null;
        try
        {
            Func<LmsLease, Task>[] steps = [planner.Plan, sender.Send, sync.Run];
            foreach (var step in steps)
            {
                // Each step reads the link afresh, and finds none if the lease is another worker's.
                db.ChangeTracker.Clear();
                var link = await mine.Include(link => link.Platform).FirstOrDefaultAsync(cancellation);
                if (link is not null)
                {
                    var row = await db.Courses.SingleAsync(c => c.Id == course, cancellation);
                    await step(new LmsLease(db, lease, link, row, cancellation));
                }
            }
        }
        catch (Exception error) when (error is OperationCanceledException or DbUpdateConcurrencyException)
        {
            // The worker is stopping, or the course was unlinked under it.
        }
        catch (Exception error) when (!DatabaseOutages.IsAway(error))
        {
            LogFailure(log, error, course);
            restsUntil = JobQueue.Now + Duration.FromMinutes(1);
        }

        await mine.ExecuteUpdateAsync(
            set => set.SetProperty(link => link.LeasedUntil, (Instant?)null).SetProperty(link => link.QueuedUntil, restsUntil),
            CancellationToken.None
        );
    }

    [LoggerMessage(LogLevel.Error, "The exchange with the LMS of course {Course} failed, and will be tried again.")]
    private static partial void LogFailure(ILogger logger, Exception error, Guid course);

    private Task<List<Guid>> CoursesDue(Instant now)
    {
        var withNews = db.ScoreNews.Select(news => news.CourseId);
        var withReviews = db.Set<LmsColumn>().Where(column => column.ReviewAt <= now).Select(column => column.CourseId);
        var withScoresToSend = db.Set<ScoreDelivery>()
            .Where(d => d.DueAt <= now)
            .Join(db.Set<LmsColumn>(), d => d.ColumnId, column => column.Id, (_, column) => column.CourseId);

        // Leases go by the real clock.
        var realNow = JobQueue.Now;
        return db.Set<LmsCourse>()
            .Where(link => link.Platform.Deployments != "")
            .Where(link => link.LeasedUntil == null || link.LeasedUntil < realNow)
            .Where(link => link.QueuedUntil == null || link.QueuedUntil < realNow)
            .Where(link =>
                link.SyncDueAt <= now
                || withNews.Contains(link.CourseId)
                || withReviews.Contains(link.CourseId)
                || ((link.PausedUntil == null || link.PausedUntil <= now) && withScoresToSend.Contains(link.CourseId))
            )
            .Select(link => link.CourseId)
            .ToListAsync();
    }
}
