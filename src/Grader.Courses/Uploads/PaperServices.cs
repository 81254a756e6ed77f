using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses.Uploads;

/// <summary>Registers the classes for answers from paper, and the job that marks an upload.</summary>
internal static class PaperServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddScoped<AnswerUploadReader>();
        services.AddScoped<PaperAnswers>();
        services.AddScoped<PaperUploads>();
        services.AddSingleton(new JobHandler(JobKind.MarkUpload, MarkUpload) { RetriedBy = Role.Assistant });
    }

    private static Task MarkUpload(RunningJob job) =>
        job.Service<PaperAnswers>().Run(job.Seat, job.Row.Id, job.Input<AnswerUpload>(), job.Progress);
}
