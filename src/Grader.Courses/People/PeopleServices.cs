using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Mail;
using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses.People;

/// <summary>Registers the classes for courses and their people, and the job that mails join links.</summary>
internal static class PeopleServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddScoped<CourseEditor>();
        services.AddScoped<Enrolment>();
        services.AddScoped<EarlierSignIns>();
        services.AddScoped<Quotas>();
        services.AddScoped<Invitations>();
        services.AddScoped<Mailer>();
        services.AddSingleton(new JobHandler(JobKind.SendLinks, MailLinks));
    }

    private static Task MailLinks(RunningJob job) => job.Service<Mailer>().Run(job.Asker, job.Row, job.Input<LinkMailing>(), job.Progress);
}
