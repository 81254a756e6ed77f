using Grader.Courses.Data;
using Hangfire;
using Hangfire.States;
using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses.Jobs;

/// <summary>Registers the job queue. Each feature registers the handlers for its own kinds of job.</summary>
internal static class JobServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddSingleton<SubmissionLoad>();
        services.AddScoped<JobQueue>();
        services.AddScoped<JobRunner>();
        services.AddSingleton(provider => provider.GetRequiredService<Storage>().OpenQueue());
        services.AddSingleton<IBackgroundJobClient>(provider => new BackgroundJobClient(provider.GetRequiredService<JobStorage>()));

        // Two at a time, so that a long print does not hold up a publish and neither starves the web pages.
        services.AddSingleton(new WorkerQueue(EnqueuedState.DefaultQueue, Threads: 2) { Sweep = Sweep });
    }

    private static Task Sweep(IServiceProvider services) => services.GetRequiredService<JobQueue>().Sweep();
}
