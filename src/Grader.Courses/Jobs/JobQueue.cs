using System.Text.Json;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Monitoring;
using Grader.Courses.Seats;
using Hangfire;
using Hangfire.States;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Grader.Courses.Jobs;

/// <summary>A job as staff see it.</summary>
/// <param name="Report">Why it failed, or what staff should know of its result, a line for each thing.</param>
internal sealed record JobView(
    Guid Id,
    JobKind Kind,
    JobState State,
    int Done,
    int Total,
    string[] Report,
    Guid CourseId,
    Guid? AssignmentId
);

/// <summary>
/// Creates background jobs and reports on them. A job's row is committed before its id is enqueued, so no job is lost if the queue is.
/// </summary>
internal sealed partial class JobQueue(
    CourseDb db,
    Access access,
    IEnumerable<JobHandler> handlers,
    IBackgroundJobClient client,
    ILogger<JobQueue> log
)
{
    /// <summary>How long a job may go without being started or renewing its lease, before the sweep enqueues it again.</summary>
    public static readonly Duration Patience = Duration.FromSeconds(20);

    /// <summary>The system's time, not the injected clock's, because leases measure how long real processes have been silent.</summary>
    public static Instant Now => SystemClock.Instance.GetCurrentInstant();

    /// <summary>
    /// Saves a new job, with the caller's pending changes, and enqueues it. If the same job exists, returns that instead.
    /// </summary>
    /// <param name="identity">Two requests are for the same job if they have the same kind, input and identity.</param>
    /// <param name="id">The id for a new job, if it must have a certain one.</param>
    public async Task<Job> Ask<TInput>(Seat seat, JobKind kind, TInput input, string identity, Guid? id = null)
    {
        var json = JsonSerializer.Serialize(input);
        var fingerprint = Fingerprint(kind, json, identity);
        if (await WithFingerprint(fingerprint) is { } existing)
        {
            return existing;
        }

        var job = new Job
        {
            Id = id ?? Guid.CreateVersion7(),
            CourseId = seat.Course.Id,
            AssignmentId = (seat as AssignmentSeat)?.Id,
            MemberId = seat.Member.Id,
            Kind = kind,
            Fingerprint = fingerprint,
            CreatedAt = Now,

            // A worker in another process cannot see a queue that is in this process's memory. The job counts as stranded after
            // only a second, so that such a worker's sweep finds it soon.
            StrandedAt = Now + Duration.FromSeconds(1),
        };
        db.AddRange(job, new JobData { JobId = job.Id, Input = json });
        if (!await db.TrySave())
        {
            return await WithFingerprint(fingerprint)
                ?? throw Refusal.Conflict("Someone changed this at the same moment, so nothing was saved. Try again.");
        }

        Enqueue(job.Id, kind);
        return job;
    }

    /// <summary>The job that <see cref="Ask"/> made of the same arguments, if it did.</summary>
    public async Task<JobView?> Find<TInput>(JobKind kind, TInput input, string identity)
    {
        var job = await WithFingerprint(Fingerprint(kind, JsonSerializer.Serialize(input), identity));
        return job is null ? null : Describe(job);
    }

    public async Task<JobView> View(Guid id)
    {
        var job = await db.Jobs.AsNoTracking().FirstOrDefaultAsync(j => j.Id == id) ?? throw Refusal.NotFound();
        var seat = await access.Course(job.CourseId);
        seat.Require(Role.Assistant);
        return Describe(job);
    }

    /// <summary>An assignment's latest jobs, newest first.</summary>
    public async Task<List<JobView>> Recent(AssignmentSeat seat)
    {
        seat.Require(Role.Assistant);
        var jobs = db.Jobs.AsNoTracking().Where(job => job.AssignmentId == seat.Id);
        var latest = await jobs.OrderByDescending(job => job.CreatedAt).Take(10).ToListAsync();
        return latest.ConvertAll(Describe);
    }

    public async Task Retry(Guid id)
    {
        var view = await View(id);
        var seat = await access.Course(view.CourseId);
        seat.Require(HandlerOf(view.Kind).RetriedBy);
        var strandedAt = Now + Patience;
        var changed = await db
            .Jobs.Where(job => job.Id == id && job.State == JobState.Failed)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(job => job.State, JobState.Queued)
                    .SetProperty(job => job.Starts, 0)
                    .SetProperty(job => job.Report, "")
                    .SetProperty(job => job.StrandedAt, strandedAt)
            );
        if (changed != 1)
        {
            throw Refusal.Conflict("Only a failed job can be retried.");
        }

        Enqueue(id, view.Kind);
    }

    /// <summary>
    /// Enqueues again the jobs whose queue message was lost or whose worker died, and deletes finished jobs that have expired.
    /// </summary>
    public async Task Sweep()
    {
        var now = Now;
        await RequeueStranded(now);
        if (Meters.JobsQueued.Enabled)
        {
            Meters.JobsQueued.Record(await db.Jobs.CountAsync(job => job.State == JobState.Queued));
        }

        await DeleteExpired(now);
    }

    private async Task RequeueStranded(Instant now)
    {
        var next = now + Patience;
        var unfinished = db.Jobs.AsNoTracking().Where(job => job.State == JobState.Queued || job.State == JobState.Running);
        var stranded = unfinished.Where(job => job.StrandedAt < now);
        foreach (var (id, kind) in await stranded.ToDictionaryAsync(job => job.Id, job => job.Kind))
        {
            // Another worker's sweep may have got there first.
            var changed = await stranded
                .Where(job => job.Id == id)
                .ExecuteUpdateAsync(set => set.SetProperty(job => job.State, JobState.Queued).SetProperty(job => job.StrandedAt, next));
            if (changed == 1)
            {
                Enqueue(id, kind);
            }
        }
    }

    private async Task DeleteExpired(Instant now)
    {
        foreach (var handler in handlers.Where(handler => handler.KeptFor is not null))
        {
            var oldestKept = now - handler.KeptFor;
            var stale = db.Jobs.Where(job => job.Kind == handler.Kind && job.State == JobState.Done && job.CreatedAt < oldestKept);
            if (await stale.AnyAsync())
            {
                await stale.ExecuteDeleteAsync();
            }
        }
    }

    private Task<Job?> WithFingerprint(string fingerprint) =>
        db.Jobs.AsNoTracking().FirstOrDefaultAsync(job => job.Fingerprint == fingerprint);

    private JobHandler HandlerOf(JobKind kind) => handlers.Single(handler => handler.Kind == kind);

    private static string Fingerprint(JobKind kind, string input, string identity) => Secrets.Hash($"{kind} {identity} {input}");

    private static JobView Describe(Job job) =>
        new(
            job.Id,
            job.Kind,
            job.State,
            job.Done,
            job.Total,
            job.Report.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            job.CourseId,
            job.AssignmentId
        );

    [LoggerMessage(LogLevel.Warning, "Job {Job} could not be enqueued. The sweep will pick it up.")]
    private static partial void LogNotEnqueued(ILogger logger, Exception error, Guid job);

    private void Enqueue(Guid id, JobKind kind)
    {
        try
        {
            client.Create<JobRunner>(runner => runner.Run(id, CancellationToken.None), new EnqueuedState(HandlerOf(kind).Queue));
        }
        catch (BackgroundJobClientException error)
        {
            LogNotEnqueued(log, error, id);
        }
    }
}
