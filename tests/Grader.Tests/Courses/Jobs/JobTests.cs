using System.Net;
using System.Net.Sockets;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Mail;
using Grader.Tests.Helpers.Hosting;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Tests.Courses.Jobs;

public class JobTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task The_migrations_match_the_model_and_three_processes_can_start_at_once(Database database)
    {
        await using var site = await TestService.Empty(database);
        var urls = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => site.AddProcess())));
        Assert.All(await Task.WhenAll(urls.Select(url => site.Visitor(url: url).Get("/health"))), reply => reply.Is(200));
        Assert.False(await site.Inside<CourseDb, bool>(db => Task.FromResult(db.Database.HasPendingModelChanges())));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_job_whose_worker_died_is_finished_by_another(Database database)
    {
        await using var room = await Classroom.Open(
            await TestService.Start(database, options => options with { Worker = false }),
            publish: false
        );
        var ada = await room.Site.As("ada@example.edu");
        var replies = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => room.Teacher.Post($"{room.Assignment}/publish")));
        Assert.Equal(
            "queued",
            (await room.Teacher.Get("jobs/" + Assert.Single(replies.Select(reply => reply.Is(202)["job"]).Distinct())))["state"]
        );
        (await ada.Get(room.Problem)).Is(404);

        // The row is as a worker leaves it when it is killed, once its lease has run out.
        var past = JobQueue.Now - Duration.FromSeconds(1);
        await room.Site.Inside<CourseDb, int>(db =>
            db.Jobs.ExecuteUpdateAsync(set =>
                set.SetProperty(j => j.State, JobState.Running).SetProperty(j => j.Starts, 1).SetProperty(j => j.StrandedAt, past)
            )
        );
        await room.Site.AddProcess();
        var job = await room.Teacher.Finish(replies[0]);
        Assert.Equal(("done", "2", "2"), (job["state"], job["done"], job["total"]));
        (await ada.Get(room.Problem)).Is(200);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_failed_mailing_shows_its_cause_and_when_retried_sends_links_that_work(Database database)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var mail = new MailSettings(new Uri($"smtp://{listener.LocalEndpoint}"), "grader@example.edu");
        await using var room = await Classroom.Open(await TestService.Start(database, mail: mail));
        var refusing = Receive(listener, "554 closed for repairs");
        var accepted = await room.Teacher.Post($"{room.Course}/mailings", new { member = await room.MemberId("ada@example.edu") });
        Assert.Equal("failed", (await room.Teacher.Finish(accepted)).Is(200, "closed for repairs")["state"]);
        await refusing;

        var receiving = Receive(listener, "220 ready");
        Assert.Equal("done", (await room.Teacher.Finish(await room.Teacher.Post($"jobs/{accepted["job"]}/retry")))["state"]);
        var lines = await receiving;
        Assert.Contains("RCPT TO:<ada@example.edu>", lines);
        (
            await room
                .Site.Visitor()
                .Form(lines.Single(line => line.StartsWith("http", StringComparison.Ordinal)), ("password", TestService.Password))
        ).Is(302);
        (await room.Teacher.Post($"jobs/{accepted["job"]}/retry")).Is(409);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_assignment_that_cannot_be_drawn_shows_why_and_is_a_draft_again(Database database)
    {
        await using var room = await Classroom.Open(await TestService.Start(database), publish: false);
        await room.Site.Inside<CourseDb, int>(db =>
            db.Assignments.ExecuteUpdateAsync(set => set.SetProperty(a => a.Templates, a => a.Templates.Replace("250 MPa", "1 Pa")))
        );
        Assert.Equal(
            "failed",
            (await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/publish"))).Is(200, "No variant could be drawn")["state"]
        );
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml(""))).Is(204);
        Assert.Equal("done", (await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/publish")))["state"]);
    }

    // As much of an SMTP server as takes one connection and keeps what it is told.
    private static async Task<List<string>> Receive(TcpListener listener, string greeting)
    {
        using var client = await listener.AcceptTcpClientAsync();
        using var reader = new StreamReader(client.GetStream());
        await using var writer = new StreamWriter(client.GetStream()) { AutoFlush = true, NewLine = "\r\n" };
        var lines = new List<string>();
        var inMessage = false;
        await writer.WriteLineAsync(greeting);
        while (await reader.ReadLineAsync() is { } line)
        {
            lines.Add(line);
            if (!inMessage || line == ".")
            {
                await writer.WriteLineAsync(
                    line switch
                    {
                        "DATA" => "354 go on",
                        "QUIT" => "221 bye",
                        _ => "250 ok",
                    }
                );
                inMessage = line == "DATA";
            }
        }

        return lines;
    }
}
