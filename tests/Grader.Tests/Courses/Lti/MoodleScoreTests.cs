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
        await using var lmsClass = await Linked(Brand.Moodle, database);
        var lms = lmsClass.Lms;
        var first = lmsClass.Room;
        var second = await Publish(lmsClass, 10);
        lms.Links.Add(new Link(IdOf(second), 2));
        lms.People.AddRange(new User("4", "Learner", "Cy"), new User("5", "Learner", "Di"));
        string[] users = [Ada, Bo, "4", "5"];
        lms.Locked.UnionWith([(1, null), (2, Ada), (2, Bo), (2, "4")]);
        foreach (var user in users)
        {
            var student = await lmsClass.Enter(user, "2");
            await AnswerHalf(first, student);
            await AnswerHalf(second, student);
        }

        // The clock stands still, so any pause would keep the one open cell empty.
        await lmsClass.Settle();
        Assert.Equal([null, null, null, 5], users.Select(user => lms.Score(user, column: 2)));
        var seen = (await first.Teacher.Get($"{first.Assignment}/lms")).Is(200);
        Assert.Equal(4, seen.Json.GetProperty("missing").GetArrayLength());
        Assert.Contains("may be locked", seen["missing.3.cause"], StringComparison.Ordinal);
        for (var round = 0; round < 3; round++)
        {
            await lmsClass.After(Duration.FromMinutes(10));
        }

        int Tries() => lms.Requests.Count(path => path.EndsWith("/scores", StringComparison.Ordinal));
        var before = Tries();
        lms.Interfere = _ => Task.FromResult<IResult?>(Results.Text("<html>Error reading from database", statusCode: 500));
        await lmsClass.After(Duration.FromMinutes(10));
        Assert.Equal(before + 1, Tries());

        lms.Interfere = null;
        lms.Locked.Clear();
        await lmsClass.After(Duration.FromMinutes(1));
        Assert.All(users, user => Assert.Equal((5, 5), (lms.Score(user), lms.Score(user, column: 2))));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task The_rest_of_a_locked_column_goes_after_the_scores_of_other_columns(Database database)
    {
        await using var lmsClass = await Linked(Brand.Moodle, database);
        var lms = lmsClass.Lms;
        var second = await Publish(lmsClass, 10);
        lms.Links.Add(new Link(IdOf(second), 2));
        lms.People.AddRange(new User("4", "Learner", "Cy"), new User("5", "Learner", "Di"));
        var ada = await lmsClass.Enter(Ada, "2");
        HttpUser[] students = [ada, await lmsClass.Enter(Bo), await lmsClass.Enter("4"), await lmsClass.Enter("5")];

        // The scores pile up in an outage, and the open column's is the last.
        lms.Interfere = _ => Task.FromResult<IResult?>(Results.StatusCode(503));
        foreach (var student in students)
        {
            await AnswerHalf(lmsClass.Room, student);
        }

        await lmsClass.Settle();
        await lmsClass.After(Duration.FromSeconds(1));
        await AnswerHalf(second, ada);
        await lmsClass.Settle();
        lms.Interfere = null;
        lms.Locked.Add((1, null));
        lms.Requests.Clear();
        await lmsClass.After(Duration.FromMinutes(1));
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
        await using var lmsClass = await Linked(brand, database);
        var lms = lmsClass.Lms;
        Classroom[] rooms =
        [
            await Publish(lmsClass, 2.5),
            await Publish(lmsClass, 150),
            await Publish(lmsClass, 0.25),
            await Publish(lmsClass, 100),
        ];
        var page = await Pick(lmsClass, rooms[0]);
        Assert.Equal(brand == Brand.Moodle, page.Contains("out of 150 here, and will be out of 100", StringComparison.Ordinal));
        Assert.Equal(brand == Brand.Moodle, page.Contains("does not take the due time", StringComparison.Ordinal));
        Assert.DoesNotContain("out of 100 here", page, StringComparison.Ordinal);
        Assert.Equal(brand == Brand.Moodle, lms.Links[1].Due is null);
        foreach (var together in rooms[1..].Chunk(brand == Brand.Moodle ? 3 : 1))
        {
            await Pick(lmsClass, together);
        }

        var ada = await lmsClass.Enter(Ada);
        foreach (var room in rooms)
        {
            await AnswerHalf(room, ada);
        }

        await lmsClass.After(Duration.FromMinutes(3));
        Assert.Equal(maxima.Select(maximum => (double?)maximum / 2), Enumerable.Range(2, 4).Select(column => lms.Score(Ada, column)));
        var seen = (await lmsClass.Room.Teacher.Get($"{rooms[0].Assignment}/lms")).Is(200);
        Assert.Equal(brand == Brand.Moodle, seen.Text.Contains("with a maximum of 3", StringComparison.Ordinal));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Staff_are_told_that_a_grade_edited_in_Moodle_hides_later_scores(Database database)
    {
        await using var lmsClass = await Linked(Brand.Moodle, database);
        lmsClass.Lms.Overridden[(1, Ada)] = 2;
        await AnswerHalf(lmsClass.Room, await lmsClass.Enter(Ada));
        await lmsClass.Settle();
        Assert.Equal(2, lmsClass.Lms.Score(Ada));
        var page = await (await lmsClass.Enter(Teacher)).Get($"/{lmsClass.Room.Assignment}/lms");
        Assert.Contains("clear “Overridden”", Words(page.Is(200)), StringComparison.Ordinal);
        lmsClass.Lms.Overridden.Clear();
        Assert.Equal(5, lmsClass.Lms.Score(Ada));
    }

    [Fact]
    public async Task No_LMSs_refusal_is_shown_as_JSON()
    {
        await using var lmsClass = await Linked(Brand.Canvas, Database.Sqlite);
        await AnswerHalf(lmsClass.Room, await lmsClass.Enter(Ada));
        await lmsClass.Settle();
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
            lmsClass.Lms.Interfere = _ => Task.FromResult<IResult?>(Results.Text(body, statusCode: 400));
            (await lmsClass.Room.Teacher.Post($"{lmsClass.Room.Assignment}/lms", new { })).Is(204);
            await lmsClass.Settle();
            var seen = await lmsClass.Room.Teacher.Get($"{lmsClass.Room.Assignment}/lms");
            Assert.Equal($"The LMS answered 400 Bad Request{words}.", seen["missing.0.cause"]);
        }
    }

    private static string IdOf(Classroom room) => room.Assignment.Split('/')[1];

    private static async Task AnswerHalf(Classroom room, HttpUser student) =>
        (await room.Submit(student, (await room.Solve(student)).FA)).Is(201);

    private static async Task<Classroom> Publish(LmsClassroom lmsClass, double points)
    {
        var room = lmsClass.Room;
        var worth = string.Create(CultureInfo.InvariantCulture, $"points: {points}");
        var yaml = Classroom.Yaml("due: 2027-04-01").Replace("points: 10", worth, StringComparison.Ordinal);
        var assignment = "assignments/" + (await room.Teacher.Post($"{room.Course}/assignments", yaml)).Is(201)["id"];
        Assert.Equal("done", (await room.Teacher.Finish(await room.Teacher.Post($"{assignment}/publish")))["state"]);
        return room with { Assignment = assignment };
    }

    /// <returns>The words of the page on which they were picked.</returns>
    private static async Task<string> Pick(LmsClassroom lmsClass, params Classroom[] rooms)
    {
        var browser = lmsClass.Site.Visitor();
        var choice = (await lmsClass.Launch(browser, Teacher, "pick")).Is(302).Headers["Location"];
        var words = Words(await browser.Get(choice));
        var answer = await browser.Form($"{choice}?handler=Pick", [.. rooms.Select(room => ("picked", IdOf(room)))]);
        await lmsClass.Lms.TakePicked(Page(answer.Is(200)).QuerySelector("[name=JWT]")!.GetAttribute("value")!);
        return words;
    }
}
