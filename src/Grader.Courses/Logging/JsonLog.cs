using System.Data.Common;
using System.Net.Sockets;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using Npgsql;

namespace Grader.Courses.Logging;

/// <summary>
/// Writes each log entry as one line of JSON. The framework's own formatter is not used because it prints every exception's message, which
/// may quote what someone typed. Scopes are left out because a request's scope holds its path, and the path of a join link is as secret as
/// a password.
/// </summary>
internal sealed class JsonLog() : ConsoleFormatter(Title)
{
    public const string Title = "grader";

    private static readonly JsonSerializerOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var line = new JsonObject
        {
            ["time"] = DateTime.UtcNow,
            ["level"] = logEntry.LogLevel.ToString().ToLowerInvariant(),
            ["category"] = WithoutFolders(logEntry.Category),
            ["message"] = logEntry.Formatter(logEntry.State, null),
        };
        var fields = logEntry.State as IEnumerable<KeyValuePair<string, object?>> ?? [];
        foreach (var (name, value) in fields.Where(field => field.Key != "{OriginalFormat}"))
        {
            line.TryAdd(JsonNamingPolicy.SnakeCaseLower.ConvertName(name), ToJson(value));
        }

        if (logEntry.Exception is not null)
        {
            line["errors"] = ErrorsOf(logEntry.Exception);
        }

        textWriter.WriteLine(line.ToJsonString(Options));
    }

    private static JsonNode? ToJson(object? value) =>
        value switch
        {
            int whole => whole,
            double number when double.IsFinite(number) => number,
            _ => (JsonNode?)value?.ToString(),
        };

    private static JsonArray ErrorsOf(Exception outermost)
    {
        var errors = new JsonArray();
        for (var error = outermost; error is not null; error = error.InnerException)
        {
            var described = new JsonObject
            {
                ["type"] = error.GetType().FullName,
                ["message"] = MessageIfHarmless(error),
                ["stack"] = error.StackTrace,
            };
            errors.Add(described);
        }

        return errors;
    }

    // Messages from the database, the disk and the network do not quote what users typed, so they are safe to log. The exception is
    // PostgreSQL's error class 22, which quotes the faulty value.
    private static string? MessageIfHarmless(Exception error) =>
        error switch
        {
            PostgresException { SqlState: ['2', '2', ..] } data => data.SqlState,
            PostgresException postgres => $"{postgres.SqlState}: {postgres.MessageText}",
            Microsoft.AspNetCore.Http.BadHttpRequestException => null,
            DbException or SocketException or IOException or UnauthorizedAccessException or TimeoutException => error.Message,
            _ => null,
        };

    // Operators filter by category, so our categories name only the project and the class, and stay the same when a file moves.
    private static string WithoutFolders(string category) =>
        category.Split('.') is ["Grader", var project, .., var type] ? $"Grader.{project}.{type}" : category;
}
