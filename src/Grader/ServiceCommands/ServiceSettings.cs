using Grader.Courses;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Mail;
using Grader.Input;
using Grader.Rendering;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Grader.ServiceCommands;

/// <summary>The settings that the service, the worker and the operator's commands all take from the environment.</summary>
internal static class ServiceSettings
{
    /// <summary>Reads the settings for fonts, mail and the log. Then opens the database, and brings it up to date.</summary>
    public static async Task<CourseServices> OpenServices(Storage storage)
    {
        var typesetter = new Typesetter(EnvironmentVariable.Read("GRADER_FONTS"));
        var services = new CourseServices(storage, typesetter, ReadMailSettings(), SystemClock.Instance) { LogLevel = ReadLogLevel() };
        await storage.Prepare();
        return services;
    }

    private static LogLevel ReadLogLevel() =>
        EnvironmentVariable.Read("GRADER_LOG_LEVEL")?.ToLowerInvariant() switch
        {
            "information" or "info" => LogLevel.Information,
            null or "warning" => LogLevel.Warning,
            _ => throw new Place("GRADER_LOG_LEVEL").Error("this must be warning or information."),
        };

    private static MailSettings ReadMailSettings()
    {
        var server = EnvironmentVariable.Read("GRADER_SMTP");
        if (server is null)
        {
            return new MailSettings();
        }

        var sender = EnvironmentVariable.Read("GRADER_MAIL_FROM");
        var isSmtpUrl = Uri.TryCreate(server, UriKind.Absolute, out var url) && url.Scheme is "smtp" or "smtps";
        if (!isSmtpUrl || sender is null || !AccountDirectory.IsEmail(sender))
        {
            throw new Place("GRADER_SMTP").Error(
                "write it as smtp://user:password@host:587 or smtps://…, and set GRADER_MAIL_FROM to an e-mail address."
            );
        }

        return new MailSettings(url, sender);
    }
}
