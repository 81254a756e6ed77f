using System.Diagnostics;
using NodaTime;

namespace Grader.Courses.Jobs;

/// <summary>How far a running job has got, and what it has to report.</summary>
/// <param name="load">Null for work that someone is waiting for in a request.</param>
internal sealed class JobProgress(SubmissionLoad? load, CancellationToken cancellation)
{
    /// <summary>
    /// While submissions are arriving fast, a job rests for at most this many times as long as it worked. The limit ensures that the job
    /// still finishes.
    /// </summary>
    private const int RestPerWork = 9;

    private long workingSince = Stopwatch.GetTimestamp();

    public CancellationToken Cancellation => cancellation;

    public int Done { get; set; }

    public int Total { get; set; }

    public List<string> Notes { get; } = [];

    /// <summary>Set by a job that returns unfinished, to be started again at this time. Its notes say why it waits.</summary>
    public Instant? ResumeAt { get; set; }

    /// <summary>
    /// A job calls this between pieces of work, on its own thread. It throws if the job is cancelled, and sleeps for a while if students'
    /// submissions are arriving fast.
    /// </summary>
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
