using System.Globalization;
using Grader.Tests.Helpers.Hosting;
using Microsoft.AspNetCore.Http;
using NodaTime;
using static Grader.Tests.Courses.Lti.LmsClassroom;

namespace Grader.Tests.Courses.Lti;

/// <summary>Moodle's columns: their locks, maxima and overrides. Each of an assignment's two parts is worth half of it.</summary>
public class MoodleScoreTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task A_locked_column_or_cell_holds_up_nothing_else_but_an_outage_still_pauses_the_course(Database database)
    {
        await using var campus = await Linked(Brand.Moodle, database);
        var lms = campus.Lms;
        var first = campus.Room;
        var second = await Publish(campus, 10);
        lms.Links.Add(new Link(IdOf(second), 2));
        lms.People.AddRange(new User("4", "Learner", "Cy"), new User("5", "Learner", "Di"));
        string[] users = [Ada, Bo, "4", "5"];
        lms.Locked.UnionWith([(1, null), (2, Ada), (2, Bo), (2, "4")]);
        foreach (var user in users)
        {
            var student = await campus.Enter(user, "2");
            await AnswerHalf(first, student);
            await AnswerHalf(second, student);
        }

        // The clock stands still, so any pause would keep the one open cell empty.
        await campus.Settle();
        Assert.Equal([null, null, null, 5], users.Select(user => lms.Score(user, column: 2)));
        var seen = (await first.Teacher.Get($"{first.Assignment}/lms")).Is(200);
        Assert.Equal(4, seen.Json.GetProperty("missing").GetArrayLength());
        Assert.Contains("may be locked", seen["missing.3.cause"], StringComparison.Ordinal);
        for (var round = 0; round < 3; round++)
        {
            await campus.After(Duration.FromMinutes(10));
        }

        int Tries() => lms.Requests.Count(path => path.EndsWith("/scores", StringComparison.Ordinal));
        var before = Tries();
        lms.Interfere = _ => Task.FromResult<IResult?>(Results.Text("<html>Error reading from database", statusCode: 500));
        await campus.After(Duration.FromMinutes(10));
        Assert.Equal(before + 1, Tries());

        lms.Interfere = null;
        lms.Locked.Clear();
        await campus.After(Duration.FromMinutes(1));
        Assert.All(users, user => Assert.Equal((5, 5), (lms.Score(user), lms.Score(user, column: 2))));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task The_rest_of_a_locked_column_goes_after_the_scores_of_other_columns(Database database)
    {
        await using var campus = await Linked(Brand.Moodle, database);
        var lms = campus.Lms;
        var second = await Publish(campus, 10);
        lms.Links.Add(new Link(IdOf(second), 2));
        lms.People.AddRange(new User("4", "Learner", "Cy"), new User("5", "Learner", "Di"));
        var ada = await campus.Enter(Ada, "2");
        HttpUser[] students = [ada, await campus.Enter(Bo), await campus.Enter("4"), await campus.Enter("5")];

        // The scores pile up in an outage, and the open column's is the last.
        lms.Interfere = _ => Task.FromResult<IResult?>(Results.StatusCode(503));
        foreach (var student in students)
        {
            await AnswerHalf(campus.Room, student);
        }

        await campus.Settle();
        await campus.After(Duration.FromSeconds(1));
        await AnswerHalf(second, ada);
        await campus.Settle();
        lms.Interfere = null;
        lms.Locked.Add((1, null));
        lms.Requests.Clear();
        await campus.After(Duration.FromMinutes(1));
        Assert.Equal(
            ["1", "2", "1", "1", "1"],
            lms.Requests.Where(path => path.EndsWith("/scores", StringComparison.Ordinal)).Select(path => path.Split('/')[2])
        );
    }

    [SkippableTheory]
    [InlineData(Brand.Moodle, Database.Sqlite, new[] { 3, 100, 1, 100.0 })]
    [InlineData(Brand.Moodle, Database.Postgres, new[] { 3, 100, 1, 100.0 })]
    [InlineData(Brand.Canvas, Database.Sqlite, new[] { 2.5, 150, 0.25, 100 })]
    public async Task Any_total_gets_a_column_that_shows_the_right_share(Brand brand, Database database, double[] maxima)
    {
        await using var campus = await Linked(brand, database);
        var lms = campus.Lms;
        Classroom[] rooms =
        [
            await Publish(campus, 2.5),
            await Publish(campus, 150),
            await Publish(campus, 0.25),
            await Publish(campus, 100),
        ];
        var page = await Pick(campus, rooms[0]);
        Assert.Equal(brand == Brand.Moodle, page.Contains("out of 150 here, and will be out of 100", StringComparison.Ordinal));
        Assert.Equal(brand == Brand.Moodle, page.Contains("does not take the due time", StringComparison.Ordinal));
        Assert.DoesNotContain("out of 100 here", page, StringComparison.Ordinal);
        Assert.Equal(brand == Brand.Moodle, lms.Links[1].Due is null);
        foreach (var together in rooms[1..].Chunk(brand == Brand.Moodle ? 3 : 1))
        {
            await Pick(campus, together);
        }

        var ada = await campus.Enter(Ada);
        foreach (var room in rooms)
        {
            await AnswerHalf(room, ada);
        }

        await campus.After(Duration.FromMinutes(3));
        Assert.Equal(maxima.Select(maximum => (double?)maximum / 2), Enumerable.Range(2, 4).Select(column => lms.Score(Ada, column)));
        var seen = (await campus.Room.Teacher.Get($"{rooms[0].Assignment}/lms")).Is(200);
        Assert.Equal(brand == Brand.Moodle, seen.Text.Contains("with a maximum of 3", StringComparison.Ordinal));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Staff_are_told_that_a_grade_edited_in_Moodle_hides_later_scores(Database database)
    {
        await using var campus = await Linked(Brand.Moodle, database);
        campus.Lms.Overridden[(1, Ada)] = 2;
        await AnswerHalf(campus.Room, await campus.Enter(Ada));
        await campus.Settle();
        Assert.Equal(2, campus.Lms.Score(Ada));
        var page = await (await campus.Enter(Teacher)).Get($"/{campus.Room.Assignment}/lms");
        Assert.Contains("clear “Overridden”", Words(page.Is(200)), StringComparison.Ordinal);
        campus.Lms.Overridden.Clear();
        Assert.Equal(5, campus.Lms.Score(Ada));
    }

    [Fact]
    public async Task No_LMSs_refusal_is_shown_as_JSON()
    {
        await using var campus = await Linked(Brand.Canvas, Database.Sqlite);
        await AnswerHalf(campus.Room, await campus.Enter(Ada));
        await campus.Settle();
        (string Body, string Words)[] refusals =
        [
            ("""{"errors":{"type":"bad_request","message":"Not now."}}""", ": Not now"),
            ("""{"errors":{"score":[{"attribute":"score","message":"is too large"}]}}""", ": is too large"),
            ("""{"errors":["No such user"]}""", ": No such user"),
            ("""{"Errors":[{"Message":"Grade is closed"}]}""", ": Grade is closed"),
            ("""{"status":400,"message":"Bad column {\"id\":3}"}""", ": Bad column"),
            ("""{"title":"Invalid","detail":"The score is negative."}""", ": The score is negative"),
            ("""{"error":{"code":7,"message":"Closed"}}""", ": Closed"),
            ("""{"request":{"method":"POST"},"code":17}""", ""),
            ("""{"cut":"off""", ""),
            ("[]", ""),
            ("Refused:\n<b>no</b>", ": Refused"),
        ];
        foreach (var (body, words) in refusals)
        {
            campus.Lms.Interfere = _ => Task.FromResult<IResult?>(Results.Text(body, statusCode: 400));
            (await campus.Room.Teacher.Post($"{campus.Room.Assignment}/lms", new { })).Is(204);
            await campus.Settle();
            var seen = await campus.Room.Teacher.Get($"{campus.Room.Assignment}/lms");
            Assert.Equal($"The LMS answered 400 Bad Request{words}.", seen["missing.0.cause"]);
        }
    }

    private static string IdOf(Classroom room) => room.Assignment.Split('/')[1];

    private static async Task AnswerHalf(Classroom room, HttpUser student) =>
        (await room.Submit(student, (await room.Solve(student)).FA)).Is(201);

    private static async Task<Classroom> Publish(LmsClassroom campus, double points)
    {
        var room = campus.Room;
        var worth = string.Create(CultureInfo.InvariantCulture, $"points: {points}");
        var yaml = Classroom.Yaml("due: 2027-04-01").Replace("points: 10", worth, StringComparison.Ordinal);
        var assignment = "assignments/" + (await room.Teacher.Post($"{room.Course}/assignments", yaml)).Is(201)["id"];
        Assert.Equal("done", (await room.Teacher.Finish(await room.Teacher.Post($"{assignment}/publish")))["state"]);
        return room with { Assignment = assignment };
    }

    /// <returns>The words of the page on which they were picked.</returns>
    private static async Task<string> Pick(LmsClassroom campus, params Classroom[] rooms)
    {
        var browser = campus.Site.Visitor();
        var choice = (await campus.Launch(browser, Teacher, "pick")).Is(302).Headers["Location"];
        var words = Words(await browser.Get(choice));
        var answer = await browser.Form($"{choice}?handler=Pick", [.. rooms.Select(room => ("picked", IdOf(room)))]);
        await campus.Lms.TakePicked(Page(answer.Is(200)).QuerySelector("[name=JWT]")!.GetAttribute("value")!);
        return words;
    }
}
