using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Web;

/// <summary>Whether this process should be sent requests. Anyone may ask, so it answers in fixed words.</summary>
/// <param name="Jobs">Answers are marked without a worker, so this is reported but does not count.</param>
internal sealed record Readiness(bool Ready, string Database, string Schema, string Jobs)
{
    private const string Ok = "ok";
    private const string Unknown = "unknown";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private static readonly Duration LongWait = Duration.FromMinutes(2);

    public static async Task<IResult> Answer(CourseDb db, Storage storage)
    {
        using var timeout = new CancellationTokenSource(Patience);
        Readiness found;
        try
        {
            found = await Check(db, storage, timeout.Token);
        }
        catch (Exception error)
            when (error is DbException or OperationCanceledException or System.Net.Sockets.SocketException
                || error.InnerException is DbException
            )
        {
            found = new(false, "away", Unknown, Unknown);
        }

        return Results.Json(found, statusCode: found.Ready ? 200 : 503);
    }

    private static async Task<Readiness> Check(CourseDb db, Storage storage, CancellationToken timeout)
    {
        await db.Database.OpenConnectionAsync(timeout);
        var database =
            storage.IsShared
            && await db
                .Database.SqlQuery<bool>($"SELECT current_setting('transaction_read_only')::boolean AS \"Value\"")
                .SingleAsync(timeout)
                ? "read-only"
                : Ok;
        if (!(await db.Database.GetAppliedMigrationsAsync(timeout)).SequenceEqual(db.Database.GetMigrations()))
        {
            return new(false, database, "other-release", Unknown);
        }

        var (now, longAgo) = (JobQueue.Now, JobQueue.Now - LongWait);

        // A job that says why it waits, as a mailing does, is not late until its wait is well over.
        var unexcused = db.Jobs.Where(job => job.Report == "" || job.StrandedAt < longAgo);
        var isStalled =
            await unexcused.AnyAsync(
                job => (job.State == JobState.Queued || job.State == JobState.Running) && job.CreatedAt < longAgo,
                timeout
            ) && !await db.Jobs.AnyAsync(job => job.State == JobState.Running && job.StrandedAt > now, timeout);
        return new(database == Ok, database, Ok, isStalled ? "stalled" : Ok);
    }
}
