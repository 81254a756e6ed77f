using System.Security.Cryptography.X509Certificates;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Mail;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Tests.Courses.Mail;

/// <summary>Join links for a class of six and its instructor, of whom only the instructor has joined.</summary>
public sealed class MailingTests : IAsyncLifetime, IAsyncDisposable
{
    private static readonly string[] Everyone = [.. "abcdef".Select(letter => $"{letter}@example.edu")];

    private readonly MailServer server = new();
    private TestService? site;
    private HttpUser teacher = null!;
    private string course = "";

    private TestService Site => site!;

    private IEnumerable<string> Mailed => server.Letters.Select(letter => letter.To).Order(StringComparer.Ordinal);

    [SkippableTheory]
    [InlineData(Database.Sqlite, "MAIL", "451 4.7.0 Sending limit reached")]
    [InlineData(Database.Postgres, "RCPT", "450 4.7.1 Sending limit reached")]
    [InlineData(Database.Sqlite, ".", "452 4.5.3 Sending limit reached")]
    public async Task A_limit_makes_the_mailing_wait_name_who_is_left_and_go_on_by_itself(Database database, string verb, string reply)
    {
        await Open(database);
        var allowed = 2;
        server.Interfere = step => step.Verb == verb && server.Letters.Count >= allowed ? reply : null;
        var job = await Ask();
        var waiting = await Rest(job);
        Assert.Equal(("queued", "2", "6"), (waiting["state"], waiting["done"], waiting["total"]));
        waiting.Is(200, reply).Is(200, "Not mailed yet: C (3), D (4), E (5), F (6).");

        // It waits more often than a job may be started, and is not taken for a job that has no worker.
        allowed = 3;
        for (var round = 0; round < 5; round++)
        {
            Assert.Equal("3", (await Resume(job))["done"]);
        }

        var longAgo = JobQueue.Now - Duration.FromHours(1);
        await Site.Inside<CourseDb, int>(db => db.Jobs.ExecuteUpdateAsync(set => set.SetProperty(j => j.CreatedAt, longAgo)));
        Assert.Equal("ok", (await teacher.Get("/ready"))["jobs"]);

        allowed = 100;
        var done = await Resume(job);
        Assert.Equal(("done", "6", "[]"), (done["state"], done["done"], done["report"]));
        await EachHasOneLinkThatWorks();
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Asking_again_or_twice_at_once_mails_only_those_who_have_no_working_link(Database database)
    {
        await Open(database);
        server.Interfere = step => step.Verb == "MAIL" && server.Letters.Count >= 2 ? "550 5.4.5 Daily limit exceeded" : null;
        var first = await Ask();
        Assert.Equal("failed", (await Rest(first)).Is(200, "Not mailed yet: C (3), D (4), E (5), F (6).")["state"]);

        server.Interfere = null;
        var again = await Task.WhenAll(teacher.Post($"{course}/mailings", new { }), teacher.Post($"{course}/mailings", new { }));
        var retried = await teacher.Post($"jobs/{first}/retry");
        foreach (var accepted in again)
        {
            Assert.Equal("done", (await teacher.Finish(accepted)).Is(200, "were not mailed again")["state"]);
        }

        Assert.Equal("done", (await teacher.Finish(retried))["state"]);
        Assert.Equal(Everyone, Mailed);

        // One person is mailed whenever that is asked for, and everyone once their link has expired.
        var members = (await teacher.Get($"{course}/members")).Json.EnumerateArray();
        var member = members.Single(m => m.GetProperty("name").GetString() == "A").GetProperty("id").GetString();
        await teacher.Finish(await teacher.Post($"{course}/mailings", new { member }));
        Assert.Equal(Everyone.Prepend(Everyone[0]), Mailed);
        (await Site.Visitor().Get(server.Letters.First().Link)).Is(200);
        server.Letters.Clear();
        Site.Clock.Advance(Duration.FromDays(31));
        await Rest(await Ask());
        await EachHasOneLinkThatWorks();
    }

    [SkippableTheory]
    [InlineData(Database.Sqlite, "MAIL", "421 4.7.0 Too many messages on this connection")]
    [InlineData(Database.Sqlite, "MAIL", "554 Too many messages on this connection")]
    [InlineData(Database.Postgres, "MAIL", MailServer.HangUp)]
    [InlineData(Database.Sqlite, ".", MailServer.HangUp)]
    public async Task A_connection_that_is_used_up_or_dropped_is_opened_again(Database database, string verb, string reply)
    {
        await Open(database);
        server.Interfere = step => step.Verb == verb && step.Taken == 2 ? reply : null;
        Assert.Equal("done", (await Rest(await Ask()))["state"]);
        await EachHasOneLinkThatWorks();
    }

    [Fact]
    public async Task A_message_that_arrived_although_it_seemed_to_fail_holds_a_link_that_works()
    {
        await Open(Database.Sqlite);
        server.Interfere = step =>
            (server.Letters.Count, step.Verb) switch
            {
                (0, ".") => MailServer.TakeAndHangUp,
                (0, _) => null,
                _ => "421 Shutting down",
            };
        Assert.Equal("queued", (await Rest(await Ask()))["state"]);
        (await Site.Visitor().Form(Assert.Single(server.Letters).Link, ("password", TestService.Password))).Is(302);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Mailboxes_that_are_busy_or_unknown_hold_up_no_one_else(Database database)
    {
        await Open(database);
        server.Interfere = step =>
            (step.Verb, step.To) switch
            {
                ("RCPT", "a@example.edu" or "b@example.edu" or "c@example.edu") => "450 Mailbox busy",
                ("RCPT", "d@example.edu") => "550 No such user",
                _ => null,
            };
        var job = await Ask();
        await Rest(job);
        (await Resume(job)).Is(200, "Nothing was sent to D (4): 550 No such user").Is(200, "Not mailed yet: A (1), B (2), C (3).");
        Assert.Equal(Everyone[4..], Mailed);
    }

    [Theory]
    [InlineData("HELLO", "421 Too many connections", "queued")]
    [InlineData("AUTH", "454 4.7.0 Too many logins", "queued")]
    [InlineData("AUTH", "535 5.7.8 Wrong password", "failed")]
    public async Task A_busy_server_is_waited_for_but_a_wrong_password_is_not(string verb, string reply, string state)
    {
        await Open(Database.Sqlite);
        server.Interfere = step => step.Verb == verb ? reply : null;
        Assert.Equal(state, (await Rest(await Ask())).Is(200, reply[4..])["state"]);
    }

    [Fact]
    public async Task After_days_of_waiting_a_mailing_fails_and_can_be_retried()
    {
        await Open(Database.Sqlite);
        server.Interfere = _ => "421 Out of service";
        var job = await Ask();
        await Rest(job);
        await Site.Inside<CourseDb, bool>(async db =>
        {
            await new MailingRecord { Waits = 1000 }.Save(db, Guid.Parse(job));
            return true;
        });
        Assert.Equal("failed", (await Resume(job)).Is(200, "Not mailed yet: A (1), B (2)")["state"]);
        server.Interfere = null;
        await teacher.Finish(await teacher.Post($"jobs/{job}/retry"));
        await EachHasOneLinkThatWorks();
    }

    [SkippableTheory, OnBothDatabases]
    public async Task After_its_worker_is_killed_a_mailing_goes_on_where_it_was(Database database)
    {
        await Open(database, worker: false);
        var reached = new TaskCompletionSource();
        using var killed = new ManualResetEventSlim();
        server.Interfere = step =>
        {
            var hangs = step is { Verb: "MAIL", Taken: 3 } && reached.TrySetResult();
            return hangs && killed.Wait(Wait.Longest) ? MailServer.HangUp : null;
        };
        var job = await Ask();
        using (Worker($"smtp://127.0.0.1:{server.Port}"))
        {
            await reached.Task.WaitAsync(Wait.Longest);
        }

        killed.Set();
        await Site.AddProcess(mail: Settings());
        Assert.Equal("done", (await Resume(job))["state"]);
        await EachHasOneLinkThatWorks();
    }

    [SkippableFact]
    public async Task A_private_authority_needs_no_revocation_list_but_a_stranger_or_another_name_is_refused()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "SSL_CERT_FILE is OpenSSL's.");
        using var authority = new PrivateAuthority();
        using var stranger = new PrivateAuthority();
        await Open(Database.Sqlite, worker: false);
        using var worker = Worker($"smtps://grader:secret@localhost:{server.Port}", ("SSL_CERT_FILE", authority.RootFile));
        async Task<Reply> MailUnder((string Certificate, string Key) issued)
        {
            using var certificate = X509Certificate2.CreateFromPem(issued.Certificate, issued.Key);
            server.Certificate = certificate;
            return await Rest(await Ask());
        }

        Assert.Equal("failed", (await MailUnder(stranger.Issue("localhost"))).Is(200, "certificate")["state"]);
        Assert.Equal("failed", (await MailUnder(authority.Issue("mail.example.edu"))).Is(200, "did not match")["state"]);
        Assert.Empty(server.Letters);
        Assert.Equal("done", (await MailUnder(authority.Issue("localhost")))["state"]);
        await EachHasOneLinkThatWorks();
    }

    [SkippableFact]
    public async Task The_mailings_page_turns_from_progress_to_the_reason_for_waiting()
    {
        await using var browser = await Browser.Open();
        await Open(Database.Sqlite);
        server.Interfere = step => step.Verb == "MAIL" && server.Letters.Count >= 2 ? "451 4.7.0 <i>Sending limit reached" : null;
        var tab = await BrowserTab.As(browser, Site, "teacher@example.edu", $"{course}/people");
        await tab.Press("E-mail the join links");
        await tab.Sees("Not mailed yet: C (3)");
        await tab.Inspect("mailing-waits");
    }

    public Task InitializeAsync() => Task.CompletedTask;

    async Task IAsyncLifetime.DisposeAsync() => await DisposeAsync();

    public async ValueTask DisposeAsync()
    {
        if (site is not null)
        {
            await site.DisposeAsync();
        }

        await server.DisposeAsync();
    }

    private MailSettings Settings() => new(new Uri($"smtp://grader:secret@127.0.0.1:{server.Port}"), "grader@example.edu");

    private ServiceProcess Worker(string smtp, params (string, string)[] variables) =>
        new(["worker", .. Site.Arguments], [("GRADER_SMTP", smtp), ("GRADER_MAIL_FROM", "grader@example.edu"), .. variables]);

    private async Task Open(Database database, bool worker = true)
    {
        site = await TestService.Start(database, options => options with { Worker = worker }, Settings());

        // A worker in a process of its own dates links by the real clock.
        site.Clock.Reset(JobQueue.Now);
        await site.Teacher("teacher@example.edu");
        teacher = await site.SignedIn("teacher@example.edu");
        course = "courses/" + (await teacher.Post("courses", new { name = "Statics", time_zone = "Europe/Berlin" })).Is(201)["id"];
        var rows = Everyone.Select((address, index) => $"{index + 1},{char.ToUpperInvariant(address[0])},{address}\n");
        (await teacher.Put($"{course}/roster", "student_id,name,email\n" + string.Concat(rows))).Is(200);
    }

    private async Task<string> Ask() => (await teacher.Post($"{course}/mailings", new { })).Is(202)["job"];

    /// <summary>The job, once it has ended or has begun to wait.</summary>
    private async Task<Reply> Rest(string job)
    {
        Reply reply = null!;
        await Wait.Until("the mailing ends or waits", async () =>
        {
            reply = (await teacher.Get($"jobs/{job}")).Is(200);
            return reply["state"] is "done" or "failed" || reply["report"] != "[]";
        });
        return reply;
    }

    /// <summary>Lets the job's wait or lease run out, as time would, and follows it until it rests again.</summary>
    private async Task<Reply> Resume(string job)
    {
        var past = JobQueue.Now - Duration.FromSeconds(1);
        await Site.Inside<CourseDb, int>(db =>
            db.Jobs.ExecuteUpdateAsync(set => set.SetProperty(j => j.StrandedAt, past).SetProperty(j => j.Report, ""))
        );
        return await Rest(job);
    }

    private async Task EachHasOneLinkThatWorks()
    {
        Assert.Equal(Everyone, Mailed);
        foreach (var letter in server.Letters)
        {
            (await Site.Visitor().Get(letter.Link)).Is(200, letter.To);
        }
    }
}
