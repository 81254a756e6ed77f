using System.CommandLine;
using Grader.Courses;
using Grader.Input;
using Grader.Rendering;
using Grader.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Grader;

internal static class ServeCommand
{
    private const string UsualUrl = "http://localhost:5080";

    public static Command Create(Terminal terminal)
    {
        var urls = Options.Path("--urls", "URL", $"Where to listen, or GRADER_URLS; several are parted by ; [default: {UsualUrl}]");
        var publicUrl = Options.Path("--public-url", "URL", "The address that people use, behind a proxy, or GRADER_PUBLIC_URL");
        var demo = new Option<bool>("--demo") { Description = "Show an invented course, on this machine only. Nothing is kept" };
        var noWorker = new Option<bool>("--no-worker") { Description = "Leave jobs to 'grader worker'" };
        var settings = new ServiceSettings();
        var command = settings.AddTo(new Command("serve", "Run the web service.") { urls, publicUrl, demo, noWorker });
        command.SetAction(
            async (call, stopping) =>
            {
                if (call.GetValue(demo))
                {
                    terminal.Say(
                        settings.AreGiven(call)
                            ? "The demo never opens real data, so --data and --database are ignored."
                            : "Making the demo's course…"
                    );
                    await RunDemo(call.GetValue(urls) ?? UsualUrl, terminal, stopping);
                    return;
                }

                var address = PublicUrl(call.GetValue(publicUrl) ?? ServiceSettings.Variable("GRADER_PUBLIC_URL"));
                var options = new ServiceOptions(
                    Checked(call.GetValue(urls) ?? ServiceSettings.Variable("GRADER_URLS") ?? UsualUrl),
                    address,
                    Worker: !call.GetValue(noWorker)
                ).WithSignIn();
                await settings.Host(call, terminal, async (services, stop) =>
                {
                    await using var app = Service.Build(services, options);
                    await Run(app, address, terminal, stop);
                });
            }
        );
        return command;
    }

    private static Uri? PublicUrl(string? text) =>
        text is null ? null
        : Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/" } ? url
        : throw new Place("--public-url").Error(
            $"{Fault.Quote(text)} is not an address such as https://homework.example.edu, with no path."
        );

    private static IEnumerable<Uri?> Parsed(string urls) =>
        urls.Split(';')
            .Select(url =>
                Uri.TryCreate(
                    url.Replace("*", "0.0.0.0", StringComparison.Ordinal).Replace("+", "0.0.0.0", StringComparison.Ordinal),
                    UriKind.Absolute,
                    out var uri
                )
                    ? uri
                    : null
            );

    private static string Checked(string urls) =>
        Parsed(urls).All(url => url is { Scheme: "http", PathAndQuery: "/" })
            ? urls
            : throw new Place("--urls").Error(
                $"{Fault.Quote(urls)} is not an address such as {UsualUrl}. For https, put a proxy in front and give --public-url."
            );

    private static async Task RunDemo(string urls, Terminal terminal, CancellationToken stopping)
    {
        if (!Parsed(Checked(urls)).All(url => Security.IsLoopback(url!.Host)))
        {
            throw new Place("--urls").Error("the demo lets anyone in, so it listens only on loopback: localhost or 127.0.0.1.");
        }

        var (folder, clock) = (Directory.CreateTempSubdirectory("grader-demo-"), new DemoClock());
        try
        {
            var services = new CourseServices(new Storage(folder.FullName, null), new Typesetter(), new MailSettings(), clock);
            await services.Storage.Prepare();
            await using var app = Service.Build(services, new ServiceOptions(urls, Demo: true));
            await using (var scope = app.Services.CreateAsyncScope())
            {
                await Demo.Fill(scope.ServiceProvider, clock);
            }

            await Run(app, null, terminal, stopping);
        }
        finally
        {
            Microsoft.Data.Sqlite.SqliteConnection.ClearAllPools();
            folder.Delete(recursive: true);
        }
    }

    private static async Task Run(WebApplication app, Uri? address, Terminal terminal, CancellationToken stopping)
    {
        try
        {
            await app.StartAsync(stopping);
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or System.Net.Sockets.SocketException)
        {
            throw new Place("--urls").Error(error.Message);
        }

        terminal.Say($"Listening on {string.Join(" and ", app.Urls)}. Ctrl+C stops it.");
        var listening = new Uri(app.Urls.First());
        var origin = address ?? (listening.Host is "0.0.0.0" or "[::]" ? new UriBuilder(listening) { Host = "localhost" }.Uri : listening);
        await using (var scope = app.Services.CreateAsyncScope())
        {
            if (
                await scope
                    .ServiceProvider.GetRequiredService<JoinLinks>()
                    .ForFirstAdministrator(origin.GetLeftPart(UriPartial.Authority)) is
                { } link
            )
            {
                terminal.Say($"There is no administrator yet. Open this link once to make one: {link}");
            }
        }

        await app.WaitForShutdownAsync(stopping);
    }
}
