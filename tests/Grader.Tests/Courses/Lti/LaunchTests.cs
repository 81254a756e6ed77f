using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Grader.Tests.Helpers.Hosting;
using Microsoft.AspNetCore.Http;
using NodaTime;
using static Grader.Tests.Courses.Lti.LmsClassroom;

namespace Grader.Tests.Courses.Lti;

public class LaunchTests
{
    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task The_first_instructor_makes_the_course_and_each_person_gets_their_role(Brand brand, Database database)
    {
        await using var lmsClass = await Open(brand, database);
        var lms = lmsClass.Lms;
        var site = lmsClass.Site;
        lms.People.AddRange(
            new User("4", "TeachingAssistant", "Tess"),
            new User("5", "Mentor"),
            new User("6", "TestUser", "Test Student", Sis: "007"),
            new User("8", "Learner")
        );
        Refuses(await lmsClass.Launch(site.Visitor(), Ada, "menu"), 409, "instructor must open this link first");

        var teacher = site.Visitor();
        var choice = (await lmsClass.Launch(teacher, Teacher, "menu")).Is(302).Headers["Location"];
        (await site.Visitor().Get(choice)).Is(400, "not begun in this browser");

        // The address is that of the teacher's own account, and opens none of its courses.
        Assert.DoesNotContain("Statics", (await teacher.Get(choice)).Is(200).Text, StringComparison.Ordinal);
        (await teacher.Form($"{choice}?handler=Link", ("course", lmsClass.Room.Course.Split('/')[1]))).Is(400, "one of your courses");
        (await teacher.Form($"{choice}?handler=Make", ("name", "Mechanics"), ("timeZone", "Mars"))).Is(400, "not a time zone");
        var course = (await teacher.Form($"{choice}?handler=Make", ("name", "Mechanics"), ("timeZone", "UTC"))).Is(302).Headers["Location"];
        (await teacher.Get(course)).Is(200, "New assignment");
        (await teacher.Get($"/{lmsClass.Room.Course}")).Is(404);
        (await teacher.Get(choice)).Is(400);

        foreach (
            var (user, role) in new[] { (Teacher, "instructor"), (Ada, "student"), ("4", "assistant"), ("6", "student"), ("8", "student") }
        )
        {
            var courses = (await (await lmsClass.Enter(user, "menu")).Get("courses")).Is(200);
            Assert.Equal((1, course, role), (courses.Json.GetArrayLength(), $"/courses/{courses["0.id"]}", courses["0.role"]));
        }

        Refuses(await lmsClass.Launch(site.Visitor(), "5", "menu"), 403, "none of those roles");
        Refuses(await lmsClass.Launch(site.Visitor(), "4", "pick"), 403, "Only the course's instructors");

        lms.People[3] = lms.People[3] with { Role = "Learner" };
        Assert.Equal("student", (await (await lmsClass.Enter("4", "menu")).Get("courses"))["0.role"]);
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task A_bad_launch_signs_no_one_in_and_says_what_to_do(Brand brand, Database database)
    {
        await using var lmsClass = await Linked(brand, database);
        var lms = lmsClass.Lms;
        var browser = lmsClass.Site.Visitor();
        var now = lmsClass.Site.Clock.GetCurrentInstant().ToUnixTimeSeconds();
        (string Claim, JsonNode? Value, string Cause)[] faults =
        [
            ("iss", "https://other.example.edu", "another issuer"),
            ("aud", "another", "another tool"),
            ("aud", null, "another tool"),
            ("azp", "another", "another tool"),
            ("exp", now - 121, "has expired"),
            ("exp", null, "has expired"),
            ("iat", now + 600, "in the future"),
            ("nbf", now + 600, "in the future"),
            ("nonce", "another", "nonce differs"),
            ("nonce", null, "nonce differs"),
            ("sub", null, "who you are"),
            (FakeLms.Claim + "version", "1.1", "LTI 1.3"),
            (FakeLms.Claim + "message_type", "LtiSubmissionReviewRequest", "from this place"),
            (FakeLms.Claim + "resource_link", null, "from this place"),
            (FakeLms.Claim + "context", "course-1", "not in a course"),
        ];
        foreach (var (claim, value, cause) in faults)
        {
            Refuses(
                await lmsClass.Launch(browser, Ada, change: claims =>
                    _ = value is null ? claims.Remove(claim) : (claims[claim] = value) is null
                ),
                400,
                cause
            );
        }

        Refuses(
            await lmsClass.Launch(browser, Ada, change: claims => claims[FakeLms.Claim + "deployment_id"] = "9:new"),
            403,
            "add the deployment id '9:new'"
        );
        Assert.Equal("9:new", (await lmsClass.Administrator.Get("admin/lms"))["0.refused_deployment"]);

        var (good, state) = await lmsClass.Login(browser, Ada);
        using var stranger = RSA.Create(2048);
        foreach (var forged in new[] { Jwt.Sign(good, stranger, "first"), lms.Sign(good, "none"), lms.Sign(good, "HS256") })
        {
            Refuses(await Post(browser, forged, state), 400, "signature");
        }

        Refuses(await Post(browser, "not.a.token", state), 400, "no launch that can be read");
        Refuses(await Post(browser, lms.Sign(good), "guess"), 400, "not begun in this browser");
        Refuses(await Post(lmsClass.Site.Visitor(), lms.Sign(good), state), 400, "not begun in this browser");
        Refuses(await Post(browser, lms.Sign(good), (await lmsClass.Login(browser, Ada)).State), 400, "nonce differs");
        Refuses(
            await browser.Post("/lti/launch", new FormUrlEncodedContent([new("error", "login_required"), new("state", state)])),
            400,
            "login_required"
        );
        Refuses(await browser.Get("/lti/login?iss=https://other.example.edu&login_hint=1"), 400, "not registered");
        Assert.Contains("/signin", (await browser.Get("/")).Is(302).Headers["Location"], StringComparison.Ordinal);

        Assert.Equal($"/{lmsClass.Room.Assignment}", (await Post(browser, lms.Sign(good), state)).Is(302).Headers["Location"]);
        Refuses(await Post(browser, lms.Sign(good), state), 400, "has been used");

        // Deep linking keeps its cookie, so there it is the nonce alone that stops a second use.
        (good, state) = await lmsClass.Login(browser, Teacher, "pick");
        (await Post(browser, lms.Sign(good), state)).Is(302);
        Refuses(await Post(browser, lms.Sign(good), state), 400, "used already");
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task Either_side_can_change_its_key(Brand brand, Database database)
    {
        await using var lmsClass = await Linked(brand, database);
        var lms = lmsClass.Lms;
        var browser = lmsClass.Site.Visitor();
        int Fetches() => lms.Requests.Count(path => path.EndsWith("certs.php", StringComparison.Ordinal));
        await lmsClass.Enter(Ada);
        Assert.Equal(1, Fetches());
        var withdrawn = lms.Rotate();
        await lmsClass.Enter(Ada);
        for (var i = 0; i < 3; i++)
        {
            var (claims, state) = await lmsClass.Login(browser, Ada);
            Refuses(await Post(browser, Jwt.Sign(claims, withdrawn.Key, withdrawn.Kid), state), 400, "signature");
        }

        Assert.Equal(2, Fetches());

        // Keys that are known go on working while they cannot be fetched.
        lms.Interfere = _ => Task.FromResult<IResult?>(Results.StatusCode(503));
        await lmsClass.After(Duration.FromMinutes(20));
        await lmsClass.Enter(Ada);
        lms.Rotate();
        Refuses(await lmsClass.Launch(browser, Ada), 424, "Try again in a minute");
        lms.Interfere = null;

        async Task<string[]> Published() =>
            [.. JsonNode.Parse((await browser.Get("/lti/jwks")).Is(200).Text)!["keys"]!.AsArray().Select(key => (string)key!["kid"]!)];
        async Task<string> Signer()
        {
            var token = await Pick(lmsClass);
            await lms.TakePicked(token);
            return Jwt.KidOf(token);
        }

        var old = Assert.Single(await Published());
        Assert.DoesNotContain("\"d\"", (await browser.Get("/lti/jwks")).Text, StringComparison.Ordinal);
        (await lmsClass.Administrator.Post("admin/lms/keys")).Is(204);
        await lmsClass.After(Duration.FromMinutes(59));
        var both = await Published();
        Assert.Equal((2, old), (both.Length, await Signer()));
        await lmsClass.After(Duration.FromMinutes(2));
        Assert.Equal(both[1], await Signer());
        await lmsClass.After(Duration.FromHours(1));
        Assert.Equal([both[1]], await Published());
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task Deep_linking_gives_a_link_whose_column_is_found_and_which_outlives_a_copy_of_the_course(
        Brand brand,
        Database database
    )
    {
        await using var lmsClass = await Linked(brand, database, "due: 2027-04-01 12:00");
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        var id = lmsClass.Room.Assignment.Split('/')[1];
        await lms.TakePicked(await Pick(lmsClass, id));
        var item = Assert.Single(lms.Picked![FakeLms.Spec + "lti-dl/claim/content_items"]!.AsArray())!;
        Assert.Equal(
            ["ltiResourceLink", "Homework 3", $"{lmsClass.Site.Url}/lti/launch", "10", id, "2027-04-01T10:00:00Z"],
            new[]
            {
                item["type"],
                item["title"],
                item["url"],
                item["lineItem"]!["scoreMaximum"],
                item["lineItem"]!["resourceId"],
                item["submission"]!["endDateTime"],
            }.Select(node => $"{node}")
        );

        // No one opens the new link.
        var ada = await lmsClass.Enter(Ada, "menu");
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        await lmsClass.After(Duration.FromMinutes(3));
        Assert.Equal(5, lms.Score(Ada, column: 2));

        // A copy within the course is another assignment, which no old link leads to.
        var second = (await room.Teacher.Post($"{room.Assignment}/copy", new { days = 7 })).Is(201)["id"];
        var copy = (await room.Teacher.Post($"{room.Course}/copy", new { name = "Next term", days = 180 })).Is(201)["id"];
        lms.Context = "course-2";
        var browser = await lmsClass.Site.SignedIn("teacher@example.edu");
        var choice = (await lmsClass.Launch(browser, Teacher)).Is(302).Headers["Location"];
        var landing = (await browser.Form($"{choice}?handler=Link", ("course", copy))).Is(302).Headers["Location"];
        Assert.Equal($"/assignments/{(await browser.Get($"courses/{copy}/assignments"))["0.id"]}", landing);
        lms.Links.Add(new Link(second, 3));
        Assert.Equal(
            $"/assignments/{(await browser.Get($"courses/{copy}/assignments"))["1.id"]}",
            (await lmsClass.Launch(browser, Teacher, "3")).Headers["Location"]
        );
        var student = lmsClass.Site.Visitor();
        (await student.Get((await lmsClass.Launch(student, Ada)).Is(302).Headers["Location"])).Is(200, "not open yet");
        (await student.Get(landing)).Is(404);
    }

    private static void Refuses(Reply reply, int status, string cause)
    {
        Assert.Contains(cause, Words(reply.Is(status)), StringComparison.Ordinal);
        Assert.DoesNotContain("grader=", reply.Headers.GetValueOrDefault("Set-Cookie", ""), StringComparison.Ordinal);
    }

    /// <param name="assignment">Null cancels.</param>
    private static async Task<string> Pick(LmsClassroom lmsClass, string? assignment = null)
    {
        var browser = lmsClass.Site.Visitor();
        var choice = (await lmsClass.Launch(browser, Teacher, "pick")).Is(302).Headers["Location"];
        (await browser.Form($"{choice}?handler=Pick", ("picked", $"{Guid.NewGuid()}"))).Is(400, "Choose an assignment");
        var form = Page(
                (await browser.Form($"{choice}?handler=Pick", assignment is null ? ("cancel", "true") : ("picked", assignment))).Is(200)
            )
            .QuerySelector("main form")!;
        Assert.Equal($"{lmsClass.Lms.Url}/picked", form.GetAttribute("action"));
        return Assert.Single(form.QuerySelectorAll("input")).GetAttribute("value")!;
    }
}
