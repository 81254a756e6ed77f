using System.CommandLine;
using Grader.Courses;
using Grader.Courses.Jobs;
using Grader.Input;
using Grader.Output;
using Microsoft.Extensions.Hosting;

namespace Grader.ServiceCommands;

/// <summary><c>grader worker</c>: runs the service's jobs in a process of their own.</summary>
internal sealed class WorkerCommand(Terminal terminal)
{
    private readonly Option<bool> checkOption = new("--check")
    {
        Description = "Only say whether a worker on this machine is alive, as a health check on PostgreSQL",
    };

    private readonly StorageFlags storageFlags = new();

    public Command Create()
    {
        var command = new Command("worker", "Run the service's jobs: publishing, PDFs, uploads, mail and the exchange with LMSs.")
        {
            checkOption,
        };
        storageFlags.AddTo(command);
        command.SetAction(call => call.GetValue(checkOption) ? CheckHealth(call) : RunWorker(call));
        return command;
    }

    private async Task CheckHealth(ParseResult call)
    {
        var services = await ServiceSettings.OpenServices(storageFlags.Read(call));
        if (!Worker.IsAliveHere(services.Storage.OpenQueue()))
        {
            throw new Place("grader worker").Error("no worker on this machine has reported lately.");
        }

        terminal.PrintLine("ok");
    }

    private Task RunWorker(ParseResult call) => HostLoop.Run(() => storageFlags.Read(call), terminal, RunHost);

    private Task RunHost(CourseServices services, CancellationToken stopping)
    {
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        services.AddTo(builder.Services, worker: true);
        terminal.Say("The worker is running. Ctrl+C stops it.");
        return builder.Build().RunAsync(stopping);
    }
}
