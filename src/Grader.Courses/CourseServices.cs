using Grader.Rendering;
using Hangfire;
using Hangfire.AspNetCore;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Grader.Courses;

/// <summary>What a process needs to work on courses, whether it serves pages, runs jobs or does one thing for the operator.</summary>
internal sealed record CourseServices(Storage Storage, Typesetter Typesetter, MailSettings Mail, IClock Clock)
{
    public const int ShortestPassword = 10;

    private static readonly Type[] Scoped =
    [
        typeof(CourseDb),
        typeof(Caller),
        typeof(Access),
        typeof(AccountBook),
        typeof(ApiTokens),
        typeof(JoinLinks),
        typeof(CourseBook),
        typeof(Enrolment),
        typeof(Invitations),
        typeof(Mailer),
        typeof(AssignmentEditor),
        typeof(VariantStore),
        typeof(Extensions),
        typeof(Overviews),
        typeof(Printing),
        typeof(Submitter),
        typeof(Scores),
        typeof(PaperAnswers),
        typeof(Workbook),
        typeof(JobQueue),
        typeof(JobRunner),
    ];

    public IdentityBuilder AddTo(IServiceCollection services, bool worker)
    {
        // Standard output is kept for results. EF Core would log each lost race for a row as an error, though it is handled.
        services.AddLogging(logging =>
            logging
                .ClearProviders()
                .SetMinimumLevel(LogLevel.Warning)
                .AddFilter("Microsoft.EntityFrameworkCore", LogLevel.Critical)
                .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
                .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
                .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        );
        services
            .AddMemoryCache()
            .AddSingleton(Storage)
            .AddSingleton(Typesetter)
            .AddSingleton(Mail)
            .AddSingleton(Clock)
            .AddSingleton<Html>()
            .AddSingleton<AssignmentTexts>();
        services
            .AddSingleton(OpenQueue)
            .AddSingleton<IBackgroundJobClient>(provider => new BackgroundJobClient(provider.GetRequiredService<JobStorage>()));
        Array.ForEach(Scoped, type => services.AddScoped(type));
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

    private JobStorage OpenQueue(IServiceProvider services)
    {
        Hangfire.Logging.LogProvider.SetCurrentLogProvider(new AspNetCoreLogProvider(services.GetRequiredService<ILoggerFactory>()));
        return Storage.OpenQueue();
    }
}
