using System.Net;
using System.Threading.RateLimiting;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Web.Authentication;
using Grader.Web.Http;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Grader.Web.Hosting;

/// <summary>Sets up how a caller is recognised, who must be signed in, and how many requests each may make.</summary>
internal static class Security
{
    public const string AdministratorsPolicy = "administrators";

    private const string TokenOrCookieScheme = "either";

    /// <summary>
    /// Callers who are not signed in are limited by IP address.
    /// A whole campus may share one address, so an address gets the allowance of this many people.
    /// </summary>
    private const int PeoplePerAddress = 10;

    public static void AddSecurity(this IServiceCollection services, ServiceOptions options)
    {
        AddSignIn(services, options.OpenId);
        services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build())
            .AddPolicy(AdministratorsPolicy, policy => policy.RequireAssertion(IsAdministrator));
        services.AddRateLimiter(limiter =>
        {
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, object>(context => RateLimitFor(context, options));
            limiter.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
        });
    }

    /// <summary>Middleware that tells the request's <see cref="Caller"/> which account is signed in.</summary>
    public static Task SetCaller(HttpContext context, RequestDelegate next)
    {
        context.RequestServices.GetRequiredService<Caller>().AccountId = context.User.AccountId() ?? Guid.Empty;
        return next(context);
    }

    private static void AddSignIn(IServiceCollection services, OpenIdSettings? openId)
    {
        services
            .AddAuthentication(TokenOrCookieScheme)
            .AddPolicyScheme(TokenOrCookieScheme, displayName: null, scheme => scheme.ForwardDefaultSelector = SchemeFor)
            .AddScheme<AuthenticationSchemeOptions, ApiTokenHandler>(ApiTokenHandler.SchemeName, configureOptions: null)
            .AddIdentityCookies();
        if (openId is not null)
        {
            services.AddOpenId(openId);
        }

        services.ConfigureApplicationCookie(cookie =>
        {
            cookie.LoginPath = "/signin";
            cookie.ExpireTimeSpan = TimeSpan.FromHours(12);
            cookie.Cookie.Name = "grader";
            cookie.Events.OnRedirectToAccessDenied = _ => throw Refusal.Forbidden("Only an administrator can see this.");
        });
        services.Configure<SecurityStampValidatorOptions>(stamp => stamp.ValidationInterval = TimeSpan.FromMinutes(1));
    }

    // The API takes only tokens and the pages only cookies, so no other site can make a browser call the API.
    private static string SchemeFor(HttpContext context) =>
        context.Request.IsApi() ? ApiTokenHandler.SchemeName : IdentityConstants.ApplicationScheme;

    private static async Task<bool> IsAdministrator(AuthorizationHandlerContext context)
    {
        if (context.Resource is not HttpContext http || context.User.AccountId() is not { } id)
        {
            return false;
        }

        var db = http.RequestServices.GetRequiredService<CourseDb>();
        return await db.Users.AnyAsync(account => account.Id == id && account.IsAdministrator);
    }

    private static RateLimitPartition<object> RateLimitFor(HttpContext context, ServiceOptions options)
    {
        var accountOrAddress = (object?)context.User.AccountId() ?? context.Connection.RemoteIpAddress ?? IPAddress.None;
        return RateLimitPartition.GetFixedWindowLimiter(accountOrAddress, key => Allowance(options, isAccount: key is Guid));
    }

    private static FixedWindowRateLimiterOptions Allowance(ServiceOptions options, bool isAccount)
    {
        var people = isAccount ? 1 : PeoplePerAddress;
        return new() { Window = TimeSpan.FromMinutes(1), PermitLimit = options.RequestsPerMinute * people };
    }
}
