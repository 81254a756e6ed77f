using Grader.Courses.Jobs;
using Grader.Courses.Lti.Launching;
using Grader.Courses.Lti.Linking;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Lti.Registering;
using Grader.Courses.Lti.Syncing;
using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses.Lti;

/// <summary>Registers the classes for working inside an LMS, and the queue that keeps it up to date.</summary>
internal static class LtiServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddSingleton<PlatformHttp>();
        services.AddSingleton<PlatformKeys>();
        services.AddScoped<PlatformRegistry>();
        services.AddScoped<DynamicRegistration>();
        services.AddScoped<ToolKeys>();
        services.AddScoped<LaunchCheck>();
        services.AddScoped<LaunchHandler>();
        services.AddScoped<DeepLinks>();
        services.AddScoped<LmsColumns>();
        services.AddScoped<LmsPeople>();
        services.AddScoped<LmsScores>();
        services.AddScoped<LmsClient>();
        services.AddScoped<LmsRunner>();
        services.AddScoped<ScorePlanner>();
        services.AddScoped<ScoreSender>();
        services.AddScoped<CourseSync>();
        services.AddScoped<RosterSync>();

        // LMS jobs spend most of their time waiting. They have their own queue so that a slow LMS delays no other kind of job.
        services.AddSingleton(new WorkerQueue(LmsRunner.Queue, Threads: 3) { Sweep = Sweep });
    }

    private static Task Sweep(IServiceProvider services) => services.GetRequiredService<LmsRunner>().Sweep();
}
