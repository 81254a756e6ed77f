using Grader.Input;
using Hangfire;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Grader.Courses;

/// <summary>Runs a job for Hangfire. Its id may arrive any number of times: only the run that claims the row does the work.</summary>
/// <remarks>Queued jobs name this class and its <see cref="Run"/>, so neither may be renamed.</remarks>
internal sealed partial class JobRunner(
    CourseDb db,
    Storage storage,
    AssignmentTexts texts,
    IEnumerable<JobHandler> handlers,
    IServiceProvider services,
    Rush rush,
    ILogger<JobRunner> log
)
{
    /// <summary>A job that keeps killing its worker must not do so for ever.</summary>
    private const int MostStarts = 5;

    // The sweep does the retrying, from the row.
    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    public async Task Run(Guid id, CancellationToken cancellation)
    {
        var (job, strandedAt) = (
            await db.Jobs.AsNoTracking().FirstOrDefaultAsync(j => j.Id == id, cancellation),
            JobQueue.Now + JobQueue.Patience
        );
        var start = (job?.Starts ?? 0) + 1;
        var claimed = await db
            .Jobs.Where(j => j.Id == id && j.State == JobState.Queued && j.Starts == start - 1)
            .ExecuteUpdateAsync(
                set =>
                    set.SetProperty(j => j.State, JobState.Running)
                        .SetProperty(j => j.Starts, start)
                        .SetProperty(j => j.Report, "")
                        .SetProperty(j => j.StrandedAt, strandedAt),
                cancellation
            );
        if (claimed == 0)
        {
            return;
        }

        using var finished = new CancellationTokenSource();
        var progress = new JobProgress(rush, cancellation);
        var clock = System.Diagnostics.Stopwatch.StartNew();
        var pulse = Task.Run(() => Pulse(id, start, progress, finished.Token), CancellationToken.None);
        (JobState State, string Report) outcome;
        try
        {
            await (
                start <= MostStarts
                    ? Work(job!, progress)
                    : throw Refusal.Conflict($"The worker stopped in the middle of this job {MostStarts} times.")
            );
            outcome = (progress.ResumeAt is null ? JobState.Done : JobState.Queued, string.Join('\n', progress.Notes));
        }
        catch (Exception error) when (error is Refusal or InputException)
        {
            outcome = (JobState.Failed, error.Message);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested && !Outages.IsAway(error))
        {
            LogFailure(log, error, id);
            outcome = (
                JobState.Failed,
                Outages.IsUnwritable(error)
                    ? $"{Outages.Unwritable} Then retry this job."
                    : $"{error.Message} The operator's log has the details."
            );
        }
        finally
        {
            await finished.CancelAsync();
            await pulse;
        }

        // The sweep takes up a job that waits. It has not killed its worker, so its starts are counted anew.
        var starts = outcome.State == JobState.Queued ? 0 : start;
        var resumeAt = progress.ResumeAt ?? strandedAt;
        await db
            .Jobs.Where(j => j.Id == id && j.Starts == start)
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
        var seconds = Math.Round(clock.Elapsed.TotalSeconds, 3);
        Meters.Ended(job!.Kind, outcome.State, clock.Elapsed);
        LogEnded(log, id, job.Kind, outcome.State, seconds);
    }

    [LoggerMessage(LogLevel.Error, "Job {Job} failed.")]
    private static partial void LogFailure(ILogger logger, Exception error, Guid job);

    [LoggerMessage(LogLevel.Information, "Job {Job} ({Kind}) is {State} after {Seconds} s.")]
    private static partial void LogEnded(ILogger logger, Guid job, JobKind kind, JobState state, double seconds);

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

    // Stores the progress and renews the lease, on a connection of its own.
    private async Task Pulse(Guid id, int start, JobProgress progress, CancellationToken finished)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(0.5));
        await using var stop = finished.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                await using var own = new CourseDb(storage);
                var (done, total, strandedAt) = (progress.Done, progress.Total, JobQueue.Now + JobQueue.Patience);
                await storage.Write(() =>
                    own
                        .Jobs.Where(j => j.Id == id && j.Starts == start)
                        .ExecuteUpdateAsync(
                            set =>
                                set.SetProperty(j => j.Done, done)
                                    .SetProperty(j => j.Total, total)
                                    .SetProperty(j => j.StrandedAt, strandedAt),
                            CancellationToken.None
                        )
                );
            }
            catch (Exception error) when (Outages.IsAway(error) || Outages.IsUnwritable(error))
            {
                // The next beat tries again.
            }
        }
    }
}
