using Hangfire.AspNetCore;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace Grader.Courses.Logging;

/// <summary>Sets up the log, for the service's own lines and for those of its libraries.</summary>
internal static class LogSetup
{
    /// <summary>Hangfire has one log for the whole process, so this must outlive any one host.</summary>
    public static AspNetCoreLogProvider ForHangfire { get; } = new(LoggerFactory.Create(Configure));

    // Standard output is kept for results. EF Core would log each lost race for a row as an error, though it is handled.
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
