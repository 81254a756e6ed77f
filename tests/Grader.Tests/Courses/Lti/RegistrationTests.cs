using System.Text.Json.Nodes;
using Grader.Tests.Helpers.Hosting;
using Microsoft.AspNetCore.Http;
using NodaTime;
using static Grader.Tests.Courses.Lti.LmsClassroom;

namespace Grader.Tests.Courses.Lti;

public class RegistrationTests
{
    [Fact]
    public async Task A_registration_link_works_once_and_only_for_the_LMS_that_it_was_made_for()
    {
        await using var site = await TestService.Start(Database.Sqlite);
        await using var lms = await FakeLms.Start(Brand.Moodle, site.Clock);
        await using var other = await FakeLms.Start(Brand.Moodle, site.Clock);
        var root = await site.Teacher("root@example.edu", administrator: true);
        var browser = site.Visitor();
        async Task<string> Invite() =>
            (await root.Post("admin/lms/links", new { name = "Moodle", address = lms.Url + "/my" })).Is(200)["link"];
        string From(FakeLms where, string token = "once") => $"?openid_configuration={where.Url}/configuration&registration_token={token}";
        var link = await Invite();
        (await browser.Get(link + From(lms))).Is(200, "Register");
        (await browser.Post(link + From(other))).Is(400, "This link is for the LMS at");
        (await browser.Post($"/lti/register/guess{From(lms)}")).Is(404);
        Assert.Empty(lms.Requests);

        (await browser.Post(link + From(lms, "stale"))).Is(400, "invalid_client_metadata");
        foreach (var (field, cause) in new[] { ("issuer", "at another address"), ("registration_endpoint", "was not called") })
        {
            var told = JsonNode.Parse(
                $$"""{"issuer":"{{lms.Url}}","authorization_endpoint":"{{lms.Url}}/a","token_endpoint":"{{lms.Url}}/t","jwks_uri":"{{lms.Url}}/k"}"""
            )!;
            told[field] = $"{other.Url}/register";
            lms.Interfere = _ => Task.FromResult<IResult?>(Results.Json(told));
            (await browser.Post(link + From(lms))).Is(400, cause);
        }

        lms.Interfere = _ => Task.FromResult<IResult?>(Results.Redirect($"{other.Url}/configuration"));
        (await browser.Post(link + From(lms))).Is(400, "302");
        Assert.Empty(other.Requests);

        lms.Interfere = null;
        (await browser.Post(link + From(lms))).Is(200, "is registered");
        var made = await root.Get("admin/lms");
        Assert.Equal((lms.Url, FakeLms.ClientId, FakeLms.Deployment), (made["0.issuer"], made["0.client_id"], made["0.deployments.0"]));
        Assert.Equal(("False", "False"), (made["0.trusts_ids"], made["0.trusts_email"]));
        (await browser.Post(link + From(lms))).Is(404, "has been used");

        link = await Invite();
        site.Clock.Advance(Duration.FromDays(8));
        (await browser.Post(link + From(lms))).Is(404, "expired");
    }

    [Fact]
    public async Task A_link_for_Canvass_second_domain_is_refused_with_the_domain_that_works()
    {
        await using var site = await TestService.Start(Database.Sqlite);
        await using var lms = await FakeLms.Start(Brand.Canvas, site.Clock);
        var root = await site.Teacher("root@example.edu", administrator: true);
        async Task<Reply> Register(string address)
        {
            var link = (await root.Post("admin/lms/links", new { name = "Canvas", address })).Is(200)["link"];
            return await site.Visitor().Post($"{link}?openid_configuration={address}/configuration&registration_token=once");
        }

        var refusal = Words((await Register(lms.SecondUrl)).Is(400));
        Assert.Contains($"a new link for {lms.Url}.", refusal, StringComparison.Ordinal);
        Assert.DoesNotContain("the same link", refusal, StringComparison.Ordinal);
        Assert.DoesNotContain("/register", lms.Requests);
        (await Register(lms.Url)).Is(200, "is registered");
    }

    [Fact]
    public async Task Registering_by_hand_fills_in_the_usual_URLs_and_refuses_what_is_unsafe()
    {
        await using var lmsClass = await Linked(Brand.Moodle, Database.Sqlite);
        var root = lmsClass.Administrator;
        object Entry(string kind, string address, string client = "42") =>
            new
            {
                name = "Ours",
                kind,
                addresses = new[] { address },
                client_id = client,
                deployments = new[] { FakeLms.Deployment },
            };
        (await root.Post("admin/lms", Entry("moodle", "http://lms.example.edu"))).Is(400, "https://");
        (await root.Post("admin/lms", Entry("other", "https://lms.example.edu"))).Is(400, "the issuer");
        (await root.Post("admin/lms", Entry("moodle", lmsClass.Lms.Url, FakeLms.ClientId))).Is(409, "already has");
        var canvas = (await root.Post("admin/lms", Entry("canvas", "https://lms.example.edu/courses/1"))).Is(201)["id"];
        var listed = await root.Get("admin/lms");
        Assert.Equal(
            ("https://lms.example.edu", "https://canvas.instructure.com", "https://sso.canvaslms.com/login/oauth2/token"),
            (listed["1.addresses.0"], listed["1.issuer"], listed["1.token_url"])
        );
        (await root.Send(HttpMethod.Delete, $"admin/lms/{canvas}")).Is(204);
        (await root.Send(HttpMethod.Delete, lmsClass.Platform)).Is(409, "Courses are linked");

        (await root.Put(lmsClass.Platform, Entry("moodle", lmsClass.Lms.Url + "/", FakeLms.ClientId))).Is(204);
        await lmsClass.Enter(Ada);
        await lmsClass.Reregister(new() { ["deployments"] = new JsonArray() });
        (await lmsClass.Launch(lmsClass.Site.Visitor(), Ada)).Is(403, "not allowed");
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task No_address_is_called_that_is_not_the_platforms(Brand brand, Database database)
    {
        await using var lmsClass = await Linked(brand, database);
        await using var other = await FakeLms.Start(brand, lmsClass.Site.Clock);
        var room = lmsClass.Room;
        var ada = await lmsClass.Enter(Ada);
        (await lmsClass.Launch(ada, Ada, change: claims =>
            {
                claims[FakeLms.Spec + "lti-ags/claim/endpoint"] = new JsonObject { ["lineitem"] = $"{other.Url}/lineitems/1" };
                claims[FakeLms.Spec + "lti-nrps/claim/namesroleservice"]!["context_memberships_url"] = $"{other.Url}/members";
            })).Is(302);
        Assert.Contains("not one of its registered addresses", await lmsClass.Sync(), StringComparison.Ordinal);
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        await lmsClass.Settle();
        Assert.Contains("was not called", (await room.Teacher.Get($"{room.Assignment}/lms"))["missing.0.cause"], StringComparison.Ordinal);
        Assert.Equal(5, lmsClass.Lms.Score(Ada));
        (
            await lmsClass.Launch(ada, Teacher, "pick", claims =>
                claims[FakeLms.Spec + "lti-dl/claim/deep_linking_settings"]!["deep_link_return_url"] = other.Url
            )
        ).Is(400, "not one of its registered addresses");
        Assert.Empty(other.Requests);
    }

    [Fact]
    public async Task Behind_TLS_the_logins_cookie_survives_the_post_from_another_site_and_only_the_door_can_be_framed()
    {
        await using var lmsClass = await Open(Brand.Canvas, Database.Sqlite);
        var browser = lmsClass.Site.Visitor(
            url: await lmsClass.Site.AddProcess(options => options with { PublicUrl = new("https://homework.example.edu") })
        );
        Task<Reply> Login(string destination) =>
            browser.Post("/lti/login", new FormUrlEncodedContent(lmsClass.Lms.LoginFields(Ada, "menu")), ("Sec-Fetch-Dest", destination));
        var login = (await Login("document")).Is(302).Headers;
        Assert.Contains("secure; samesite=none; httponly", login["Set-Cookie"], StringComparison.Ordinal);
        Assert.Contains("redirect_uri=https%3A%2F%2Fhomework.example.edu%2Flti%2Flaunch", login["Location"], StringComparison.Ordinal);

        var framed = (await Login("iframe")).Is(200, "Open GraderService").Headers;
        Assert.DoesNotContain("frame-ancestors", framed["Content-Security-Policy"], StringComparison.Ordinal);
        Assert.DoesNotContain("X-Frame-Options", framed.Keys);
        Assert.DoesNotContain("grader.lti", framed.GetValueOrDefault("Set-Cookie", ""), StringComparison.Ordinal);
        Assert.Contains(
            "frame-ancestors 'none'",
            (await browser.Get("/lti/continue/guess")).Headers["Content-Security-Policy"],
            StringComparison.Ordinal
        );
    }
}
