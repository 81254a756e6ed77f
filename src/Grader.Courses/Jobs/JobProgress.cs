using System.Diagnostics;
using NodaTime;

namespace Grader.Courses.Jobs;

/// <summary>How far a running job has got, and what it has to report.</summary>
/// <param name="load">Null for work that someone is waiting for in a request.</param>
internal sealed class JobProgress(SubmissionLoad? load, CancellationToken cancellation)
{
    /// <summary>While answers pour in, a job rests so many times as long as it works, so it still ends.</summary>
    private const int RestPerWork = 9;

    private long workingSince = Stopwatch.GetTimestamp();

    public CancellationToken Cancellation => cancellation;

    public int Done { get; set; }

    public int Total { get; set; }

    public List<string> Notes { get; } = [];

    /// <summary>Set by a job that returns unfinished, to be started again at this time. Its notes say why it waits.</summary>
    public Instant? ResumeAt { get; set; }

    /// <summary>Comes between pieces of work, on the job's own thread. It stops a job that is cancelled, and makes way for students.</summary>
    public void Yield()
    {
        var rest = RestPerWork * Stopwatch.GetElapsedTime(workingSince);
        var restingSince = Stopwatch.GetTimestamp();
        while (load is { IsOn: true } && Stopwatch.GetElapsedTime(restingSince) < rest && !cancellation.IsCancellationRequested)
        {
            Thread.Sleep(10);
        }

        cancellation.ThrowIfCancellationRequested();
        workingSince = Stopwatch.GetTimestamp();
    }
}
