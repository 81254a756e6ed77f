using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Auditing;
using Grader.Courses.Corrections;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Forms;
using Grader.Courses.Jobs;
using Grader.Courses.Logging;
using Grader.Courses.Lti;
using Grader.Courses.Mail;
using Grader.Courses.People;
using Grader.Courses.Statistics;
using Grader.Courses.Submissions;
using Grader.Courses.Templates;
using Grader.Courses.Uploads;
using Grader.Courses.Variants;
using Grader.Rendering;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Grader.Courses;

/// <summary>What a process needs to work on courses, whether it serves pages, runs jobs or does one thing for the operator.</summary>
internal sealed record CourseServices(Storage Storage, Typesetter Typesetter, MailSettings Mail, IClock Clock)
{
    public const int ShortestPassword = 10;

    /// <summary>
    /// The log level for the program's own messages only. The framework's level is not lowered, because its messages below Warning contain
    /// request paths and queries.
    /// </summary>
    public LogLevel LogLevel { get; init; } = LogLevel.Warning;

    public IdentityBuilder AddTo(IServiceCollection services, bool worker)
    {
        services.AddLogging(LogSetup.Configure).AddLogging(logging => logging.AddFilter("Grader", LogLevel));
        AddSharedServices(services);
        AccountServices.AddTo(services);
        JobServices.AddTo(services);
        SubmissionServices.AddTo(services);
        PaperServices.AddTo(services);
        TemplateServices.AddTo(services);
        PeopleServices.AddTo(services);
        AssignmentServices.AddTo(services);
        CorrectionServices.AddTo(services);
        services.AddScoped<ClassStatistics>();
        LtiServices.AddTo(services);
        if (worker)
        {
            services.AddHostedService<Worker>();
        }

        return services
            .AddIdentityCore<Account>(identity =>
            {
                // Length makes a password strong, and rules about its characters do not (NIST SP 800-63B).
                identity.Password = new()
                {
                    RequiredLength = ShortestPassword,
                    RequiredUniqueChars = 4,
                    RequireDigit = false,
                    RequireLowercase = false,
                    RequireUppercase = false,
                    RequireNonAlphanumeric = false,
                };
                identity.Lockout = new() { MaxFailedAccessAttempts = 10, DefaultLockoutTimeSpan = TimeSpan.FromMinutes(5) };
                identity.User.AllowedUserNameCharacters = "";
            })
            .AddEntityFrameworkStores<CourseDb>();
    }

    private void AddSharedServices(IServiceCollection services)
    {
        services.AddMemoryCache();
        services.AddSingleton(Storage);
        services.AddSingleton(Typesetter);
        services.AddSingleton(Mail);
        services.AddSingleton(Clock);
        services.AddSingleton<Html>();
        services.AddSingleton<PreviewThrottle>();
        services.AddSingleton<VariantStore.Recent>();
        services.AddSingleton<AssignmentTexts>();
        services.AddScoped<CourseDb>();
        services.AddScoped<DeadlineExtensions>();
        services.AddScoped<ChangeLog>();
        services.AddScoped<FormReceipts>();
        services.AddScoped<VariantStore>();
    }
}
