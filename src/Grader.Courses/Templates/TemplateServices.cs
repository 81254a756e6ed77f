using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses;

/// <summary>Registers the classes for a course's own templates, and the job that checks one.</summary>
internal static class TemplateServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddScoped<TemplateShelf>();
        services.AddScoped<TemplateTrials>();

        // Templates that no one has vetted yet are checked in a queue of their own, so that they hold up no other job.
        var checks = new WorkerQueue("checks", Threads: 1);
        services.AddSingleton(checks);
        services.AddSingleton(new JobHandler(JobKind.CheckTemplate, Check) { Queue = checks.Name });
    }

    private static Task Check(RunningJob job) => job.Service<TemplateTrials>().RunCheck(job.Input<CheckOrder>(), job.Progress);
}
