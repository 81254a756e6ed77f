using System.Data.Common;
using System.Net.Sockets;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Web.Hosting;

/// <summary>Whether this process should be sent requests. Anyone may ask, so the reply holds only fixed words and no details.</summary>
/// <param name="Jobs">Whether jobs are stalled. This does not affect readiness, because answers are marked without a worker.</param>
internal sealed record Readiness(bool Ready, string Database, string Schema, string Jobs)
{
    private const string Ok = "ok";
    private const string Unknown = "unknown";

    private static readonly TimeSpan DatabaseTimeout = TimeSpan.FromSeconds(5);
    private static readonly Duration LongWait = Duration.FromMinutes(2);

    public static async Task<IResult> Answer(CourseDb db, Storage storage)
    {
        using var timeout = new CancellationTokenSource(DatabaseTimeout);
        Readiness readiness;
        try
        {
            readiness = await Check(db, storage, timeout.Token);
        }
        catch (Exception error) when (MeansDatabaseIsAway(error))
        {
            readiness = new(Ready: false, Database: "away", Schema: Unknown, Jobs: Unknown);
        }

        return Results.Json(readiness, statusCode: readiness.Ready ? 200 : 503);
    }

    private static bool MeansDatabaseIsAway(Exception error) =>
        error is DbException or OperationCanceledException or SocketException || error.InnerException is DbException;

    private static async Task<Readiness> Check(CourseDb db, Storage storage, CancellationToken timeout)
    {
        await db.Database.OpenConnectionAsync(timeout);
        var isReadOnly = storage.IsShared && await IsPostgresReadOnly(db, timeout);
        var database = isReadOnly ? "read-only" : Ok;

        var appliedMigrations = await db.Database.GetAppliedMigrationsAsync(timeout);
        if (!appliedMigrations.SequenceEqual(db.Database.GetMigrations()))
        {
            return new(Ready: false, database, Schema: "other-release", Jobs: Unknown);
        }

        var jobs = await AreJobsStalled(db, timeout) ? "stalled" : Ok;
        return new(Ready: !isReadOnly, database, Schema: Ok, jobs);
    }

    private static Task<bool> IsPostgresReadOnly(CourseDb db, CancellationToken timeout) =>
        db.Database.SqlQuery<bool>($"SELECT current_setting('transaction_read_only')::boolean AS \"Value\"").SingleAsync(timeout);

    /// <summary>Whether some job is long overdue, while no worker is running any.</summary>
    private static async Task<bool> AreJobsStalled(CourseDb db, CancellationToken timeout)
    {
        var now = JobQueue.Now;
        var longAgo = JobQueue.Now - LongWait;

        // A job that has paused and reported why, such as a mailing, is overdue only when LongWait has passed since it was due to resume.
        var jobsWithoutExcuse = db.Jobs.Where(job => job.Report == "" || job.StrandedAt < longAgo);
        var isAnyOverdue = await jobsWithoutExcuse.AnyAsync(
            job => (job.State == JobState.Queued || job.State == JobState.Running) && job.CreatedAt < longAgo,
            timeout
        );
        if (!isAnyOverdue)
        {
            return false;
        }

        var isAnyBeingRun = await db.Jobs.AnyAsync(job => job.State == JobState.Running && job.StrandedAt > now, timeout);
        return !isAnyBeingRun;
    }
}
