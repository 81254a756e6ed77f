using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses.Submissions;

/// <summary>Registers the classes that take, mark and score answers.</summary>
internal static class SubmissionServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddScoped<Submitter>();
        services.AddScoped<SubmissionBuilder>();
        services.AddScoped<Scores>();
        services.AddScoped<GradeFiles>();
        services.AddScoped<ProblemViews>();
        services.AddScoped<AnswerMarker>();
        services.AddScoped<BelatedCredit>();
        services.AddScoped<SubmissionReplayer>();
    }
}
