using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;

namespace Grader.Courses.Assignments;

/// <summary>Registers the classes for assignments, and the jobs that publish and print them.</summary>
internal static class AssignmentServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddScoped<AssignmentEditor>();
        services.AddScoped<EditEffects>();
        services.AddScoped<Publisher>();
        services.AddScoped<ExtensionEditor>();
        services.AddScoped<KeyRelease>();
        services.AddScoped<AssignmentOverviews>();
        services.AddScoped<Printing>();
        services.AddScoped<CourseCopier>();
        services.AddSingleton(new JobHandler(JobKind.Publish, Publish));

        // A PDF can be made again, so it is not kept for long.
        services.AddSingleton(new JobHandler(JobKind.Print, Print) { RetriedBy = Role.Assistant, KeptFor = Duration.FromDays(7) });
    }

    private static Task Publish(RunningJob job) => job.Service<Publisher>().Run(job.Seat, job.Progress);

    private static async Task Print(RunningJob job)
    {
        var pdf = await job.Service<Printing>().Run(job.Seat, job.Input<PrintJobInput>(), job.Progress);
        await job.SaveOutput(pdf);
    }
}
