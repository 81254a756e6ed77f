using System.Diagnostics;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Monitoring;
using Grader.Courses.Seats;
using Grader.Input;
using Hangfire;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Grader.Courses.Jobs;

/// <summary>Runs a job for Hangfire. Its id may arrive any number of times: only the run that claims the row does the work.</summary>
/// <remarks>Queued jobs name this class and its <see cref="Run"/>, so neither may be renamed.</remarks>
internal sealed partial class JobRunner(
    CourseDb db,
    Storage storage,
    AssignmentTexts texts,
    IEnumerable<JobHandler> handlers,
    IServiceProvider services,
    SubmissionLoad load,
    ILogger<JobRunner> log
)
{
    /// <summary>A job that keeps killing its worker must not do so for ever.</summary>
    private const int MostStarts = 5;

    // Hangfire's own retries are off, because JobQueue.Sweep retries a job from its row in the database.
    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    public async Task Run(Guid id, CancellationToken cancellation)
    {
        var job = await db.Jobs.AsNoTracking().FirstOrDefaultAsync(j => j.Id == id, cancellation);
        if (job is null)
        {
            return;
        }

        var claim = new Claim(id, job.Starts + 1, JobQueue.Now + JobQueue.Patience);
        if (!await TryClaim(claim, cancellation))
        {
            return;
        }

        var progress = new JobProgress(load, cancellation);
        var clock = Stopwatch.StartNew();
        var outcome = await WorkUnderLease(job, claim, progress);
        await SaveOutcome(claim, outcome, progress);

        var seconds = Math.Round(clock.Elapsed.TotalSeconds, 3);
        Meters.Ended(job.Kind, outcome.State, clock.Elapsed);
        LogEnded(log, id, job.Kind, outcome.State, seconds);
    }

    [LoggerMessage(LogLevel.Error, "Job {Job} failed.")]
    private static partial void LogFailure(ILogger logger, Exception error, Guid job);

    [LoggerMessage(LogLevel.Information, "Job {Job} ({Kind}) is {State} after {Seconds} s.")]
    private static partial void LogEnded(ILogger logger, Guid job, JobKind kind, JobState state, double seconds);

    private async Task<bool> TryClaim(Claim claim, CancellationToken cancellation)
    {
        var waiting = db.Jobs.Where(j => j.Id == claim.JobId && j.State == JobState.Queued && j.Starts == claim.Start - 1);
        var changed = await waiting.ExecuteUpdateAsync(
            set =>
                set.SetProperty(j => j.State, JobState.Running)
                    .SetProperty(j => j.Starts, claim.Start)
                    .SetProperty(j => j.Report, "")
                    .SetProperty(j => j.StrandedAt, claim.StrandedAt),
            cancellation
        );
        return changed > 0;
    }

    /// <summary>
    /// Does the job while renewing its lease. This throws only if the worker is stopping or the database cannot be reached. The
    /// lease then runs out, and the job starts again.
    /// </summary>
    private async Task<Outcome> WorkUnderLease(Job job, Claim claim, JobProgress progress)
    {
        using var finished = new CancellationTokenSource();
        var renewing = Task.Run(() => RenewLease(claim, progress, finished.Token), CancellationToken.None);
        try
        {
            if (claim.Start > MostStarts)
            {
                throw Refusal.Conflict($"The worker stopped in the middle of this job {MostStarts} times.");
            }

            await Work(job, progress);
            var state = progress.ResumeAt is null ? JobState.Done : JobState.Queued;
            return new Outcome(state, string.Join('\n', progress.Notes));
        }
        catch (Exception error) when (error is Refusal or InputException)
        {
            return new Outcome(JobState.Failed, error.Message);
        }
        catch (Exception error) when (!progress.Cancellation.IsCancellationRequested && !DatabaseOutages.IsAway(error))
        {
            LogFailure(log, error, job.Id);
            var report = DatabaseOutages.IsUnwritable(error)
                ? $"{DatabaseOutages.Unwritable} Then retry this job."
                : $"{error.Message} The operator's log has the details.";
            return new Outcome(JobState.Failed, report);
        }
        finally
        {
            await finished.CancelAsync();
            await renewing;
        }
    }

    private async Task SaveOutcome(Claim claim, Outcome outcome, JobProgress progress)
    {
        // A job that asked to wait is queued again, and the sweep restarts it at resumeAt. It has not killed its worker, so its
        // count of starts goes back to zero.
        var starts = outcome.State == JobState.Queued ? 0 : claim.Start;
        var resumeAt = progress.ResumeAt ?? claim.StrandedAt;
        await StillClaimed(db, claim)
            .ExecuteUpdateAsync(
                set =>
                    set.SetProperty(j => j.State, outcome.State)
                        .SetProperty(j => j.Report, outcome.Report)
                        .SetProperty(j => j.Starts, starts)
                        .SetProperty(j => j.StrandedAt, resumeAt)
                        .SetProperty(j => j.Done, progress.Done)
                        .SetProperty(j => j.Total, progress.Total),
                CancellationToken.None
            );
    }

    private async Task Work(Job job, JobProgress progress)
    {
        var data = await db.JobData.SingleAsync(d => d.JobId == job.Id);
        var handler = handlers.Single(handler => handler.Kind == job.Kind);
        await handler.Run(new RunningJob(job, await AskerOf(job), data.Input, progress, services));
    }

    private async Task<Seat> AskerOf(Job job)
    {
        var course = await db.Courses.SingleAsync(c => c.Id == job.CourseId);
        var member = await db.Members.SingleAsync(m => m.Id == job.MemberId);
        var assignment = await db.Assignments.FirstOrDefaultAsync(a => a.Id == job.AssignmentId);
        return assignment is null ? new Seat(course, member) : new AssignmentSeat(course, member, assignment, texts.Read(assignment));
    }

    private async Task RenewLease(Claim claim, JobProgress progress, CancellationToken finished)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(0.5));
        await using var stop = finished.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                await SaveProgress(claim, progress.Done, progress.Total);
            }
            catch (Exception error) when (DatabaseOutages.IsAway(error) || DatabaseOutages.IsUnwritable(error))
            {
                // The next tick tries again.
            }
        }
    }

    // The job itself is using the injected database context, so this method makes a context of its own.
    private async Task SaveProgress(Claim claim, int done, int total)
    {
        await using var own = new CourseDb(storage);
        var strandedAt = JobQueue.Now + JobQueue.Patience;
        var row = StillClaimed(own, claim);
        await storage.Write(() =>
            row.ExecuteUpdateAsync(set =>
                set.SetProperty(j => j.Done, done).SetProperty(j => j.Total, total).SetProperty(j => j.StrandedAt, strandedAt)
            )
        );
    }

    /// <summary>The job's row, unless another run has claimed it since.</summary>
    private static IQueryable<Job> StillClaimed(CourseDb db, Claim claim) =>
        db.Jobs.Where(j => j.Id == claim.JobId && j.Starts == claim.Start);

    /// <summary>One run's hold on a job.</summary>
    /// <param name="Start">Which of the job's starts this is, from 1.</param>
    /// <param name="StrandedAt">When its first lease runs out.</param>
    private sealed record Claim(Guid JobId, int Start, Instant StrandedAt);

    private sealed record Outcome(JobState State, string Report);
}
