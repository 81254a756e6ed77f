using System.CommandLine;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Input;
using Grader.Output;
using Microsoft.Extensions.DependencyInjection;

namespace Grader.ServiceCommands;

/// <summary><c>grader admin</c> and <c>grader token</c>: what the operator can do for an account without signing in.</summary>
internal sealed class AccountCommands(Terminal terminal)
{
    private readonly Argument<string> emailArgument = new("EMAIL") { Description = "The account's e-mail address" };
    private readonly StorageFlags storageFlags = new();

    public Command CreateAdmin() => Create("admin", "Make an administrator, and print a link that sets their password.", MakeAdministrator);

    public Command CreateToken() => Create("token", "Print a new API token for an account.", IssueToken);

    private async Task MakeAdministrator(string email, IServiceProvider services)
    {
        var links = services.GetRequiredService<JoinLinks>();
        var account = await services.GetRequiredService<AccountDirectory>().Promote(email, administrator: true);
        var origin = EnvironmentVariable.Read("GRADER_PUBLIC_URL")?.TrimEnd('/');
        var addressNote = origin is null ? "; put the service's address before it" : "";
        terminal.Say($"{account.UserName} is an administrator. This link sets their password{addressNote}:");

        var invitation = await links.Saved(links.Add(account, origin ?? ""));
        terminal.PrintLine(invitation.Link);
    }

    private async Task IssueToken(string email, IServiceProvider services)
    {
        var account = await services.GetRequiredService<AccountDirectory>().Find(email)
            ?? throw Refusal.Invalid($"no account has the address {Fault.Quote(email)}. A roster or 'grader admin' makes one.");
        services.GetRequiredService<Caller>().AccountId = account.Id;
        var issued = await services.GetRequiredService<ApiTokens>().Issue("From the command line");
        terminal.PrintLine(issued.Token);
    }

    private Command Create(string name, string description, Func<string, IServiceProvider, Task> work)
    {
        var command = new Command(name, description) { emailArgument };
        storageFlags.AddTo(command);
        command.SetAction(call => Run(call, work));
        return command;
    }

    /// <summary>Does the work with the service's own classes, and reports what they refuse as a fault of the command.</summary>
    private async Task Run(ParseResult call, Func<string, IServiceProvider, Task> work)
    {
        var courseServices = await ServiceSettings.OpenServices(storageFlags.Read(call));
        var services = new ServiceCollection();
        courseServices.AddTo(services, worker: false);
        await using var provider = services.BuildServiceProvider();
        await using var scope = provider.CreateAsyncScope();

        var place = new Place($"grader {call.CommandResult.Command.Name}");
        try
        {
            await work(call.GetRequiredValue(emailArgument), scope.ServiceProvider);
        }
        catch (Refusal refusal)
        {
            throw place.Error(refusal.Message);
        }
        catch (Exception error) when (DatabaseOutages.IsUnwritable(error))
        {
            throw place.Error($"the database cannot be written to: {error.GetBaseException().Message}");
        }
    }
}
