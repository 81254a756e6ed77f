namespace Grader.Courses.Jobs;

/// <summary>One of Hangfire's queues, which a worker serves with threads of its own. A feature that needs one registers it as a singleton.</summary>
internal sealed record WorkerQueue(string Name, int Threads)
{
    /// <summary>Enqueues whatever the database says is due. The worker calls it every few seconds, with a new scope's services.</summary>
    public Func<IServiceProvider, Task>? Sweep { get; init; }
}
