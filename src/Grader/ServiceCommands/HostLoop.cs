using Grader.Courses;
using Grader.Courses.Backups;
using Grader.Courses.Data;
using Grader.Output;

namespace Grader.ServiceCommands;

/// <summary>Keeps a service or a worker running until it is stopped. It is shut down for a restore, and then built anew.</summary>
internal static class HostLoop
{
    /// <param name="makeStorage">Called for each start, so that nothing cached in a storage outlives a restore.</param>
    /// <param name="runHost">Builds the service or the worker, and runs it until its token is cancelled.</param>
    public static async Task Run(Func<Storage> makeStorage, Terminal terminal, Func<CourseServices, CancellationToken, Task> runHost)
    {
        using var metrics = MetricsExport.Start();
        while (true)
        {
            var services = await ServiceSettings.OpenServices(makeStorage());
            await using var restoreLock = RestoreLock.Of(services.Storage);
            var stoppedForRestore = await restoreLock.Occupy(stopping => runHost(services, stopping), terminal.Say, terminal.Cancellation);
            if (!stoppedForRestore)
            {
                return;
            }

            terminal.Say("Paused for a restore.");
        }
    }
}
