using System.Text.Json;
using System.Text.Json.Serialization;
using Grader.Courses;
using Grader.Courses.Data;
using Grader.Courses.Logging;
using Grader.Courses.Lti.Protocol;
using Grader.Web.Api;
using Grader.Web.Authentication;
using Grader.Web.Http;
using Hangfire;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Identity;

namespace Grader.Web.Hosting;

/// <summary>Puts the web service together.</summary>
internal static class WebService
{
    private const int MostFormFields = 60_000;

    public static WebApplication Build(CourseServices courses, ServiceOptions options)
    {
        var builder = CreateBuilder(options.Urls);
        var services = builder.Services;
        services.AddSingleton(options);
        courses.AddTo(services, options.Worker).AddSignInManager();
        AddCookieProtection(services);
        services.AddSecurity(options);
        services.AddSingleton<LoginCookies>();
        services.AddScoped<LaunchSignIn>();
        AddPages(services);
        AddApi(services);
        services.AddHangfire(hangfire => hangfire.UseLogProvider(LogSetup.ForHangfire));

        var app = builder.Build();
        UseMiddleware(app, options);
        MapHealthChecks(app);
        MapRoutes(app);
        return app;
    }

    // An empty builder is used so that the service reads no file from the working folder, and no setting that is not documented.
    private static WebApplicationBuilder CreateBuilder(string urls)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ApplicationName = typeof(WebService).Assembly.GetName().Name, ContentRootPath = AppContext.BaseDirectory }
        );
        builder.WebHost.UseKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = UploadedFiles.LimitInBytes;
        });
        builder.WebHost.UseUrls(urls);
        return builder;
    }

    private static void AddCookieProtection(IServiceCollection services)
    {
        // The key loader must start before the hosted service that AddDataProtection adds, because that service loads the keys too.
        services.AddHostedService<DataProtectionKeyLoader>();
        services.AddDataProtection().SetApplicationName("grader").PersistKeysToDbContext<CourseDb>();
    }

    private static void AddPages(IServiceCollection services)
    {
        services.Configure<FormOptions>(form =>
        {
            form.ValueLengthLimit = UploadedFiles.LimitInBytes;
            form.ValueCountLimit = MostFormFields;
        });
        services.AddAntiforgery(antiforgery => antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);
        services
            .AddRazorPages(pages =>
            {
                pages.Conventions.AddPageRoute("/Templates/Editor", "/courses/{id:guid}/new-template");
                pages.Conventions.AddPageRoute("/Lti/Platform", "/admin/lms/new");
            })
            .AddMvcOptions(mvc =>
            {
                mvc.SuppressImplicitRequiredAttributeForNonNullableReferenceTypes = true;
                mvc.MaxModelBindingCollectionSize = MostFormFields;
            });
    }

    private static void AddApi(IServiceCollection services)
    {
        services.AddProblemDetails();
        services.AddOpenApi(openApi => openApi.AddDocumentTransformer((document, _, _) => OpenApiDescriptions.DescribeService(document)));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false));
        });
    }

    // A request passes through these in order.
    private static void UseMiddleware(WebApplication app, ServiceOptions options)
    {
        var requestLog = ActivatorUtilities.CreateInstance<RequestLog>(app.Services);
        app.Use(requestLog.Write);
        app.Use((context, next) => HardeningMiddleware.Harden(context, next, options));
        app.Use(FailureMiddleware.Explain);
        app.UseRouting();
        app.Use(requestLog.NoteRoute);
        app.UseAuthentication();
        app.UseRateLimiter();
        app.UseAuthorization();
        app.Use(Security.SetCaller);
    }

    private static void MapHealthChecks(WebApplication app)
    {
        app.MapGet("/health", async (CourseDb db) =>
                await db.Database.CanConnectAsync() ? Results.Text("ok") : Results.Text("The database is away.", statusCode: 503)
            )
            .AllowAnonymous()
            .DisableRateLimiting()
            .ExcludeFromDescription();
        app.MapGet("/ready", Readiness.Answer).AllowAnonymous().DisableRateLimiting().ExcludeFromDescription();
    }

    private static void MapRoutes(WebApplication app)
    {
        app.MapGet("/lti/jwks", (ToolKeys keys) => keys.Published()).AllowAnonymous().ExcludeFromDescription();
        app.MapOpenApi().AllowAnonymous();
        app.MapAssets();
        app.MapApi();

        // The API takes no cookies, so the downloads that pages link to are mapped again outside it.
        app.MapGroup("/assignments/{id:guid}").ExcludeFromDescription().MapDownloads(forPages: true);
        app.MapGroup("/courses/{id:guid}").ExcludeFromDescription().MapTemplateDownload();

        app.MapHangfireDashboardWithAuthorizationPolicy(
            Security.AdministratorsPolicy,
            "/hangfire",
            new() { DisplayStorageConnectionString = false, IsReadOnlyFunc = _ => true },
            app.Services.GetRequiredService<JobStorage>()
        );
        app.MapRazorPages();
    }
}
