using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses.Corrections;

/// <summary>Registers the classes for regrades and overrides, and the jobs that preview and apply a regrade.</summary>
internal static class CorrectionServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddScoped<Regrades>();
        services.AddScoped<RegradePreviewer>();
        services.AddScoped<Adjustments>();
        services.AddSingleton(new JobHandler(JobKind.PreviewRegrade, Preview));
        services.AddSingleton(new JobHandler(JobKind.Regrade, Regrade));
    }

    private static async Task Preview(RunningJob job)
    {
        var moves = await job.Service<RegradePreviewer>().FindMoves(job.Seat, job.Input<RegradePlan>(), job.Progress);
        await job.SaveOutput(JsonSerializer.SerializeToUtf8Bytes(moves));
    }

    private static Task Regrade(RunningJob job) => job.Service<Regrades>().Run(job.Seat, job.Progress);
}
