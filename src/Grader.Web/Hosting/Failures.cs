using System.Text.Json;
using Grader.Input;
using Microsoft.Extensions.Logging;

namespace Grader.Web;

/// <summary>Why a request failed, in words for whoever made it.</summary>
internal sealed record Failure(int Status, string Reason);

/// <summary>Turns every failure into problem details for the API, or a page for a person. Neither ever holds a stack trace.</summary>
internal static partial class Failures
{
    public static Failure? Expected(Exception? error) =>
        error switch
        {
            Refusal refusal => new(refusal.Status, refusal.Message),
            InputException input => new(400, input.Message),
            BadHttpRequestException { StatusCode: 413 } => Bare(413),
            BadHttpRequestException { InnerException: JsonException json } => new(
                400,
                $"The JSON cannot be read at {json.Path}: it is malformed, a field is missing, or a value has the wrong type."
            ),
            BadHttpRequestException bad => new(bad.StatusCode, bad.Message),
            _ when Outages.IsUnwritable(error) => new(503, $"{Outages.Unwritable} Then send this again."),
            _ when Outages.IsAway(error) => new(503, "The database is away for the moment. Try again shortly: what you typed is kept."),
            _ => null,
        };

    public static async Task Explain(HttpContext context, RequestDelegate next)
    {
        Failure? failure;
        try
        {
            await next(context);
            failure = context.Response is { HasStarted: false, StatusCode: >= 400, ContentType: null }
                ? Bare(context.Response.StatusCode)
                : null;
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            context.Response.Clear();
            failure = Expected(error) ?? Bare(500);
            if (failure.Status >= 500)
            {
                LogFailure(context.RequestServices.GetRequiredService<ILogger<Failure>>(), error, context.GetEndpoint()?.DisplayName);
            }
        }

        if (failure is not null)
        {
            context.Response.Headers.RetryAfter = failure.Status is 429 or 503 ? "30" : context.Response.Headers.RetryAfter;
            await (context.Request.IsApi() || failure.Status is 429 or 503 ? Plain(context, failure) : Page(context, next, failure));
        }
    }

    // A page needs the database and counts against the rate limit, so those two failures get none.
    private static Task Plain(HttpContext context, Failure failure) =>
        (
            context.Request.IsApi()
                ? Results.Problem(failure.Reason, statusCode: failure.Status)
                : Results.Text(failure.Reason, statusCode: failure.Status)
        ).ExecuteAsync(context);

    private static Task Page(HttpContext context, RequestDelegate next, Failure failure)
    {
        context.Items[typeof(Failure)] = failure;
        context.SetEndpoint(null);
        context.Request.RouteValues.Clear();
        (context.Request.Path, context.Request.QueryString, context.Request.Method, context.Request.ContentType) = (
            "/error",
            default,
            HttpMethods.Get,
            null
        );
        context.Request.Form = FormCollection.Empty;
        return next(context);
    }

    private static Failure Bare(int status) =>
        new(
            status,
            status switch
            {
                400 => "The request could not be read, or its form was out of date. Go back, reload the page and try again.",
                401 => "Send an API token, as Authorization: Bearer TOKEN. It may have been revoked.",
                404 => Refusal.NotFound().Message,
                413 => $"That is larger than the limit of {Service.LargestUpload >> 20} MB.",
                415 => "Send the body as application/json.",
                429 => "Too many requests. Wait a minute.",
                >= 500 => "Something went wrong here, and it has been logged for the operator.",
                _ => "This request is not possible here.",
            }
        );

    [LoggerMessage(LogLevel.Error, "{Endpoint} failed.")]
    private static partial void LogFailure(ILogger logger, Exception error, string? endpoint);
}
