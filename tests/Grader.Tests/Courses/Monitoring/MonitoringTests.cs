using System.Text.Json.Nodes;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Logging;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Grader.Tests.Releases;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using NodaTime;
using Npgsql;

namespace Grader.Tests.Courses.Monitoring;

public class MonitoringTests
{
    private const string Endpoint = "OTEL_EXPORTER_OTLP_ENDPOINT";

    private static readonly (string, string) Often = ("OTEL_METRIC_EXPORT_INTERVAL", "200");

    // On PostgreSQL, which has a connection string to keep quiet about as well.
    [SkippableFact]
    public async Task Logs_and_metrics_tell_what_happened_and_hold_no_secret_or_answer()
    {
        var installation = ReleasedInstallation.Corrections;
        await using var site = await installation.Restored(Database.Postgres);
        await using var collector = await MetricsCollector.Start();
        var connection = new NpgsqlConnectionStringBuilder(site.Arguments[1]);
        connection.Password ??= "database-password";
        using var web = ServiceProcess.Serve(
            ["--database", connection.ConnectionString],
            ("GRADER_LOG_LEVEL", "information"),
            (Endpoint, collector.Url),
            Often
        );
        var url = await web.Url();
        var teacher = site.Visitor(ReleasedInstallation.Token(site, "teacher@example.edu"), url);
        var bo = site.Visitor(ReleasedInstallation.Token(site, "bo@example.edu"), url);
        var room = new Classroom(site, teacher, installation.Course, installation.Assignment);
        var right = (await room.Solve(bo)).FA + "00 kN";
        var link = (await teacher.Post("admin/links", new { email = "bo@example.edu" })).Is(200)["link"];
        (await bo.Form(link, ("password", "tiny-one"))).Is(400);
        (await bo.Form(link, ("password", "a chosen password"))).Is(302);
        (await bo.Get(link)).Is(404);
        (await bo.Get(link + "/stray")).Is(404);
        (await site.Visitor(url: url).Form("/signin", ("login", "bo@example.edu"), ("password", "a mistaken password"))).Is(400);
        (await site.Visitor("grader_revoked", url).Get("me")).Is(401);
        (await room.Submit(bo, right, "typed-nonsense")).Is(201);
        (await room.Submit(bo, null, "987654 kN")).Is(201);
        (await bo.Get($"{room.Problem}/reading?part=FA&text=typed-draft")).Is(200);
        await teacher.Finish(await teacher.Post($"{room.Assignment}/answers", "student_id,1.FA\n007,876543 kN\n"));
        await ServiceProcess.Until(
            () => collector.Total("grader.submissions", "paper") == 1 && collector.Text.Contains("mark_upload", StringComparison.Ordinal),
            () => collector.Text
        );
        Assert.Equal(2, collector.Total("grader.submissions", "online"));
        Assert.Equal([1, 2, 1], "correct incorrect unreadable".Split(' ').Select(verdict => collector.Total("grader.answers", verdict)));

        // A fault in the middle of storing an answer.
        await using var db = new CourseDb(ReleasedInstallation.StorageOf(site));
        await db.Database.ExecuteSqlAsync($"ALTER TABLE \"Submissions\" RENAME COLUMN \"AnswersJson\" TO \"Gone\"");
        (await room.Submit(bo, "typed-in-vain")).Is(500);
        await web.Says("\"status\":500");

        var lines = web.Lines.Skip(1).Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Equal(
            [200, 400, 200, 302, 404],
            lines.Where(line => (string?)line["route"] == "/join/{secret}").Select(line => (int)line["status"]!)
        );
        Assert.Single(lines, line => (string?)line["kind"] == "MarkUpload" && (string?)line["state"] == "Done");
        Assert.Contains(
            "AnswersJson",
            lines.Single(line => (string?)line["level"] == "error")["errors"]!.ToJsonString(),
            StringComparison.Ordinal
        );
        Assert.All(collector.Requests, request => Assert.Equal("/v1/metrics", request.Path));
        await ServiceProcess.Until(() => collector.Text.Contains("grader.jobs.queued", StringComparison.Ordinal), () => collector.Text);
        Assert.All(["http.server.request.duration", "dotnet.gc.collections", "grader.job.duration", "db.client.connection.count"], name =>
            Assert.Contains(name, collector.Text, StringComparison.Ordinal)
        );
        var told = string.Join('\n', web.Lines) + collector.Text;
        Assert.All(
            [
                link.Split('/')[^1],
                teacher.Token!,
                bo.Token!,
                "grader_revoked",
                "tiny-one",
                "chosen password",
                "mistaken password",
                right,
                "typed-",
                "987654 kN",
                "876543 kN",
                "@example.edu",
                "Host=",
                "Password=",
            ],
            secret => Assert.DoesNotContain(secret, told, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_exception_that_quotes_an_answer_is_logged_by_its_type_and_place()
    {
        var thrown = Assert.Throws<FormatException>(() => Version.Parse("1.typed-answer"));
        Assert.Contains("typed-answer", thrown.Message, StringComparison.Ordinal);
        using var text = new StringWriter();
        new JsonLog().Write(
            new LogEntry<string>(
                LogLevel.Error,
                "Grader",
                0,
                "Two\nlines",
                new InvalidOperationException("typed-answer", thrown),
                (state, _) => state
            ),
            null,
            text
        );
        Assert.DoesNotContain("typed-answer", text.ToString(), StringComparison.Ordinal);
        var cause = JsonNode.Parse(Assert.Single(text.ToString().TrimEnd().Split('\n')))!["errors"]![1]!;
        Assert.Equal("System.FormatException", (string?)cause["type"]);
        Assert.Contains("Version.Parse", (string?)cause["stack"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_no_collector_named_nothing_is_sent_and_nothing_logged()
    {
        await using var site = await ReleasedInstallation.Corrections.Copied();

        // As its proxy, this would be handed any HTTP request that the program made, wherever to.
        await using var proxy = await MetricsCollector.Start();
        using var web = ServiceProcess.Serve(
            site.Arguments,
            ("ALL_PROXY", proxy.Url),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            Often
        );
        (await site.Visitor(url: await web.Url()).Get("/ready")).Is(200);
        await Task.Delay(500);
        Assert.Empty(proxy.Requests);
        Assert.Single(web.Lines);
    }

    [Theory]
    [InlineData(Endpoint, "no-scheme.invalid:4318")]
    [InlineData("GRADER_LOG_LEVEL", "debug")]
    [InlineData("GRADER_DATABASE", "Password=hunter2;Hots=db")]
    public async Task A_setting_that_cannot_be_read_stops_the_start_and_is_not_repeated(string name, string value)
    {
        using var folder = new TestFolder();
        using var worker = new ServiceProcess(["worker"], ("GRADER_DATA", folder.Out), (name, value));
        var outcome = await worker.End();
        outcome.Failed(1, name == "GRADER_DATABASE" ? "not a connection string" : name);
        Assert.DoesNotContain(value.Split(';')[0], outcome.Error, StringComparison.Ordinal);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Readiness_names_stalled_jobs_another_release_and_a_database_that_is_away(Database database)
    {
        await using var room = await Classroom.Open(
            await TestService.Start(database, options => options with { Worker = false }),
            publish: false
        );
        var probe = room.Site.Visitor();
        var storage = ReleasedInstallation.StorageOf(room.Site);
        (await room.Teacher.Post($"{room.Assignment}/publish")).Is(202);
        (await probe.Get("/ready")).Is(200, """{"ready":true,"database":"ok","schema":"ok","jobs":"ok"}""");
        await using var db = new CourseDb(storage);
        var longAgo = JobQueue.Now - Duration.FromMinutes(3);
        await db.Jobs.ExecuteUpdateAsync(set => set.SetProperty(job => job.CreatedAt, longAgo));
        Assert.Equal("stalled", (await probe.Get("/ready")).Is(200)["jobs"]);
        await db.Database.ExecuteSqlAsync($"INSERT INTO \"__EFMigrationsHistory\" VALUES ('20990101000000_Later', '10.0.0')");
        Assert.Equal("other-release", (await probe.Get("/ready")).Is(503)["schema"]);
        (await probe.Get("/health")).Is(200, "ok");
        if (storage.IsShared)
        {
            await using var server = NpgsqlDataSource.Create(Environment.GetEnvironmentVariable("GRADER_TEST_POSTGRES")!);
            foreach (
                var (change, expected) in new[]
                {
                    ("SET default_transaction_read_only = on", "read-only"),
                    ("ALLOW_CONNECTIONS false", "away"),
                }
            )
            {
                await using var command = server.CreateCommand($"ALTER DATABASE {db.Database.GetDbConnection().Database} {change}");
                await command.ExecuteNonQueryAsync();
                NpgsqlConnection.ClearAllPools();
                Assert.Equal(expected, (await probe.Get("/ready")).Is(503)["database"]);
            }
        }
    }
}
