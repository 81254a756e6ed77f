using Grader.Courses;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Mail;
using Grader.Rendering;
using Grader.Web.Hosting;
using Grader.Web.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using NodaTime.Testing;
using Npgsql;

namespace Grader.Tests.Helpers.Hosting;

public enum Database
{
    Sqlite,
    Postgres,
}

/// <summary>The real service on a loopback port, with an empty database of its own and a clock that the test sets.</summary>
internal sealed class TestService : IAsyncDisposable
{
    public const string Password = "correct horse battery";

    private static readonly string? Server = Environment.GetEnvironmentVariable("GRADER_TEST_POSTGRES");
    private static readonly Typesetter Typesetter = new();

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("grader-site-");
    private readonly List<WebApplication> apps = [];
    private readonly List<HttpUser> people = [];
    private string? connection;

    public FakeClock Clock { get; } = new(Instant.FromUtc(2027, 3, 1, 12, 0));

    public WebApplication App => apps[0];

    public string Url => App.Urls.First();

    /// <summary>What names this database on the command line.</summary>
    public string[] Arguments => connection is null ? ["--data", folder.FullName] : ["--database", connection];

    public static async Task<TestService> Start(
        Database database,
        Func<ServiceOptions, ServiceOptions>? change = null,
        MailSettings? mail = null
    )
    {
        var site = await Empty(database);
        if (database == Database.Sqlite)
        {
            await SqliteFile.CreateIn(site.folder.FullName);
        }

        await site.AddProcess(change, mail);
        return site;
    }

    public static async Task<TestService> Empty(Database database)
    {
        Skip.If(
            database == Database.Postgres && string.IsNullOrEmpty(Server),
            "Set GRADER_TEST_POSTGRES to a connection string that may create databases."
        );
        var site = new TestService();
        if (database == Database.Postgres)
        {
            site.connection = new NpgsqlConnectionStringBuilder(Server) { Database = $"grader_test_{Guid.NewGuid():N}" }.ConnectionString;
            await site.OnServer("CREATE DATABASE {0}");
        }

        return site;
    }

    /// <summary>Starts one more service on the same database, sharing nothing else.</summary>
    public async Task<string> AddProcess(Func<ServiceOptions, ServiceOptions>? change = null, MailSettings? mail = null)
    {
        var storage = new Storage(folder.FullName, connection);
        var options = new ServiceOptions("http://127.0.0.1:0");
        await storage.Prepare();
        var app = WebService.Build(
            new CourseServices(storage, Typesetter, mail ?? new MailSettings(), Clock),
            change?.Invoke(options) ?? options
        );
        SharedRoutes.UseIn(app);
        lock (apps)
        {
            apps.Add(app);
        }

        await app.StartAsync();
        return app.Urls.First();
    }

    public async Task<T> Inside<TService, T>(Func<TService, Task<T>> work)
        where TService : notnull
    {
        await using var scope = App.Services.CreateAsyncScope();
        return await work(scope.ServiceProvider.GetRequiredService<TService>());
    }

    public HttpUser Visitor(string? token = null, string? url = null)
    {
        people.Add(new HttpUser(url ?? Url, token));
        return people[^1];
    }

    public Task<HttpUser> Teacher(string email, bool administrator = false) =>
        Inside<AccountDirectory, HttpUser>(async accounts => await As((await accounts.Promote(email, administrator)).UserName!));

    /// <summary>Someone with an API token, as the operator would issue it.</summary>
    public async Task<HttpUser> As(string email) =>
        Visitor(
            await Inside<IServiceProvider, string>(async services =>
            {
                services.GetRequiredService<Caller>().AccountId = (await services.GetRequiredService<AccountDirectory>().Find(email))!.Id;
                return (await services.GetRequiredService<ApiTokens>().Issue("test")).Token;
            })
        );

    /// <summary>Someone who has joined, with both a cookie and a token.</summary>
    public async Task<HttpUser> SignedIn(string email)
    {
        var account = await Inside<AccountDirectory, Account?>(accounts => accounts.Find(email));
        var person = Visitor();
        await person.Form(
            (await Inside<JoinLinks, Invitation>(links => links.Saved(links.Add(account, Url)))).Link,
            ("password", Password)
        );
        person.Token = (await As(email)).Token;
        return person;
    }

    public async ValueTask DisposeAsync()
    {
        people.ForEach(person => person.Dispose());
        foreach (var app in apps)
        {
            await app.StopAsync();
            await app.DisposeAsync();
        }

        if (connection is not null)
        {
            NpgsqlConnection.ClearAllPools();
            await OnServer("DROP DATABASE {0} WITH (FORCE)");
        }

        Storage.CloseSqliteIn(folder.FullName);
        folder.Delete(recursive: true);
    }

    private async Task OnServer(string sql)
    {
        await using var source = NpgsqlDataSource.Create(Server!);
        await using var command = source.CreateCommand(
            sql.Replace("{0}", new NpgsqlConnectionStringBuilder(connection).Database, StringComparison.Ordinal)
        );
        await command.ExecuteNonQueryAsync();
    }
}
