using System.CommandLine;
using System.Net.Sockets;
using Grader.Commands;
using Grader.Courses;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Mail;
using Grader.Input;
using Grader.Output;
using Grader.Rendering;
using Grader.Web.Hosting;
using Grader.Web.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Grader.ServiceCommands;

/// <summary><c>grader serve</c>: runs the web service, on real data or as a demo.</summary>
internal sealed class ServeCommand(Terminal terminal)
{
    private readonly Option<string> urlsOption = CommonOptions.Path(
        "--urls",
        "URL",
        $"Where to listen, or GRADER_URLS; several are parted by ; [default: {ServiceAddresses.DefaultUrl}]"
    );

    private readonly Option<string> publicUrlOption = CommonOptions.Path(
        "--public-url",
        "URL",
        "The address that people use, behind a proxy, or GRADER_PUBLIC_URL"
    );

    private readonly Option<bool> demoOption = new("--demo")
    {
        Description = "Show an invented course, on this machine only. Nothing is kept",
    };

    private readonly Option<bool> noWorkerOption = new("--no-worker") { Description = "Leave jobs to 'grader worker'" };
    private readonly StorageFlags storageFlags = new();

    public Command Create()
    {
        var command = new Command("serve", "Run the web service.") { urlsOption, publicUrlOption, demoOption, noWorkerOption };
        storageFlags.AddTo(command);
        command.SetAction((call, stopping) => call.GetValue(demoOption) ? RunDemo(call, stopping) : RunService(call));
        return command;
    }

    private async Task RunService(ParseResult call)
    {
        var options = ReadServiceOptions(call);
        async Task RunHost(CourseServices services, CancellationToken stopping)
        {
            await using var app = WebService.Build(services, options);
            await Listen(app, options.PublicUrl, stopping);
        }

        await HostLoop.Run(() => storageFlags.Read(call), terminal, RunHost);
    }

    private ServiceOptions ReadServiceOptions(ParseResult call)
    {
        var publicUrl = ServiceAddresses.ParsePublicUrl(call.GetValue(publicUrlOption) ?? EnvironmentVariable.Read("GRADER_PUBLIC_URL"));
        var urls = call.GetValue(urlsOption) ?? EnvironmentVariable.Read("GRADER_URLS") ?? ServiceAddresses.DefaultUrl;
        ServiceAddresses.CheckListeningUrls(urls);
        var openId = SignInSettings.ReadOpenId();
        var passwords = SignInSettings.ArePasswordsAllowed(hasOpenId: openId is not null);
        return new ServiceOptions(urls, publicUrl, Worker: !call.GetValue(noWorkerOption), OpenId: openId, Passwords: passwords);
    }

    private async Task RunDemo(ParseResult call, CancellationToken stopping)
    {
        if (storageFlags.IsEitherGiven(call))
        {
            terminal.Say("The demo never opens real data, so --data and --database are ignored.");
        }
        else
        {
            terminal.Say("Making the demo's course…");
        }

        var urls = call.GetValue(urlsOption) ?? ServiceAddresses.DefaultUrl;
        ServiceAddresses.CheckDemoUrls(urls);

        var folder = Directory.CreateTempSubdirectory("grader-demo-");
        var clock = new DemoClock();
        try
        {
            var services = new CourseServices(new Storage(folder.FullName, null), new Typesetter(), new MailSettings(), clock);
            await services.Storage.Prepare();
            await using var app = WebService.Build(services, new ServiceOptions(urls, Demo: true));
            await using (var scope = app.Services.CreateAsyncScope())
            {
                await Demo.Fill(scope.ServiceProvider, clock);
            }

            await Listen(app, publicUrl: null, stopping);
        }
        finally
        {
            // Pooled connections keep the database file open, which could stop the folder from being deleted.
            Storage.CloseSqliteIn(folder.FullName);
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Starts the service, and returns when it has shut down.</summary>
    private async Task Listen(WebApplication app, Uri? publicUrl, CancellationToken stopping)
    {
        try
        {
            await app.StartAsync(stopping);
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or SocketException)
        {
            throw new Place("--urls").Error(error.Message);
        }

        terminal.Say($"Listening on {string.Join(" and ", app.Urls)}. Ctrl+C stops it.");
        var listeningUrl = new Uri(app.Urls.First());
        await InviteFirstAdministrator(app, publicUrl ?? ForLocalBrowser(listeningUrl));
        await app.WaitForShutdownAsync(stopping);
    }

    private async Task InviteFirstAdministrator(WebApplication app, Uri address)
    {
        await using var scope = app.Services.CreateAsyncScope();
        var links = scope.ServiceProvider.GetRequiredService<JoinLinks>();
        var link = await links.ForFirstAdministrator(address.GetLeftPart(UriPartial.Authority));
        if (link is not null)
        {
            terminal.Say($"There is no administrator yet. Open this link once to make one: {link}");
        }
    }

    private static Uri ForLocalBrowser(Uri listeningUrl)
    {
        var isAnyHost = listeningUrl.Host is "0.0.0.0" or "[::]";
        return isAnyHost ? new UriBuilder(listeningUrl) { Host = "localhost" }.Uri : listeningUrl;
    }
}
