using System.Text.Json.Nodes;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Syncing;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Tests.Courses.Lti;

/// <summary>A <see cref="Classroom"/>, and a registered LMS whose course has the same teacher and students.</summary>
internal sealed record LmsClassroom(Classroom Room, FakeLms Lms, HttpUser Administrator, string Platform) : IAsyncDisposable
{
    public const string Teacher = "1";
    public const string Ada = "2";
    public const string Bo = "3";

    public TestService Site => Room.Site;

    /// <summary>Canvas's behaviour on one database and Moodle's on the other.</summary>
    public static TheoryData<Brand, Database> Both => new() { { Brand.Canvas, Database.Sqlite }, { Brand.Moodle, Database.Postgres } };

    public static IDocument Page(Reply reply) => new HtmlParser().ParseDocument(reply.Text);

    public static string Words(Reply reply) => Page(reply).QuerySelector("main")!.TextContent;

    public static async Task<LmsClassroom> Open(Brand brand, Database database, string rules = "")
    {
        var room = await Classroom.Open(database, rules);
        var lms = await FakeLms.Start(brand, room.Site.Clock);
        lms.People.AddRange(
            new User(Teacher, "Instructor", "Grace Hopper", "teacher@example.edu"),
            new User(Ada, "Learner", "Byron, Ada", "ada@example.edu", "007"),
            new User(Bo, "Learner", "Bo Chen", "bo.chen@example.edu", "7")
        );
        var root = await room.Site.Teacher("root@example.edu", administrator: true);
        var invitation = (await root.Post("admin/lms/links", new { name = $"{brand}", address = lms.Url })).Is(200);
        (await room.Site.Visitor().Post($"{invitation["link"]}?openid_configuration={lms.Url}/configuration&registration_token=once")).Is(
            200,
            "is registered"
        );
        var lmsClass = new LmsClassroom(room, lms, root, $"admin/lms/{invitation["id"]}");

        // Canvas gave no deployment id, and this Moodle's ID numbers are locked.
        await lmsClass.Reregister(
            brand == Brand.Canvas ? new() { ["deployments"] = new JsonArray(FakeLms.Deployment) } : new() { ["trusts_ids"] = true }
        );
        return lmsClass;
    }

    /// <summary>The same with the course linked, its roster read, and its assignment as link 1.</summary>
    public static async Task<LmsClassroom> Linked(Brand brand, Database database, string rules = "")
    {
        var lmsClass = await Open(brand, database, rules);
        await lmsClass.Link();
        return lmsClass;
    }

    public async Task Link()
    {
        Lms.Links.Add(new Link(Room.Assignment.Split('/')[1], 1));
        var browser = await Site.SignedIn("teacher@example.edu");
        Room.Teacher.Token = browser.Token;
        var choice = (await Launch(browser, Teacher, "menu")).Is(302).Headers["Location"];
        (await browser.Form($"{choice}?handler=Link", ("course", Room.Course.Split('/')[1]))).Is(302);
        await Settle();
    }

    public async Task Reregister(JsonObject changes)
    {
        var platform = JsonNode.Parse((await Administrator.Get("admin/lms")).Text)![0]!;
        changes.ToList().ForEach(change => platform[change.Key] = change.Value?.DeepClone());
        (await Administrator.Put(Platform, platform)).Is(204);
    }

    /// <summary>Goes through the login as a browser does, and stops short of posting the launch.</summary>
    public async Task<(JsonObject Claims, string State)> Login(HttpUser browser, string user, string what = "1")
    {
        var onward = new Uri(
            (await browser.Post("/lti/login", new FormUrlEncodedContent(Lms.LoginFields(user, what)))).Is(302).Headers["Location"]
        );
        var query = QueryHelpers.ParseQuery(onward.Query);
        Assert.Equal($"{Lms.Url}/mod/lti/auth.php", onward.GetLeftPart(UriPartial.Path));
        return (Lms.Authorise(name => query[name]), query["state"]!);
    }

    public static Task<Reply> Post(HttpUser browser, string token, string state) =>
        browser.Post("/lti/launch", new FormUrlEncodedContent(new Dictionary<string, string> { ["id_token"] = token, ["state"] = state }));

    public async Task<Reply> Launch(HttpUser browser, string user, string what = "1", Action<JsonObject>? change = null)
    {
        var (claims, state) = await Login(browser, user, what);
        change?.Invoke(claims);
        return await Post(browser, Lms.Sign(claims), state);
    }

    /// <summary>Someone who has come in from the LMS, with a token of that account.</summary>
    public async Task<HttpUser> Enter(string user, string what = "1")
    {
        var browser = Site.Visitor();
        Assert.DoesNotContain("/lti/", (await Launch(browser, user, what)).Is(302).Headers["Location"], StringComparison.Ordinal);
        browser.Token = Page(await browser.Form("/account?handler=Token", ("name", "test")))
            .QuerySelector("input[readonly]")!
            .GetAttribute("value");
        return browser;
    }

    /// <summary>Each person of the course as "role id name", with a dash before one who is dropped.</summary>
    public async Task<List<string>> Members() =>
        [
            .. JsonNode
                .Parse((await Room.Teacher.Get($"{Room.Course}/members")).Is(200).Text)!
                .AsArray()
                .Select(m => $"{((bool)m!["dropped"]! ? "-" : "")}{m["role"]} {m["student_id"]} {m["name"]}"),
        ];

    /// <returns>The report of the reading.</returns>
    public async Task<string> Sync()
    {
        (await Room.Teacher.Post($"{Room.Course}/lms/sync")).Is(204);
        await Settle();
        return (await Room.Teacher.Get($"{Room.Course}/lms")).Is(200)["report"];
    }

    /// <summary>The instructor says that all who wait are new students, but for some teachers, as the link's page asks.</summary>
    public async Task ConfirmStudents(params string[] teachers)
    {
        var browser = await Enter(Teacher, "menu");
        var path = $"/{Room.Course}/lms";
        var listed = Page(await browser.Get(path)).QuerySelector("[name=listed]")!.GetAttribute("value")!;
        (await browser.Form($"{path}?handler=Match", [("listed", listed), .. teachers.Select(user => ("teachers", user))])).Is(302);
    }

    public Task After(Duration time)
    {
        Site.Clock.Advance(time);
        return Settle();
    }

    /// <summary>Sweeps, as the worker does every few seconds, until a sweep finds nothing to do.</summary>
    public Task Settle() => Wait.Until("the LMS has been told everything", SweepFindsNothing);

    public async ValueTask DisposeAsync()
    {
        await Room.DisposeAsync();
        await Lms.DisposeAsync();
    }

    private async Task<bool> SweepFindsNothing()
    {
        var before = await LeasesIfIdle();
        if (before is null)
        {
            return false;
        }

        return await Site.Inside<LmsRunner, bool>(async runner =>
        {
            await runner.Sweep();
            return await LeasesIfIdle() == before;
        });
    }

    /// <summary>The last lease of each linked course. Null while any course is queued or being worked on.</summary>
    private Task<string?> LeasesIfIdle() =>
        Site.Inside<CourseDb, string?>(async db =>
        {
            var links = await db.Set<LmsCourse>().OrderBy(link => link.CourseId).ToListAsync();
            var isIdle = links.TrueForAll(link => link is { QueuedUntil: null, LeasedUntil: null });
            return isIdle ? string.Concat(links.Select(link => link.Lease)) : null;
        });
}
