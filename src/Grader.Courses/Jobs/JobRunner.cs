using System.Text.Json;
using Grader.Input;
using Hangfire;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Grader.Courses;

/// <summary>Runs a job for Hangfire. Its id may arrive any number of times: only the run that claims the row does the work.</summary>
internal sealed partial class JobRunner(
    CourseDb db,
    Storage storage,
    AssignmentTexts texts,
    Publisher publisher,
    Printing printing,
    PaperAnswers paper,
    Mailer mailer,
    Regrades regrades,
    TemplateTrials trials,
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
        T Input<T>() => JsonSerializer.Deserialize<T>(data.Input)!;
        var asker = new Seat(
            await db.Courses.SingleAsync(c => c.Id == job.CourseId),
            await db.Members.SingleAsync(m => m.Id == job.MemberId)
        );
        var row = await db.Assignments.FirstOrDefaultAsync(a => a.Id == job.AssignmentId);
        AssignmentSeat Seat() => new(asker.Course, asker.Member, row!, texts.Read(row!));
        async Task Keep(Task<byte[]> work)
        {
            var output = await work;
            await db.JobData.Where(d => d.JobId == job.Id).ExecuteUpdateAsync(set => set.SetProperty(d => d.Output, output));
        }

        await (
            job.Kind switch
            {
                JobKind.Publish => publisher.Run(Seat(), progress),
                JobKind.Print => Keep(printing.Run(Seat(), Input<PrintOrder>(), progress)),
                JobKind.MarkUpload => paper.Run(Seat(), job.Id, Input<AnswerUpload>(), progress),
                JobKind.PreviewRegrade => Keep(regrades.RunPreview(Seat(), Input<Amendment>(), progress)),
                JobKind.Regrade => regrades.Run(Seat(), progress),
                JobKind.CheckTemplate => trials.RunCheck(Input<CheckOrder>(), progress),
                _ => mailer.Run(asker, job, Input<LinkMailing>(), progress),
            }
        );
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
