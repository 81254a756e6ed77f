using System.Net;
using System.Security.Claims;
using System.Text.Encodings.Web;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Grader.Web;

/// <summary>Who the caller is, and the guards that every request passes.</summary>
internal static class Security
{
    public const string Administrators = "administrators";

    private const string Either = "either";
    private const string Bearer = "bearer";
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'";

    /// <summary>An LMS may show these in a frame. None of them acts for whoever is signed in.</summary>
    private static readonly string[] Framed = ["/lti/login", "/lti/launch", "/lti/register"];

    /// <summary>The forms of these lead to an LMS or an OpenID provider, and on through its redirects.</summary>
    private static readonly string[] Leaving = ["/lti/login", "/lti/continue", "/join"];

    public static bool MayBeFramed(this HttpContext context) => context.Items.ContainsKey(Framed);

    /// <summary>Whether this page answers one of our own forms. An LMS's launch is a form too, but its address is no page.</summary>
    public static bool IsFormReply(this HttpContext context) => HttpMethods.IsPost(context.Request.Method) && !context.MayBeFramed();

    public static bool IsApi(this HttpRequest request) => request.Path.StartsWithSegments("/api");

    public static Guid? AccountId(this ClaimsPrincipal user) =>
        Guid.TryParse(user.FindFirstValue(ClaimTypes.NameIdentifier), out var id) ? id : null;

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address);

    public static void AddSecurity(this IServiceCollection services, ServiceOptions options)
    {
        // The API takes only tokens and the pages only cookies, so no other site can make a browser call the API.
        services
            .AddAuthentication(Either)
            .AddPolicyScheme(Either, null, either =>
                either.ForwardDefaultSelector = context => context.Request.IsApi() ? Bearer : IdentityConstants.ApplicationScheme
            )
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(Bearer, null)
            .AddIdentityCookies();
        if (options.OpenId is { } provider)
        {
            services.AddOpenId(provider);
        }

        services.ConfigureApplicationCookie(cookie =>
        {
            (cookie.LoginPath, cookie.ExpireTimeSpan, cookie.Cookie.Name) = ("/signin", TimeSpan.FromHours(12), "grader");
            cookie.Events.OnRedirectToAccessDenied = _ => throw Refusal.Forbidden("Only an administrator can see this.");
        });
        services.Configure<SecurityStampValidatorOptions>(stamp => stamp.ValidationInterval = TimeSpan.FromMinutes(1));
        services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build())
            .AddPolicy(Administrators, policy => policy.RequireAssertion(IsAdministrator));

        // A whole campus may share one address, so those who are not signed in get ten people's allowance.
        services.AddRateLimiter(limiter =>
        {
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, object>(context =>
                RateLimitPartition.GetFixedWindowLimiter(
                    (object?)context.User.AccountId() ?? context.Connection.RemoteIpAddress ?? IPAddress.None,
                    who => new() { Window = TimeSpan.FromMinutes(1), PermitLimit = options.RequestsPerMinute * (who is Guid ? 1 : 10) }
                )
            );
            limiter.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
        });
    }

    public static Task Harden(HttpContext context, RequestDelegate next, ServiceOptions options)
    {
        // The public address comes from the operator, so no forwarded header needs to be trusted.
        if (options.PublicUrl is { } url)
        {
            (context.Request.Scheme, context.Request.Host) = (url.Scheme, new HostString(url.Authority));
        }

        var path = context.Request.Path;
        if (Framed.Any(start => path.StartsWithSegments(start)))
        {
            context.Items[Framed] = true;
        }

        context.Response.OnStarting(() =>
        {
            var headers = context.Response.Headers;
            var policy =
                Policy
                + (Leaving.Any(start => path.StartsWithSegments(start)) ? "" : "; form-action 'self'")
                + (context.MayBeFramed() ? "" : "; frame-ancestors 'none'");

            // Hangfire's own pages use inline styles.
            headers.ContentSecurityPolicy = context.Request.Path.StartsWithSegments("/hangfire")
                ? policy.Replace("style-src 'self'", "style-src 'self' 'unsafe-inline'", StringComparison.Ordinal)
                : policy;
            (headers.XContentTypeOptions, headers["Referrer-Policy"]) = ("nosniff", "same-origin");
            headers.CacheControl = headers.CacheControl.Count > 0 ? headers.CacheControl : "no-store";
            headers.StrictTransportSecurity = context.Request.IsHttps
                ? "max-age=15552000"
                : default(Microsoft.Extensions.Primitives.StringValues);
            return Task.CompletedTask;
        });

        // Another site's name can be pointed at 127.0.0.1, and the demo lets anyone in.
        return options.Demo && !IsLoopback(context.Request.Host.Host)
            ? Results.Text("The demo answers only on localhost.", statusCode: 400).ExecuteAsync(context)
            : next(context);
    }

    public static Task NameCaller(HttpContext context, RequestDelegate next)
    {
        context.RequestServices.GetRequiredService<Caller>().AccountId = context.User.AccountId() ?? Guid.Empty;
        return next(context);
    }

    private static async Task<bool> IsAdministrator(AuthorizationHandlerContext context) =>
        context.Resource is HttpContext http
        && context.User.AccountId() is { } id
        && await http.RequestServices.GetRequiredService<CourseDb>().Users.AnyAsync(account => account.Id == id && account.IsAdministrator);

    private sealed class TokenHandler(
        IOptionsMonitor<AuthenticationSchemeOptions> options,
        ILoggerFactory logger,
        UrlEncoder encoder,
        ApiTokens tokens
    ) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
    {
        protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
            Request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var token]
            && scheme.Equals(Bearer, StringComparison.OrdinalIgnoreCase)
            && await tokens.OwnerOf(token.Trim()) is { } owner
                ? AuthenticateResult.Success(
                    new(new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.NameIdentifier, $"{owner}")], Bearer)), Bearer)
                )
                : AuthenticateResult.NoResult();

        protected override Task HandleChallengeAsync(AuthenticationProperties properties)
        {
            Response.Headers.WWWAuthenticate = "Bearer";
            return base.HandleChallengeAsync(properties);
        }
    }
}
