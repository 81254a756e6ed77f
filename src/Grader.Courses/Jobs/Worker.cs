using Hangfire;
using Hangfire.AspNetCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Grader.Courses;

/// <summary>Runs Hangfire's server, and sweeps for stranded jobs.</summary>
internal sealed partial class Worker(IServiceScopeFactory scopes, JobStorage queue, ILogger<Worker> log) : BackgroundService
{
    /// <summary>Hangfire's servers report every 30 seconds.</summary>
    public static bool IsAliveHere(JobStorage queue) =>
        queue
            .GetMonitoringApi()
            .Servers()
            .Any(server =>
                server.Name.StartsWith(Environment.MachineName + ":", StringComparison.OrdinalIgnoreCase)
                && server.Heartbeat > DateTime.UtcNow.AddSeconds(-75)
            );

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // Two at a time, so that a long print does not hold up a publish and neither starves the web pages.
        var options = new BackgroundJobServerOptions
        {
            ServerName = Environment.MachineName,
            WorkerCount = 2,
            Queues = ["default"],
            Activator = new AspNetCoreJobActivator(scopes),
        };
        using var server = new BackgroundJobServer(options, queue);
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(3));
        await using var stop = stoppingToken.Register(timer.Dispose);
        do
        {
            try
            {
                await using var scope = scopes.CreateAsyncScope();
                await scope.ServiceProvider.GetRequiredService<JobQueue>().Sweep();
            }
            catch (Exception error)
            {
                LogSweepFailed(log, error.Message);
            }
        } while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    [LoggerMessage(LogLevel.Warning, "The sweep for stranded jobs failed, and will be tried again: {Cause}")]
    private static partial void LogSweepFailed(ILogger logger, string cause);
}
