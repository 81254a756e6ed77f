using Hangfire.AspNetCore;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace Grader.Courses.Logging;

/// <summary>Sets up the log, for the service's own lines and for those of its libraries.</summary>
internal static class LogSetup
{
    /// <summary>Hangfire has one log for the whole process, so this must outlive any one host.</summary>
    public static AspNetCoreLogProvider ForHangfire { get; } = new(LoggerFactory.Create(Configure));

    // The log goes to standard error, as standard output is kept for results. EF Core is silenced below Critical because it logs an error
    // whenever two saves conflict, although the program handles that.
    public static void Configure(ILoggingBuilder logging) =>
        logging
            .ClearProviders()
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.EntityFrameworkCore", LogLevel.Critical)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddConsoleFormatter<JsonLog, ConsoleFormatterOptions>()
            .AddConsole(console =>
            {
                console.LogToStandardErrorThreshold = LogLevel.Trace;
                console.FormatterName = JsonLog.Title;
            });
}
