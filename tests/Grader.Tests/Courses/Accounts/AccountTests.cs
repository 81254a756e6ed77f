using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Microsoft.EntityFrameworkCore;

namespace Grader.Tests.Courses.Accounts;

public class AccountTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task The_operator_makes_an_administrator_and_a_token_that_is_stored_hashed_and_can_be_revoked(Database database)
    {
        await using var site = await TestService.Start(database);
        var firstLink = await site.Inside<JoinLinks, string?>(links => links.ForFirstAdministrator(site.Url));
        TestFolder.Run(["token", "root@example.edu", .. site.Arguments]).Failed(1, "no account has the address");
        TestFolder.Run(["admin", "Root@Example.edu", .. site.Arguments]).Succeeded();
        var token = Assert.Single(TestFolder.Run(["token", "root@example.edu", .. site.Arguments]).Succeeded().Lines);
        var root = site.Visitor(token);
        Assert.Equal("True", (await root.Get("me"))["is_administrator"]);
        (await site.Visitor().Get(firstLink!)).Is(404);
        Assert.DoesNotContain(
            token[7..],
            await site.Inside<CourseDb, string>(db => db.ApiTokens.Select(t => t.Hash + t.Name).SingleAsync()),
            StringComparison.Ordinal
        );
        (await root.Send(HttpMethod.Delete, "me/tokens/" + (await root.Get("me/tokens"))["0.id"])).Is(204);
        (await root.Get("me")).Is(401);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_join_link_works_once_and_expires(Database database)
    {
        await using var room = await Classroom.Open(database);
        var links = (await room.Teacher.Post($"{room.Course}/links.csv"))
            .Is(200)
            .Text.Split('\n')[1..3]
            .Select(line => line.Split(',')[^1])
            .ToList();
        var bo = room.Site.Visitor();
        var token = await room.Site.As("bo@example.edu");
        (await bo.Form(links[0], ("password", "short"))).Is(400, "at least 10");
        (await bo.Form(links[0], ("password", TestService.Password))).Is(302);
        (await bo.Get("/")).Is(200, "Homework 3");
        (await token.Get("me")).Is(200);
        await room.Site.SignedIn("bo@example.edu");
        (await token.Get("me")).Is(401);
        (await room.Site.Visitor().Get(links[0])).Is(404, "used or has expired");
        (await bo.Get(links[1])).Is(200);
        room.Site.Clock.AdvanceDays(31);
        (await bo.Get(links[1])).Is(404);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task No_one_gets_a_link_to_an_account_that_opens_more_than_their_own(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ta = await room.Site.As("ta@example.edu");
        var ada = await room.Site.SignedIn("ada@example.edu");
        var rival = await room.Site.Teacher("rival@example.edu");
        (await ta.Post($"{room.Course}/members/{await room.MemberId("ada@example.edu")}/link")).Is(200, "/join/");
        (await ta.Post($"{room.Course}/members/{await room.MemberId("teacher@example.edu")}/link")).Is(403);

        // Each puts other people's addresses on the roster of a course of their own.
        async Task<Reply> LinksFor(HttpUser founder)
        {
            var course = "courses/" + (await founder.Post("courses", new { name = "Trap", time_zone = "UTC" })).Is(201)["id"];
            (
                await founder.Put(
                    $"{course}/roster",
                    "student_id,email\n1,teacher@example.edu\n2,ta@example.edu\n"
                        + (founder == ada ? "3,bo@example.edu" : "3,ada@example.edu")
                )
            ).Is(200);
            foreach (var member in (await founder.Get($"{course}/members")).Json.EnumerateArray())
            {
                (await founder.Post($"{course}/members/{member.GetProperty("id")}/link")).Is(403);
            }

            return await founder.Post($"{course}/links.csv");
        }

        Assert.DoesNotContain("/join/", (await LinksFor(rival)).Is(200).Text, StringComparison.Ordinal);
        (await LinksFor(ada)).Is(403, "that a teacher made");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_student_s_own_course_cannot_cancel_or_block_a_classmate_s_links(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.As("ada@example.edu");
        var path = $"{room.Course}/members/{await room.MemberId("bo@example.edu")}/link";
        var link = (await room.Teacher.Post(path))["link"];
        var course = (await ada.Post("courses", new { name = "Prank", time_zone = "UTC" }))["id"];
        (await ada.Post($"courses/{course}/staff", new { email = "bo@example.edu" })).Is(201);
        (await room.Site.Visitor().Get(link)).Is(200);
        (await room.Teacher.Post(path)).Is(200);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Sign_in_locks_after_ten_wrong_passwords_and_never_leads_to_another_site(Database database)
    {
        await using var room = await Classroom.Open(database);
        await room.Site.SignedIn("ada@example.edu");
        Task<Reply> SignIn(string password) =>
            room.Site.Visitor().Form("/signin?returnUrl=//example.org", ("login", " ADA@example.edu"), ("password", password));
        Assert.Equal("/", (await SignIn(TestService.Password)).Is(302).Headers["Location"]);
        for (var i = 0; i < 10; i++)
        {
            (await SignIn("wrong")).Is(400, "do not match");
        }

        (await SignIn(TestService.Password)).Is(400, "locked");
    }

    [Fact]
    public async Task A_form_needs_its_anti_forgery_token_and_the_API_takes_no_cookie()
    {
        await using var room = await Classroom.Open(Database.Sqlite);
        var ada = await room.Site.SignedIn("ada@example.edu");
        ada.Token = null;
        (await ada.Post("/" + room.Problem, new FormUrlEncodedContent([new("answer.FA", "1")]))).Is(400, "out of date");
        (await room.Submit(ada, "1")).Is(401);
        Assert.Contains(
            "default-src 'none'; script-src 'self'; style-src 'self';",
            (await ada.Get("/")).Headers["Content-Security-Policy"],
            StringComparison.Ordinal
        );
        (await ada.Form("/signin?handler=Demo", ("role", "Instructor"))).Is(404);
    }

    [Fact]
    public async Task One_user_s_flood_does_not_limit_another_at_the_same_address()
    {
        await using var site = await TestService.Start(Database.Sqlite, options => options with { RequestsPerMinute = 5 });
        var first = await site.Teacher("a@example.edu");
        var second = await site.Teacher("b@example.edu");
        Assert.Contains(429, (await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => first.Get("me")))).Select(reply => reply.Status));
        (await second.Get("me")).Is(200);
    }

    [Fact]
    public async Task Behind_a_TLS_proxy_links_and_cookies_use_the_public_address()
    {
        await using var site = await TestService.Start(Database.Sqlite, options =>
            options with
            {
                PublicUrl = new Uri("https://homework.example.edu"),
            }
        );
        var root = await site.Teacher("root@example.edu", administrator: true);
        Assert.StartsWith(
            "https://homework.example.edu/join/",
            (await root.Post("admin/teachers", new { email = "new@example.edu" }))["link"],
            StringComparison.Ordinal
        );
        Assert.StartsWith("https://homework.example.edu/signin", (await root.Get("/")).Headers["Location"], StringComparison.Ordinal);
        Assert.Contains("; secure", (await root.Get("/signin")).Headers["Set-Cookie"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("serve --demo --urls http://0.0.0.0:0", 1, "only on loopback")]
    [InlineData("serve --urls nonsense", 1, "is not an address")]
    [InlineData("serve --data a --database Host=b", 2, "not both")]
    [InlineData("worker --database nonsense", 1, "not a connection string")]
    public void A_wrong_setting_is_refused_before_anything_starts(string call, int code, string cause) =>
        TestFolder.Run(call.Split(' ')).Failed(code, cause);
}
