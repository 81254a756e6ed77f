using System.CommandLine;
using Grader.Courses;
using Grader.Input;
using Grader.Rendering;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Grader;

/// <summary>Where the service's commands find their data: from options, or else from the environment.</summary>
internal sealed class ServiceSettings
{
    private const string UsualFolder = "grader-data";

    private readonly Option<string> data = Options.Path(
        "--data",
        "DIR",
        $"The folder of the embedded database, or GRADER_DATA [default: {UsualFolder}]"
    );
    private readonly Option<string> database = Options.Path(
        "--database",
        "CONNECTION",
        "A PostgreSQL connection string, or GRADER_DATABASE"
    );

    public static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    public Command AddTo(Command command)
    {
        command.Add(data);
        command.Add(database);
        command.Validators.Add(result =>
        {
            if (result.GetResult(data) is not null && result.GetResult(database) is not null)
            {
                result.AddError("give --data or --database, not both.");
            }
        });
        return command;
    }

    public bool AreGiven(ParseResult call) => call.GetResult(data) is not null || call.GetResult(database) is not null;

    public Storage StorageOf(ParseResult call) =>
        call.GetValue(data) is { } folder
            ? new Storage(folder, null)
            : new Storage(Variable("GRADER_DATA") ?? UsualFolder, call.GetValue(database) ?? Variable("GRADER_DATABASE"));

    /// <summary>Opens the database, and brings it up to date.</summary>
    public async Task<CourseServices> Open(ParseResult call)
    {
        var services = new CourseServices(StorageOf(call), new Typesetter(Variable("GRADER_FONTS")), Mail(), SystemClock.Instance)
        {
            LogLevel = Level(),
        };
        await services.Storage.Prepare();
        return services;
    }

    /// <summary>Runs a service or a worker until it is stopped. It stands aside for a restore, and is then built anew.</summary>
    public async Task Host(ParseResult call, Terminal terminal, Func<CourseServices, CancellationToken, Task> run)
    {
        using var metrics = MetricsExport.Start();
        while (true)
        {
            var services = await Open(call);
            await using var tenancy = Tenancy.Of(services.Storage);
            if (!await tenancy.Occupy(stop => run(services, stop), terminal.Say, terminal.Cancellation))
            {
                return;
            }

            terminal.Say("Paused for a restore.");
        }
    }

    /// <summary>Does one thing for the operator.</summary>
    public async Task Run(ParseResult call, Func<IServiceProvider, Task> work)
    {
        var services = new ServiceCollection();
        (await Open(call)).AddTo(services, worker: false);
        await using var provider = services.BuildServiceProvider();
        await using var scope = provider.CreateAsyncScope();
        try
        {
            await work(scope.ServiceProvider);
        }
        catch (Refusal refusal)
        {
            throw new Place($"grader {call.CommandResult.Command.Name}").Error(refusal.Message);
        }
        catch (Exception error) when (Outages.IsUnwritable(error))
        {
            throw new Place($"grader {call.CommandResult.Command.Name}").Error(
                $"the database cannot be written to: {error.GetBaseException().Message}"
            );
        }
    }

    private static LogLevel Level() =>
        Variable("GRADER_LOG_LEVEL")?.ToLowerInvariant() switch
        {
            "information" or "info" => LogLevel.Information,
            null or "warning" => LogLevel.Warning,
            _ => throw new Place("GRADER_LOG_LEVEL").Error("this must be warning or information."),
        };

    private static MailSettings Mail() =>
        (Variable("GRADER_SMTP"), Variable("GRADER_MAIL_FROM")) switch
        {
            (null, _) => new MailSettings(),
            (var server, { } from)
                when Uri.TryCreate(server, UriKind.Absolute, out var url) && url.Scheme is "smtp" or "smtps" && AccountBook.IsEmail(from) =>
                new MailSettings(url, from),
            _ => throw new Place("GRADER_SMTP").Error(
                "write it as smtp://user:password@host:587 or smtps://…, and set GRADER_MAIL_FROM to an e-mail address."
            ),
        };
}
