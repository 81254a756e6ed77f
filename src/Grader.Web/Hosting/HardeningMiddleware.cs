using Grader.Web.Http;

namespace Grader.Web.Hosting;

/// <summary>
/// Settles which address a request was sent to, and gives every reply the headers that limit what a browser does with it.
/// </summary>
internal static class HardeningMiddleware
{
    private const string HttpsOnlyFor180Days = "max-age=15552000";

    private const string BasePolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'";

    /// <summary>An LMS may show these in a frame. None of them acts for whoever is signed in.</summary>
    private static readonly string[] FramedPaths = ["/lti/login", "/lti/launch", "/lti/register"];

    /// <summary>The forms on these pages lead to an LMS or an OpenID provider, and on through its redirects.</summary>
    private static readonly string[] PathsWithOutwardForms = ["/lti/login", "/lti/continue", "/join"];

    public static Task Harden(HttpContext context, RequestDelegate next, ServiceOptions options)
    {
        // The public address comes from the operator, so no forwarded header needs to be trusted.
        if (options.PublicUrl is { } url)
        {
            context.Request.Scheme = url.Scheme;
            context.Request.Host = new HostString(url.Authority);
        }

        // The path is saved now, because a failed request's path is later changed to that of the error page.
        var requestedPath = context.Request.Path;
        if (IsUnderAny(requestedPath, FramedPaths))
        {
            context.AllowFraming();
        }

        context.Response.OnStarting(() =>
        {
            AddHeaders(context, requestedPath);
            return Task.CompletedTask;
        });

        // The demo lets anyone in, so it checks the host name: another site could point its own name at 127.0.0.1.
        if (options.Demo && !Loopback.Includes(context.Request.Host.Host))
        {
            return Results.Text("The demo answers only on localhost.", statusCode: 400).ExecuteAsync(context);
        }

        return next(context);
    }

    private static void AddHeaders(HttpContext context, PathString requestedPath)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentSecurityPolicy(context, requestedPath);
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        if (headers.CacheControl.Count == 0)
        {
            headers.CacheControl = "no-store";
        }

        if (context.Request.IsHttps)
        {
            headers.StrictTransportSecurity = HttpsOnlyFor180Days;
        }
    }

    private static string ContentSecurityPolicy(HttpContext context, PathString requestedPath)
    {
        var formRule = IsUnderAny(requestedPath, PathsWithOutwardForms) ? "" : "; form-action 'self'";
        var frameRule = context.MayBeFramed() ? "" : "; frame-ancestors 'none'";
        var policy = BasePolicy + formRule + frameRule;

        // Hangfire's own pages use inline styles.
        if (context.Request.Path.StartsWithSegments("/hangfire"))
        {
            return policy.Replace("style-src 'self'", "style-src 'self' 'unsafe-inline'", StringComparison.Ordinal);
        }

        return policy;
    }

    private static bool IsUnderAny(PathString path, string[] prefixes) => prefixes.Any(prefix => path.StartsWithSegments(prefix));
}
