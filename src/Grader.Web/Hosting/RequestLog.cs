using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Grader.Web;

/// <summary>A line for each request. It names the route's pattern, as a path can hold a join link and a query an answer.</summary>
internal sealed partial class RequestLog(ILogger<RequestLog> log)
{
    private const string Route = "route";

    public async Task Write(HttpContext context, RequestDelegate next)
    {
        var (start, method) = (Stopwatch.GetTimestamp(), context.Request.Method);
        await next(context);
        if (log.IsEnabled(LogLevel.Information))
        {
            var (route, milliseconds, account) = (
                context.Items[Route] as string,
                Math.Round(Stopwatch.GetElapsedTime(start).TotalMilliseconds, 1),
                context.User.AccountId()
            );
            method = method is "GET" or "HEAD" or "POST" or "PUT" or "DELETE" ? method : "OTHER";
            LogRequest(log, method, route, context.Response.StatusCode, milliseconds, account);
        }
    }

    /// <summary>Follows routing. A failed request is routed again, to its error page, and the first route is the one to keep.</summary>
    public Task NoteRoute(HttpContext context, RequestDelegate next)
    {
        if (log.IsEnabled(LogLevel.Information))
        {
            context.Items.TryAdd(Route, context.GetEndpoint() is RouteEndpoint found ? "/" + found.RoutePattern.RawText?.Trim('/') : null);
        }

        return next(context);
    }

    [LoggerMessage(LogLevel.Information, "{Method} {Route} gave {Status} in {Milliseconds} ms to {Account}.")]
    private static partial void LogRequest(ILogger logger, string method, string? route, int status, double milliseconds, Guid? account);
}
