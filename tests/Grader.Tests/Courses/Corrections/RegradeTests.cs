using System.Globalization;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Submissions;
using Grader.Generation.Variants;
using Grader.Problems;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Grader.Tests.Courses.Corrections;

public class RegradeTests
{
    /// <summary>Each of two ropes carries half of W, but its author has written a third.</summary>
    public const string Ropes = """
        format: 1
        title: Ropes
        params:
          W: { from: 30 kN, to: 900 kN, step: 6 kN }
          g: 2 m
          ropes: { value: 3, hidden: true }
        statement: Two ropes, each {{g}} long, carry {{W}}.
        parts:
          T: { ask: Tension in each, value: W/ropes, unit: kN }
          L: { ask: Their length together, value: 2*g, unit: m }
        """;

    [SkippableTheory, OnBothDatabases]
    public async Task A_wider_tolerance_is_previewed_then_applied_and_logged(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 1 # only one");
        var ada = await room.Site.As("ada@example.edu");
        var bo = await room.Site.As("bo@example.edu");
        var mine = await room.Solve(ada);
        var theirs = await room.Solve(bo);
        (await room.Submit(ada, Times(mine.FA, 1.025), Times(mine.FB, 0.955))).Is(201);
        (await room.Submit(ada, mine.FA)).Is(409);
        var preview = await Preview(room, new { tolerance = "3%" });
        Assert.Equal("007 0 5 5", Moves(preview));
        Assert.Equal(["0", "0"], await room.Totals());
        (await room.Teacher.Post($"{room.Assignment}/regrades/{preview["job.id"]}/apply", new { })).Is(400, "reason");
        await Apply(room, preview);
        Assert.Equal(["0", "5"], await room.Totals());
        Assert.Equal("correct", (await ada.Get($"{room.Problem}/submissions"))["0.parts.FA.verdict"]);
        Assert.Equal("correct", (await room.Submit(bo, Times(theirs.FA, 0.975))).Is(201)["parts.FA.verdict"]);
        (await room.Teacher.Get($"{room.Assignment}/assignment.yaml")).Is(200, "# only one");
        (await room.Teacher.Post($"{room.Assignment}/regrades/{preview["job.id"]}/apply", new { reason = "Again" })).Is(409, "has changed");

        await Apply(
            room,
            await Preview(
                room,
                new
                {
                    problem = 1,
                    part = "FB",
                    tolerance = "5 %",
                }
            )
        );
        Assert.Equal(["5", "10"], await room.Totals());
        var log = await (await room.Site.As("ta@example.edu")).Get($"{room.Course}/log");
        Assert.Equal(("teacher@example.edu", "2027-03-01T13:00:00+01:00", "<i>Why</i>"), (log["1.by"], log["1.at"], log["1.reason"]));
        Assert.Contains("part 1.FB to 5 %", log["0.what"], StringComparison.Ordinal);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_corrected_key_keeps_the_givens_and_lowers_no_one_unless_that_is_allowed(Database database)
    {
        await using var room = await WithRopes(database);
        var ada = await room.Site.As("ada@example.edu");
        var bo = await room.Site.As("bo@example.edu");
        var mine = (await ada.Get(room.Problem))["givens.W.value"];
        var theirs = (await bo.Get(room.Problem))["givens.W.value"];
        (await room.Answer(ada, ("T", Times(mine, 0.5)))).Is(201);
        await room.Teacher.Finish(
            await room.Teacher.Post($"{room.Assignment}/answers", $"student_id,1.T (N)\n7,{Times(theirs, 1000.0 / 3)}")
        );
        Assert.Equal(["5", "0"], await room.Totals());

        // The ranges and a constant that students were shown change too, and must not reach them.
        await Save(room, "ropes", Ropes.Replace("value: 3", "value: 2").Replace("g: 2 m", "g: 7 m").Replace("to: 900 kN", "to: 60 kN"));
        Assert.Equal($"{Times(mine, 1.0 / 3)} kN", (await room.Key("T")).Replace(".00 ", " ").Replace(".0 ", " "));
        var preview = await Preview(room, new { problem = 1, template = "ropes" });
        Assert.Equal("7 5 5 0; 007 0 5 5", Moves(preview));
        await Apply(room, preview);
        Assert.Equal(["5", "5"], await room.Totals());
        var shown = await ada.Get(room.Problem);
        Assert.Equal((mine, "2", "4.000 m"), (shown["givens.W.value"], shown["givens.g.value"], await room.Key("L")));
        Assert.Equal("kept-after-regrade", (await bo.Get($"{room.Problem}/submissions"))["0.parts.T.reasons.0.code"]);

        await Apply(room, await Preview(room, new { problem = 1 }), mayLower: true);
        Assert.Equal(["0", "5"], await room.Totals());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Everyone_can_be_given_a_part_even_those_who_did_not_start(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.As("ada@example.edu");
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        await Apply(
            room,
            await Preview(
                room,
                new
                {
                    problem = 1,
                    part = "FB",
                    credit = true,
                }
            )
        );
        Assert.Equal(["5", "10"], await room.Totals());
        Assert.Contains("Everyone", (await ada.Get(room.Problem))["parts.FB.note"], StringComparison.Ordinal);
        var undo = await Preview(
            room,
            new
            {
                problem = 1,
                part = "FB",
                credit = false,
            }
        );
        (await room.Teacher.Post($"{room.Assignment}/regrades/{undo["job.id"]}/apply", new { reason = "Oops" })).Is(409, "only lower");
        await Apply(room, undo, mayLower: true);
        Assert.Equal(["0", "5"], await room.Totals());
    }

    [Theory]
    [InlineData("W", "V", "failed", "nor rename one")]
    [InlineData("Two ropes", "Three ropes", "done", "changes the wording or the figure that 2 of")]
    public async Task A_correction_cannot_change_unnoticed_what_students_were_given(string old, string text, string state, string report)
    {
        await using var room = await WithRopes(Database.Sqlite);
        await Save(room, "ropes", Ropes.Replace(old, text, StringComparison.Ordinal));
        var job = await room.Teacher.Finish(
            await room.Teacher.Post($"{room.Assignment}/regrades", new { problem = 1, template = "ropes" })
        );
        Assert.Equal(state, job.Is(200, report)["state"]);
    }

    [Fact]
    public async Task A_part_s_tolerance_outlasts_a_correction_and_work_after_the_preview_is_not_lowered()
    {
        await using var room = await WithRopes(Database.Sqlite);
        var ada = await room.Site.As("ada@example.edu");
        await Apply(
            room,
            await Preview(
                room,
                new
                {
                    problem = 1,
                    part = "L",
                    tolerance = "5%",
                }
            )
        );
        await Save(room, "ropes", Ropes.Replace("value: 3", "value: 2"));
        var preview = await Preview(room, new { problem = 1, template = "ropes" });
        room.Site.Clock.AdvanceSeconds(1);
        (await room.Answer(ada, ("T", Times((await ada.Get(room.Problem))["givens.W.value"], 1.0 / 3)))).Is(201);
        await Apply(room, preview, mayLower: true);
        (await room.Answer(ada, ("L", "4.15"))).Is(201);
        Assert.Equal(["0", "10"], await room.Totals());
    }

    [Fact]
    public async Task In_an_exam_a_kept_mark_stays_but_one_that_had_been_replaced_does_not_come_back()
    {
        await using var room = await WithRopes(Database.Sqlite, "feedback: none");
        var ada = await room.Site.As("ada@example.edu");
        var bo = await room.Site.As("bo@example.edu");
        async Task Third(HttpUser student) =>
            (await room.Answer(student, ("T", Times((await student.Get(room.Problem))["givens.W.value"], 1.0 / 3)))).Is(201);
        await Task.WhenAll(Third(ada), Third(bo));
        (await room.Answer(bo, ("T", "1"))).Is(201);
        await Save(room, "ropes", Ropes.Replace("value: 3", "value: 2"));
        await Apply(room, await Preview(room, new { problem = 1, template = "ropes" }));
        await Third(ada);
        Assert.Equal(["0", "5"], await room.Totals());
    }

    [Theory]
    [InlineData("""{"problem": 2}""", "no problem 2")]
    [InlineData("""{"problem": 1, "part": "FC", "credit": true}""", "no part")]
    [InlineData("""{"tolerance": "1 mm"}""", "a percentage")]
    [InlineData("""{"problem": 1, "part": "FA", "tolerance": "1 mm"}""", "a force like the part")]
    [InlineData("""{"problem": 1, "template": "stepped-bar"}""", "same parts")]
    [InlineData("""{"problem": 1, "template": "../x"}""", "no built-in template")]
    [InlineData("""{"problem": 1, "template": "rod-with-gap", "credit": true}""", "one thing")]
    public async Task A_request_that_cannot_be_met_says_why(string json, string cause)
    {
        await using var room = await Classroom.Open(Database.Sqlite);
        (await room.Teacher.Post($"{room.Assignment}/regrades", System.Text.Json.JsonElement.Parse(json))).Is(400, cause);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_answer_that_was_being_marked_as_the_regrade_ran_is_not_left_behind(Database database)
    {
        await using var room = await Classroom.Open(database);
        var (fa, _) = await room.Solve(await room.Site.As("ada@example.edu"));
        await room.Site.Inside<IServiceProvider, bool>(async services =>
        {
            T Get<T>() => (T)services.GetService(typeof(T))!;
            Get<Caller>().AccountId = (await Get<CourseDb>().Members.SingleAsync(member => member.StudentId == "007")).AccountId;
            var stale = await Get<Access>().Assignment(Guid.Parse(room.Assignment.Split('/')[1]));
            await Apply(room, await Preview(room, new { problem = 1, template = "rod-with-gap" }));
            var stored = await Get<Submitter>().Submit(stale, 1, new Dictionary<string, string> { ["FA"] = fa }, null);
            Assert.Equal((0, 1), (stored.Marking, (await Get<CourseDb>().Submissions.AsNoTracking().SingleAsync()).Marking));
            return true;
        });
    }

    [Fact]
    public void Every_built_in_variant_is_unchanged_by_being_solved_again() => Assert.All(Library.All, template =>
        {
            static string Json(Variant variant) => System.Text.Json.JsonSerializer.Serialize(StoredVariant.Of(variant, 0));
            var variant = TestTemplates.Draw(template, 3).Variant;
            Assert.Equal(Json(variant), Json(KeyRecomputation.Of(StoredVariant.Of(variant, 0), template, Tolerance.Default)));
        });

    [SkippableTheory, OnBothDatabases]
    public async Task Work_stored_under_the_first_schema_is_whole_after_the_upgrade_and_can_be_regraded(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.As("ada@example.edu");
        var (fa, fb) = await room.Solve(ada);
        (await room.Submit(ada, fa, Times(fb, 1.03))).Is(201);
        await room.Site.Inside<CourseDb, bool>(async db =>
        {
            await db.GetService<IMigrator>().MigrateAsync("Initial");
            Assert.Single(await db.Database.GetAppliedMigrationsAsync());
            await db.Database.MigrateAsync();
            return true;
        });
        Assert.Equal(["0", "5"], await room.Totals());
        await Apply(room, await Preview(room, new { tolerance = "4%" }));
        Assert.Equal(["0", "10"], await room.Totals());
    }

    internal static async Task<Classroom> WithRopes(Database database, string rules = "")
    {
        var room = await Classroom.Open(await TestService.Start(database), publish: false);
        await Save(room, "ropes", Ropes);
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml($"due: 2027-03-20 17:00\n{rules}", "ropes"))).Is(204);
        Assert.Equal("done", (await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/publish")))["state"]);
        return room;
    }

    internal static async Task Save(Classroom room, string name, string source)
    {
        var job = await room.Teacher.Finish(await room.Teacher.Put($"{room.Course}/templates/{name}", source));
        Assert.Equal("done", job["state"]);

        // The number of ropes is hidden, so that a later version can correct it without changing what students were shown.
        var report = job.Json.GetProperty("report").EnumerateArray();
        Assert.All(report, line => Assert.Contains("params.ropes: a key depends on", line.GetString(), StringComparison.Ordinal));
    }

    internal static async Task<Reply> Preview(Classroom room, object request)
    {
        var job = await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/regrades", request));
        Assert.Equal(("done", "[]"), (job["state"], job["report"]));
        return (await room.Teacher.Get($"{room.Assignment}/regrades/{job["id"]}")).Is(200);
    }

    internal static async Task Apply(Classroom room, Reply preview, bool mayLower = false)
    {
        var accepted = await room.Teacher.Post(
            $"{room.Assignment}/regrades/{preview["job.id"]}/apply",
            new { reason = "<i>Why</i>", may_lower = mayLower }
        );
        Assert.Equal("done", (await room.Teacher.Finish(accepted))["state"]);
    }

    internal static string Times(string number, double factor) =>
        (double.Parse(number, CultureInfo.InvariantCulture) * factor).ToString("0.####", CultureInfo.InvariantCulture);

    private static string Moves(Reply preview) =>
        string.Join(
            "; ",
            preview
                .Json.GetProperty("moves")
                .EnumerateArray()
                .Select(move => string.Join(' ', move.EnumerateObject().Where(field => field.Name != "name").Select(field => field.Value)))
        );
}
