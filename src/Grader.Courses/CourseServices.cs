using Grader.Rendering;
using Hangfire;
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
        typeof(EarlierSignIns),
        typeof(Quotas),
        typeof(FormReceipts),
        typeof(Invitations),
        typeof(Mailer),
        typeof(AssignmentEditor),
        typeof(EditEffects),
        typeof(Publisher),
        typeof(VariantStore),
        typeof(Extensions),
        typeof(ExtensionEditor),
        typeof(KeyRelease),
        typeof(Overviews),
        typeof(Printing),
        typeof(Submitter),
        typeof(Scores),
        typeof(PaperAnswers),
        typeof(PaperUploads),
        typeof(GradeFiles),
        typeof(Workbook),
        typeof(AnswerMarker),
        typeof(BelatedCredit),
        typeof(Replayer),
        typeof(Regrades),
        typeof(Adjustments),
        typeof(ChangeLog),
        typeof(Copier),
        typeof(TemplateShelf),
        typeof(TemplateTrials),
        typeof(Insights),
        typeof(JobQueue),
        typeof(JobRunner),
        typeof(SingleSignOn),
        typeof(PlatformBook),
        typeof(DynamicRegistration),
        typeof(ToolKeys),
        typeof(LaunchCheck),
        typeof(Arrivals),
        typeof(DeepLinks),
        typeof(LmsColumns),
        typeof(LmsPeople),
        typeof(LmsScores),
        typeof(LmsServices),
        typeof(LmsRunner),
        typeof(ScorePlanner),
        typeof(ScoreSender),
        typeof(CourseSync),
    ];

    /// <summary>Of the program's own lines only. Below a warning, the framework's hold paths and queries.</summary>
    public LogLevel LogLevel { get; init; } = LogLevel.Warning;

    public IdentityBuilder AddTo(IServiceCollection services, bool worker)
    {
        services.AddLogging(Logs.Configure).AddLogging(logging => logging.AddFilter("Grader", LogLevel));
        services
            .AddMemoryCache()
            .AddSingleton(Storage)
            .AddSingleton(Typesetter)
            .AddSingleton(Mail)
            .AddSingleton(Clock)
            .AddSingleton<Html>()
            .AddSingleton<Turns>()
            .AddSingleton<Rush>()
            .AddSingleton<PlatformHttp>()
            .AddSingleton<PlatformKeys>()
            .AddSingleton<VariantStore.Recent>()
            .AddSingleton<AssignmentTexts>();
        services
            .AddSingleton(_ => Storage.OpenQueue())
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
}
