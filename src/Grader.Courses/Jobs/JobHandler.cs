using Grader.Courses.Data;
using Hangfire.States;
using NodaTime;

namespace Grader.Courses.Jobs;

/// <summary>How one kind of job is run. The feature that asks for such jobs registers its handler as a singleton.</summary>
internal sealed record JobHandler(JobKind Kind, Func<RunningJob, Task> Run)
{
    /// <summary>The name of a <see cref="WorkerQueue"/>.</summary>
    public string Queue { get; init; } = EnqueuedState.DefaultQueue;

    /// <summary>The least role that may retry a job that failed.</summary>
    public Role RetriedBy { get; init; } = Role.Instructor;

    /// <summary>How long a finished job and its output are kept; null for ever.</summary>
    public Duration? KeptFor { get; init; }
}
