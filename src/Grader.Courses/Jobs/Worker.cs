using Hangfire;
using Hangfire.AspNetCore;
using Hangfire.States;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Grader.Courses;

/// <summary>Runs Hangfire's server, and sweeps for stranded jobs.</summary>
internal sealed partial class Worker(IServiceScopeFactory scopes, JobStorage queue, ILogger<Worker> log) : BackgroundService
{
    /// <summary>Templates that no one has vetted yet are checked in a queue of their own, so that they hold up no other job.</summary>
    public const string Checks = "checks";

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
        // With no scheduler a job runs on its worker's own thread, and takes none of those that serve requests.
        BackgroundJobServer Serve(string name, int workers) =>
            new(
                new BackgroundJobServerOptions
                {
                    ServerName = Environment.MachineName,
                    WorkerCount = workers,
                    Queues = [name],
                    Activator = new AspNetCoreJobActivator(scopes),
                    TaskScheduler = null,
                },
                queue
            );

        // Two at a time, so that a long print does not hold up a publish and neither starves the web pages.
        using var server = Serve(EnqueuedState.DefaultQueue, 2);
        using var checker = Serve(Checks, 1);

        // These mostly wait, and a slow LMS holds up no other kind of job.
        using var courier = Serve(LmsRunner.Queue, 3);
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(3));
        await using var stop = stoppingToken.Register(timer.Dispose);
        do
        {
            try
            {
                await using var scope = scopes.CreateAsyncScope();
                await scope.ServiceProvider.GetRequiredService<JobQueue>().Sweep();
                await scope.ServiceProvider.GetRequiredService<LmsRunner>().Sweep();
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
