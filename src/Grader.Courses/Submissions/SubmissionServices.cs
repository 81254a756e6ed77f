using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses;

/// <summary>Registers the classes that take, mark and score answers, and the job that marks an upload.</summary>
internal static class SubmissionServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddScoped<Submitter>();
        services.AddScoped<Scores>();
        services.AddScoped<PaperAnswers>();
        services.AddScoped<PaperUploads>();
        services.AddScoped<GradeFiles>();
        services.AddScoped<Workbook>();
        services.AddScoped<AnswerMarker>();
        services.AddScoped<BelatedCredit>();
        services.AddScoped<Replayer>();
        services.AddSingleton(new JobHandler(JobKind.MarkUpload, MarkUpload) { RetriedBy = Role.Assistant });
    }

    private static Task MarkUpload(RunningJob job) =>
        job.Service<PaperAnswers>().Run(job.Seat, job.Row.Id, job.Input<AnswerUpload>(), job.Progress);
}
