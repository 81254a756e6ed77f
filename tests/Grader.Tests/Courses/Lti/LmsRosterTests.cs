using Grader.Tests.Helpers.Hosting;
using Microsoft.AspNetCore.Http;
using NodaTime;
using static Grader.Tests.Courses.Lti.LmsClassroom;

namespace Grader.Tests.Courses.Lti;

public class LmsRosterTests
{
    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task A_student_on_the_uploaded_roster_keeps_their_variant_work_and_password(Brand brand, Database database)
    {
        await using var lmsClass = await Open(brand, database);
        var room = lmsClass.Room;
        var own = await lmsClass.Site.SignedIn("ada@example.edu");
        var elsewhere = (await own.Post("courses", new { name = "Ada's own", time_zone = "UTC" })).Is(201)["id"];
        var key = await room.Solve(own);
        (await room.Submit(own, key.FA)).Is(201);
        await lmsClass.Link();
        Assert.Equal(5, lmsClass.Lms.Score(Ada));

        var ada = await lmsClass.Enter(Ada);
        Assert.Equal(key, await room.Solve(ada));
        (await room.Submit(ada, null, key.FB)).Is(201);
        Assert.Equal(2, (await own.Get($"{room.Problem}/submissions")).Json.GetArrayLength());
        Assert.Equal(
            ["instructor  Grace Hopper", "assistant  ta@example.edu", "student 7 Bo Chen", "student 007 Ada Byron"],
            await lmsClass.Members()
        );

        // The accounts stay two.
        (await ada.Get($"courses/{elsewhere}")).Is(404);
        (await room.Teacher.Put($"{room.Course}/roster", Classroom.Roster)).Is(200, "linked to an LMS");
        Assert.Equal(key, await room.Solve(ada));
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task An_address_alone_opens_nothing_until_the_student_or_an_instructor_confirms_it(Brand brand, Database database)
    {
        await using var lmsClass = await Open(brand, database);
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        var site = lmsClass.Site;
        lms.People[1] = lms.People[1] with { Sis = null };
        lms.People[2] = lms.People[2] with { Sis = null };
        lms.People.Add(new User("4", "Learner", "Mallory", "ada@example.edu"));
        await lmsClass.Link();
        var waiting = (await room.Teacher.Get($"{room.Course}/lms")).Is(200);
        Assert.Equal(
            ["3 7", "2 007", "4 007"],
            waiting.Json.GetProperty("waiting").EnumerateArray().Select(p => $"{p.GetProperty("user")} {p.GetProperty("likely")}")
        );

        var mallory = site.Visitor();
        var page = (await lmsClass.Launch(mallory, "4")).Is(302).Headers["Location"];
        (await mallory.Get(page)).Is(200, "Are you on the roster?");
        (await mallory.Form($"{page}?handler=Claim")).Is(400, "Sign in first");
        (await mallory.Form($"{page}?handler=New")).Is(403);
        (await mallory.Form($"{page}?handler=Make", ("name", "Mine"), ("timeZone", "UTC"))).Is(409);
        (await mallory.Form($"{page}?handler=Pick", ("cancel", "true"))).Is(404);
        (await mallory.Get($"/{room.Assignment}")).Is(302);

        var ada = await site.SignedIn("ada@example.edu");
        page = (await lmsClass.Launch(ada, Ada)).Is(302).Headers["Location"];
        Assert.Equal($"/{room.Assignment}", (await ada.Form($"{page}?handler=Claim")).Is(302).Headers["Location"]);
        Assert.Equal(await room.Solve(ada), await room.Solve(await lmsClass.Enter(Ada)));

        Task<Reply> Match(string user, string? student) =>
            room.Teacher.Post($"{room.Course}/lms/matches", new { matches = new[] { new { user, student_id = student } } });
        (await Match("4", "007")).Is(400, "matched with someone else");

        // The instructor takes Mallory for Bo, and puts it right.
        var bo = await site.As("bo@example.edu");
        (await room.Submit(bo, (await room.Solve(bo)).FA)).Is(201);
        await lmsClass.Settle();
        Assert.Contains("not matched", (await room.Teacher.Get($"{room.Assignment}/lms"))["missing.0.cause"], StringComparison.Ordinal);
        (await Match("4", "7")).Is(204);
        mallory = await lmsClass.Enter("4");
        await lmsClass.Settle();
        Assert.Equal(5, lms.Score("4"));
        (await room.Teacher.Send(HttpMethod.Delete, $"{room.Course}/lms/matches?student=7")).Is(204);
        (await mallory.Get(room.Problem)).Is(404);
        await lmsClass.Settle();
        (await Match(Bo, "7")).Is(204);
        (await Match("4", null)).Is(204);
        await lmsClass.Settle();
        Assert.Equal((5, null), (lms.Score(Bo), lms.Score("4")));
        Assert.NotEqual(await room.Solve(bo), await room.Solve(mallory));
        Assert.Contains("Mallory is the new student", (await room.Teacher.Get($"{room.Course}/log"))["0.what"], StringComparison.Ordinal);

        // A join link would open all her courses.
        var member = (await room.Teacher.Get($"{room.Course}/members"))
            .Json.EnumerateArray()
            .Single(m => m.GetProperty("name").GetString() == "Mallory");
        (await room.Teacher.Post($"{room.Course}/members/{member.GetProperty("id")}/link")).Is(403);
    }

    [Fact]
    public async Task An_address_matches_where_the_administrator_vouches_for_it()
    {
        await using var lmsClass = await Open(Brand.Moodle, Database.Sqlite);
        lmsClass.Lms.People[1] = lmsClass.Lms.People[1] with { Sis = null, Email = "ADA@example.edu" };
        await lmsClass.Reregister(new() { ["trusts_email"] = true });
        await lmsClass.Link();
        Assert.Equal(
            await lmsClass.Room.Solve(await lmsClass.Site.As("ada@example.edu")),
            await lmsClass.Room.Solve(await lmsClass.Enter(Ada))
        );
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task The_roster_is_read_page_by_page_and_each_night_and_a_broken_reply_drops_no_one(Brand brand, Database database)
    {
        await using var lmsClass = await Open(brand, database);
        await using var other = await FakeLms.Start(brand, lmsClass.Site.Clock);
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        lms.People.AddRange(
            Enumerable.Range(100, 120).Select(n => new User($"{n}", "Learner", $"=Student {n}\0", $"s{n}@example.edu", $"0{n}"))
        );
        await lmsClass.Link();
        if (brand == Brand.Moodle)
        {
            await lmsClass.ConfirmStudents();
        }

        var whole = await lmsClass.Members();
        Assert.Equal((124, "student 0219 =Student 219", 3), (whole.Count, whole[^1], lms.Requests.Count(path => path == "/members")));

        var ada = await lmsClass.Enter(Ada);
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        lms.Left.Add(Ada);
        IResult Leading(HttpRequest request, string next)
        {
            request.HttpContext.Response.Headers.Link = $"<{next}>; rel=next";
            return Results.Text("""{"members":[]}""");
        }

        (Func<HttpRequest, IResult?> Reply, string Cause)[] broken =
        [
            (_ => Results.Text("""{"members":[]}"""), "lists no students"),
            (_ => Results.Text("""{"members":[{"user_id":"1","roles":["Instructor"]}]}"""), "lists no students"),
            (_ => Results.Text("""{"members":[{"user_id":"3","roles":["Learner"]},{"name":"?"}]}"""), "no id"),
            (_ => Results.Text("""{"context":{"id":"9"},"members":[{"user_id":"3","roles":["Learner"]}]}"""), "another course"),
            (_ => Results.Text("{}"), "no list"),
            (_ => Results.Text("<html>Maintenance"), "not JSON"),
            (request => request.Query["page"] == "1" ? Results.Text("""{"members":[]}""") : null, "an empty page"),
            (_ => Results.Text("""{"members":[{"user_id":"3","roles":["Learner"]},{"user_id":"2","roles":[]}]}"""), "no role"),
            (request => request.Query["page"] == "2" ? Results.StatusCode(500) : null, "500"),
            (request => Leading(request, $"{other.Url}/members"), "another address"),
            (request => Leading(request, "/members"), "circles"),
            (request => request.Query["page"] == "1" ? lms.Throttled(request) : null, "fewer requests"),
        ];
        foreach (var (reply, cause) in broken)
        {
            lms.Interfere = request => Task.FromResult(request.Path == "/members" ? reply(request) : null);
            Assert.Contains(cause, await lmsClass.Sync(), StringComparison.Ordinal);
            Assert.Equal(whole, await lmsClass.Members());
        }

        // The throttled reading is tried again unasked.
        lms.Interfere = null;
        await lmsClass.After(Duration.FromMinutes(11));
        Assert.Equal(["-student 007 Ada Byron"], (await lmsClass.Members()).Except(whole));
        (await ada.Get(room.Problem)).Is(404);
        Assert.Empty(other.Requests);

        // It is 13:11 in Berlin.
        lms.Left.Clear();
        await lmsClass.After(Duration.FromHours(13));
        (await ada.Get(room.Problem)).Is(404);
        await lmsClass.After(Duration.FromHours(1));
        Assert.Equal(1, (await ada.Get($"{room.Problem}/submissions")).Is(200).Json.GetArrayLength());

        // Most of the class goes missing, which is believed only when an instructor asks.
        lms.Left.UnionWith(Enumerable.Range(100, 100).Select(n => $"{n}"));
        await lmsClass.After(Duration.FromDays(1));
        Assert.Equal(whole, await lmsClass.Members());
        Assert.Contains("work kept: 100 people", await lmsClass.Sync(), StringComparison.Ordinal);
        lms.Left.Clear();

        (await room.Teacher.Send(HttpMethod.Delete, $"{room.Course}/lms")).Is(204);
        Assert.Equal(120, (await lmsClass.Members()).Count(member => member.StartsWith('-')));
        (await lmsClass.Launch(ada, Ada)).Is(409, "not set up");
        lms.Links.Clear();
        await lmsClass.Link();
        Assert.Equal(whole, await lmsClass.Members());
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task People_who_arrive_together_each_get_one_place(Brand brand, Database database)
    {
        await using var lmsClass = await Linked(brand, database);
        lmsClass.Lms.People.AddRange(Enumerable.Range(100, 10).Select(n => new User($"{n}", "Learner", $"Student {n}")));
        var browsers = Enumerable.Range(0, 20).Select(n => (Browser: lmsClass.Site.Visitor(), User: $"{100 + n / 2}")).ToList();
        var launches = Task.WhenAll(browsers.Select(one => lmsClass.Launch(one.Browser, one.User)));
        await lmsClass.Sync();
        Assert.All(await launches, reply => Assert.Equal($"/{lmsClass.Room.Assignment}", reply.Is(302).Headers["Location"]));
        Assert.Equal(14, (await lmsClass.Members()).Count);
    }

    [Fact]
    public async Task An_id_that_people_can_type_is_no_proof_and_someone_unknown_is_asked_whether_they_are_new()
    {
        await using var lmsClass = await Open(Brand.Moodle, Database.Sqlite);
        lmsClass.Lms.People.Add(new User("4", "Learner", "Cy"));
        await lmsClass.Reregister(new() { ["trusts_ids"] = false });
        await lmsClass.Link();
        await lmsClass.Enter(Ada);
        var bo = lmsClass.Site.Visitor();
        var cy = lmsClass.Site.Visitor();
        (await bo.Get((await lmsClass.Launch(bo, Bo)).Is(302).Headers["Location"])).Is(200, "Are you on the roster?");
        var page = (await lmsClass.Launch(cy, "4")).Is(302).Headers["Location"];
        Assert.Equal(4, (await lmsClass.Members()).Count);
        Assert.Equal($"/{lmsClass.Room.Assignment}", (await cy.Form($"{page}?handler=New")).Is(302).Headers["Location"]);
        Assert.EndsWith(" Cy", (await lmsClass.Members())[^1], StringComparison.Ordinal);

        // Ada has never set a password, but a link from another course's staff would open her work in this one.
        var rival = await lmsClass.Site.Teacher("rival@example.edu");
        var course = "courses/" + (await rival.Post("courses", new { name = "Other", time_zone = "UTC" })).Is(201)["id"];
        (await rival.Put($"{course}/roster", Classroom.Roster)).Is(200);
        var members = await rival.Get($"{course}/members");
        (await rival.Post($"{course}/members/{members["1.id"]}/link")).Is(200, "bo@example.edu");
        (await rival.Post($"{course}/members/{members["2.id"]}/link")).Is(403);
    }

    [Fact]
    public async Task Roles_stay_steady_where_launch_and_roster_disagree_and_a_change_of_role_loses_nothing()
    {
        await using var lmsClass = await Linked(Brand.Moodle, Database.Sqlite);
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        var ada = await lmsClass.Enter(Ada);
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        lms.People.AddRange(new User("4", "NonEditing"), new User("5", "Instructor"));
        lms.People[0] = lms.People[0] with { Role = "SwitchedRole" };
        await lmsClass.Sync();
        var tutor = await lmsClass.Enter("4");
        var teacher = await lmsClass.Enter(Teacher);
        async Task<string> RoleOf(HttpUser person) => (await person.Get(room.Course)).Is(200)["role"];
        Assert.Equal(("assistant", "instructor"), (await RoleOf(tutor), await RoleOf(teacher)));

        // The teacher who linked the course is not enrolled in the LMS's any more.
        lms.Left.Add(Teacher);
        lms.People[1] = lms.People[1] with { Role = "TeachingAssistant", Sis = null };
        await lmsClass.Sync();
        Assert.Equal(("assistant", "instructor", "assistant"), (await RoleOf(tutor), await RoleOf(room.Teacher), await RoleOf(ada)));
        lms.People[1] = lms.People[1] with { Role = "Learner" };
        await lmsClass.Sync();
        Assert.Contains(await lmsClass.Members(), member => member.StartsWith("student 007", StringComparison.Ordinal));
        Assert.Equal((5, 1), (lms.Score(Ada), lms.Gradebook[(1, Ada)].Posts));
    }
}
