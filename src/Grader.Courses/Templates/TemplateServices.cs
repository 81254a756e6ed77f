using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses.Templates;

/// <summary>Registers the classes for a course's own templates, and the job that checks one.</summary>
internal static class TemplateServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddScoped<CourseTemplates>();
        services.AddScoped<TemplateChecker>();

        // Templates that no one has vetted yet are checked in a queue of their own, so that they hold up no other job.
        var checks = new WorkerQueue("checks", Threads: 1);
        services.AddSingleton(checks);
        services.AddSingleton(new JobHandler(JobKind.CheckTemplate, Check) { Queue = checks.Name });
    }

    private static Task Check(RunningJob job) => job.Service<TemplateChecker>().RunCheck(job.Input<TemplateCheckInput>(), job.Progress);
}
