using System.Text.Json;
using System.Text.Json.Serialization;
using Hangfire;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Identity;

namespace Grader.Web;

/// <param name="PublicUrl">The address that people use, where a proxy stands in front.</param>
/// <param name="Demo">Whether anyone may enter as one of the demo's people.</param>
/// <param name="Passwords">Whether people may sign in with passwords, as well as through <paramref name="OpenId"/> or an LMS.</param>
internal sealed record ServiceOptions(
    string Urls,
    Uri? PublicUrl = null,
    bool Worker = true,
    bool Demo = false,
    int RequestsPerMinute = 6000,
    OpenIdSettings? OpenId = null,
    bool Passwords = true
);

/// <summary>Puts the web service together.</summary>
internal static class Service
{
    public const int LargestUpload = 16 << 20;

    public static WebApplication Build(CourseServices courses, ServiceOptions options)
    {
        // Nothing is read from the working folder, and no setting but those that are documented.
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ApplicationName = typeof(Service).Assembly.GetName().Name, ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrel(kestrel => (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, LargestUpload))
            .UseUrls(options.Urls);
        var services = builder.Services.AddSingleton(options);
        courses.AddTo(services, options.Worker).AddSignInManager();

        // It must start before the service that AddDataProtection adds, which loads the keys too.
        services.AddHostedService<FirstKey>();
        services.AddDataProtection().SetApplicationName("grader").PersistKeysToDbContext<CourseDb>();
        services.AddSecurity(options);
        services.AddSingleton<LoginCookies>().AddScoped<Doorway>();
        services.Configure<FormOptions>(form => (form.ValueLengthLimit, form.ValueCountLimit) = (LargestUpload, 60_000));
        services.AddAntiforgery(antiforgery => antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);
        services
            .AddRazorPages(pages =>
                pages
                    .Conventions.AddPageRoute("/Templates/Editor", "/courses/{id:guid}/new-template")
                    .AddPageRoute("/Lti/Platform", "/admin/lms/new")
            )
            .AddMvcOptions(mvc =>
                (mvc.SuppressImplicitRequiredAttributeForNonNullableReferenceTypes, mvc.MaxModelBindingCollectionSize) = (true, 60_000)
            );
        services.AddProblemDetails().AddOpenApi(openApi => openApi.AddDocumentTransformer(ApiRoutes.Describe));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false));
        });
        services.AddHangfire(hangfire => hangfire.UseLogProvider(Logs.ForHangfire));

        var app = builder.Build();
        var requests = ActivatorUtilities.CreateInstance<RequestLog>(app.Services);
        app.Use(requests.Write);
        app.Use((context, next) => Security.Harden(context, next, options));
        app.Use(Failures.Explain);
        app.UseRouting().Use(requests.NoteRoute).UseAuthentication().UseRateLimiter().UseAuthorization().Use(Security.NameCaller);
        app.MapGet("/health", async (CourseDb db) =>
                await db.Database.CanConnectAsync() ? Results.Text("ok") : Results.Text("The database is away.", statusCode: 503)
            )
            .AllowAnonymous()
            .DisableRateLimiting()
            .ExcludeFromDescription();
        app.MapGet("/ready", Readiness.Answer).AllowAnonymous().DisableRateLimiting().ExcludeFromDescription();
        app.MapGet("/lti/jwks", (ToolKeys keys) => keys.Published()).AllowAnonymous().ExcludeFromDescription();
        app.MapOpenApi().AllowAnonymous();
        app.MapAssets();
        app.MapApi();
        app.MapGroup("/assignments/{id:guid}").ExcludeFromDescription().MapDownloads(forPages: true);
        app.MapGroup("/courses/{id:guid}").ExcludeFromDescription().MapTemplateDownload();
        app.MapHangfireDashboardWithAuthorizationPolicy(
            Security.Administrators,
            "/hangfire",
            new() { DisplayStorageConnectionString = false, IsReadOnlyFunc = _ => true },
            app.Services.GetRequiredService<JobStorage>()
        );
        app.MapRazorPages();
        return app;
    }

    /// <summary>The service's address as this request knows it, for links that leave the browser.</summary>
    public static string Origin(this HttpRequest request) => $"{request.Scheme}://{request.Host}";
}
