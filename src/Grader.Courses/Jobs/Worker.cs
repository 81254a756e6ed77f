using Hangfire;
using Hangfire.AspNetCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Grader.Courses.Jobs;

/// <summary>Runs Hangfire's server, and sweeps for stranded jobs.</summary>
internal sealed partial class Worker(IServiceScopeFactory scopes, JobStorage storage, IEnumerable<WorkerQueue> queues, ILogger<Worker> log)
    : BackgroundService
{
    /// <summary>Whether a worker runs on this machine.</summary>
    public static bool IsAliveHere(JobStorage storage)
    {
        // Hangfire's servers report every 30 seconds.
        var lately = DateTime.UtcNow.AddSeconds(-75);
        var servers = storage.GetMonitoringApi().Servers();
        var here = servers.Where(server => server.Name.StartsWith(Environment.MachineName + ":", StringComparison.OrdinalIgnoreCase));
        return here.Any(server => server.Heartbeat > lately);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var servers = new Stack<BackgroundJobServer>();
        try
        {
            foreach (var queue in queues)
            {
                servers.Push(StartServer(queue));
            }

            await SweepUntilStopped(stoppingToken);
        }
        finally
        {
            foreach (var server in servers)
            {
                server.Dispose();
            }
        }
    }

    private BackgroundJobServer StartServer(WorkerQueue queue)
    {
        var options = new BackgroundJobServerOptions
        {
            ServerName = Environment.MachineName,
            WorkerCount = queue.Threads,
            Queues = [queue.Name],
            Activator = new AspNetCoreJobActivator(scopes),

            // With no scheduler a job runs on its worker's own thread, and takes none of those that serve requests.
            TaskScheduler = null,
        };
        return new BackgroundJobServer(options, storage);
    }

    private async Task SweepUntilStopped(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(3));
        await using var stop = stoppingToken.Register(timer.Dispose);
        do
        {
            await Sweep();
        } while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    private async Task Sweep()
    {
        try
        {
            await using var scope = scopes.CreateAsyncScope();
            foreach (var queue in queues)
            {
                if (queue.Sweep is not null)
                {
                    await queue.Sweep(scope.ServiceProvider);
                }
            }
        }
        catch (Exception error)
        {
            LogSweepFailed(log, error.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The sweep for stranded jobs failed, and will be tried again: {Cause}")]
    private static partial void LogSweepFailed(ILogger logger, string cause);
}
