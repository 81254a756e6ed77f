using Grader.Web.Http;
using Microsoft.Extensions.Logging;

namespace Grader.Web.Hosting;

/// <summary>Answers every failed request with its reason: as problem details for the API, or as a page for a person.</summary>
internal static partial class FailureMiddleware
{
    private const string RetryAfterSeconds = "30";

    public static async Task Explain(HttpContext context, RequestDelegate next)
    {
        var failure = await RunRequest(context, next);
        if (failure is null)
        {
            return;
        }

        var isTemporary = failure.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable;
        if (isTemporary)
        {
            context.Response.Headers.RetryAfter = RetryAfterSeconds;
        }

        if (context.Request.IsApi())
        {
            await Results.Problem(failure.Reason, statusCode: failure.Status).ExecuteAsync(context);
        }
        else if (isTemporary)
        {
            // The error page needs the database and counts against the rate limit, so a 429 or a 503 is sent as plain text.
            await Results.Text(failure.Reason, statusCode: failure.Status).ExecuteAsync(context);
        }
        else
        {
            await ShowErrorPage(context, next, failure);
        }
    }

    /// <returns>The failure that is still to be explained; null if the request has had its reply.</returns>
    private static async Task<Failure?> RunRequest(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            var failedWithoutBody = context.Response is { HasStarted: false, StatusCode: >= 400, ContentType: null };
            return failedWithoutBody ? Failures.OfStatus(context.Response.StatusCode) : null;
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            context.Response.Clear();
            var failure = Failures.Expected(error) ?? Failures.OfStatus(500);
            if (failure.Status >= 500)
            {
                LogFailure(context.RequestServices.GetRequiredService<ILogger<Failure>>(), error, context.GetEndpoint()?.DisplayName);
            }

            return failure;
        }
    }

    /// <summary>Turns the request into a plain GET of the error page, and runs it again.</summary>
    private static Task ShowErrorPage(HttpContext context, RequestDelegate next, Failure failure)
    {
        context.Items[typeof(Failure)] = failure;
        context.SetEndpoint(null);

        var request = context.Request;
        request.RouteValues.Clear();
        request.Path = "/error";
        request.QueryString = default;
        request.Method = HttpMethods.Get;
        request.ContentType = null;
        request.Form = FormCollection.Empty;
        return next(context);
    }

    [LoggerMessage(LogLevel.Error, "{Endpoint} failed.")]
    private static partial void LogFailure(ILogger logger, Exception error, string? endpoint);
}
