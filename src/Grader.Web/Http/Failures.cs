using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Input;

namespace Grader.Web.Http;

/// <summary>Why a request failed, in words for whoever made it.</summary>
internal sealed record Failure(int Status, string Reason);

/// <summary>Puts an exception or an HTTP status into words. They never hold a stack trace.</summary>
internal static class Failures
{
    /// <summary>The failure that an exception stands for; null if the service does not expect it.</summary>
    public static Failure? Expected(Exception? error) =>
        error switch
        {
            Refusal refusal => new(refusal.Status, refusal.Message),
            InputException input => new(400, input.Message),
            BadHttpRequestException { StatusCode: 413 } => OfStatus(413),
            BadHttpRequestException { InnerException: JsonException json } => OfUnreadableJson(json),
            BadHttpRequestException badRequest => new(badRequest.StatusCode, badRequest.Message),
            _ when DatabaseOutages.IsUnwritable(error) => new(503, $"{DatabaseOutages.Unwritable} Then send this again."),
            _ when DatabaseOutages.IsAway(error) => new(
                503,
                "The database is away for the moment. Try again shortly: what you typed is kept."
            ),
            _ => null,
        };

    /// <summary>A failure of which nothing is known but its status.</summary>
    public static Failure OfStatus(int status)
    {
        var reason = status switch
        {
            400 => "The request could not be read, or its form was out of date. Go back, reload the page and try again.",
            401 => "Send an API token, as Authorization: Bearer TOKEN. It may have been revoked.",
            404 => Refusal.NotFound().Message,
            413 => $"That is larger than the limit of {UploadedFiles.LimitInMegabytes} MB.",
            415 => "Send the body as application/json.",
            429 => "Too many requests. Wait a minute.",
            >= 500 => "Something went wrong here, and it has been logged for the operator.",
            _ => "This request is not possible here.",
        };
        return new Failure(status, reason);
    }

    private static Failure OfUnreadableJson(JsonException error) =>
        new(400, $"The JSON cannot be read at {error.Path}: it is malformed, a field is missing, or a value has the wrong type.");
}
