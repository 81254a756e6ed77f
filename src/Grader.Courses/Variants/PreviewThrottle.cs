using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Grader.Courses.Messages;
using Grader.Courses.Seats;

namespace Grader.Courses.Variants;

/// <summary>
/// Limits the drawing of variants for previews and practice. Together they use at most half the processors, and none of the threads that
/// serve requests. Each course has only one draw at a time running or queued for a processor.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphores' wait handles are never made, so there is nothing to release.")]
internal sealed class PreviewThrottle
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(20);

    private readonly SemaphoreSlim processors = new(Math.Max(1, Environment.ProcessorCount / 2));
    private readonly ConcurrentDictionary<Guid, SemaphoreSlim> courses = new();

    public Task<T> Take<T>(Seat seat, Func<T> work)
    {
        var coursesPlace = courses.GetOrAdd(seat.Course.Id, _ => new SemaphoreSlim(1));
        Task<T> OnItsOwnThread() => Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return Holding(coursesPlace, () => Holding(processors, OnItsOwnThread));
    }

    private static async Task<T> Holding<T>(SemaphoreSlim turn, Func<Task<T>> work)
    {
        if (!await turn.WaitAsync(LongestWait))
        {
            throw new Refusal(429, "The service is busy with other previews and practice. Try again shortly.");
        }

        try
        {
            return await work();
        }
        finally
        {
            turn.Release();
        }
    }
}
