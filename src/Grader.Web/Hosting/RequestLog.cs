using System.Diagnostics;
using Grader.Web.Http;
using Microsoft.Extensions.Logging;

namespace Grader.Web.Hosting;

/// <summary>
/// Logs a line for each request. The line gives the route's pattern and not the URL,
/// because a path can hold a join link's secret and a query can hold a student's answer.
/// </summary>
internal sealed partial class RequestLog(ILogger<RequestLog> log)
{
    private const string RouteKey = "route";

    public async Task Write(HttpContext context, RequestDelegate next)
    {
        var start = Stopwatch.GetTimestamp();

        // The method is saved now, because a failed request is later turned into a GET of the error page.
        var method = context.Request.Method;
        await next(context);
        if (log.IsEnabled(LogLevel.Information))
        {
            var knownMethod = method is "GET" or "HEAD" or "POST" or "PUT" or "DELETE" ? method : "OTHER";
            var route = context.Items[RouteKey] as string;
            var milliseconds = Math.Round(Stopwatch.GetElapsedTime(start).TotalMilliseconds, 1);
            var account = context.User.AccountId();
            LogRequest(log, knownMethod, route, context.Response.StatusCode, milliseconds, account);
        }
    }

    /// <summary>
    /// Runs just after routing. A failed request is routed again, to its error page, and the first route is the one to keep.
    /// </summary>
    public Task NoteRoute(HttpContext context, RequestDelegate next)
    {
        if (log.IsEnabled(LogLevel.Information))
        {
            var route = context.GetEndpoint() is RouteEndpoint endpoint ? "/" + endpoint.RoutePattern.RawText?.Trim('/') : null;
            context.Items.TryAdd(RouteKey, route);
        }

        return next(context);
    }

    [LoggerMessage(LogLevel.Information, "{Method} {Route} gave {Status} in {Milliseconds} ms to {Account}.")]
    private static partial void LogRequest(ILogger logger, string method, string? route, int status, double milliseconds, Guid? account);
}
