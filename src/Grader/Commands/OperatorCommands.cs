using System.CommandLine;
using Grader.Courses;
using Grader.Input;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Grader;

internal static class OperatorCommands
{
    public static Command Worker(Terminal terminal)
    {
        var (settings, check) = (
            new ServiceSettings(),
            new Option<bool>("--check")
            {
                Description = "Only say whether a worker on this machine is alive, as a health check on PostgreSQL",
            }
        );
        var command = settings.AddTo(
            new Command("worker", "Run the service's jobs: publishing, PDFs, uploads, mail and the exchange with LMSs.") { check }
        );
        command.SetAction(async call =>
        {
            if (call.GetValue(check))
            {
                terminal.Line(
                    Courses.Worker.IsAliveHere((await settings.Open(call)).Storage.OpenQueue())
                        ? "ok"
                        : throw new Place("grader worker").Error("no worker on this machine has reported lately.")
                );
                return;
            }

            await settings.Host(call, terminal, (services, stop) =>
            {
                var builder = Host.CreateEmptyApplicationBuilder(null);
                services.AddTo(builder.Services, worker: true);
                terminal.Say("The worker is running. Ctrl+C stops it.");
                return builder.Build().RunAsync(stop);
            });
        });
        return command;
    }

    public static Command Admin(Terminal terminal) =>
        ForAccount("admin", "Make an administrator, and print a link that sets their password.", async (email, services) =>
        {
            var (links, account) = (
                services.GetRequiredService<JoinLinks>(),
                await services.GetRequiredService<AccountBook>().Promote(email, administrator: true)
            );
            var origin = ServiceSettings.Variable("GRADER_PUBLIC_URL")?.TrimEnd('/');
            terminal.Say(
                $"{account.UserName} is an administrator. This link sets their password{(origin is null ? "; put the service's address before it" : "")}:"
            );
            terminal.Line((await links.Saved(links.Add(account, origin ?? ""))).Link);
        });

    public static Command Token(Terminal terminal) =>
        ForAccount("token", "Print a new API token for an account.", async (email, services) =>
        {
            var account = await services.GetRequiredService<AccountBook>().Find(email)
                ?? throw Refusal.Invalid($"no account has the address {Fault.Quote(email)}. A roster or 'grader admin' makes one.");
            services.GetRequiredService<Caller>().AccountId = account.Id;
            terminal.Line((await services.GetRequiredService<ApiTokens>().Issue("From the command line")).Token);
        });

    private static Command ForAccount(string name, string description, Func<string, IServiceProvider, Task> work)
    {
        var (settings, email) = (new ServiceSettings(), new Argument<string>("EMAIL") { Description = "The account's e-mail address" });
        var command = settings.AddTo(new Command(name, description) { email });
        command.SetAction(call => settings.Run(call, services => work(call.GetRequiredValue(email), services)));
        return command;
    }
}
