using Grader.Tests.Helpers.Hosting;

namespace Grader.Tests.Courses.Corrections;

public class AdjustmentTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task An_override_stands_until_it_is_taken_away_and_its_reason_is_for_staff(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.As("ada@example.edu");
        Task<Reply> Set(double? points, string? reason = "Showed me her working") =>
            room.Teacher.Post(
                $"{room.Problem}/override",
                new
                {
                    student = "007",
                    points,
                    reason,
                }
            );
        (await Set(11)).Is(400, "from 0 to 10");
        (await Set(7, " ")).Is(400, "reason");
        (await Set(7.5)).Is(204);
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        Assert.Equal(["0", "7.5"], await room.Totals());
        Assert.Equal(("7.5", "7.5"), ((await ada.Get(room.Assignment))["problems.0.earned"], (await ada.Get(room.Problem))["override"]));
        (await ada.Get($"{room.Assignment}/log")).Is(403);
        (await Set(null, "Wrong student")).Is(204);
        (await Set(null)).Is(409);
        Assert.Equal(["0", "5"], await room.Totals());
        var log = await room.Teacher.Get($"{room.Assignment}/log");
        Assert.Equal(
            (3, "Set the score of Ada Byron (007) on problem 1 to 7.5 points. It was 0."),
            (log.Json.GetArrayLength(), log["1.what"])
        );
    }

    [Fact]
    public async Task An_override_keeps_its_share_when_the_problem_s_points_change()
    {
        await using var room = await Classroom.Open(Database.Sqlite);
        (
            await room.Teacher.Post(
                $"{room.Problem}/override",
                new
                {
                    student = "007",
                    points = 8,
                    reason = "Oral",
                }
            )
        ).Is(204);
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml("").Replace("points: 10", "points: 5", StringComparison.Ordinal))).Is(204);
        Assert.Equal(["0", "4"], await room.Totals());
        (await room.Teacher.Get($"{room.Assignment}/log")).Is(200, "The value of problem 1 changed from 10 points to 5 points");
    }

    [Fact]
    public async Task A_file_from_paper_that_is_uploaded_again_does_not_use_the_attempts_at_new_numbers()
    {
        await using var room = await Classroom.Open(Database.Sqlite, "attempts: 1");
        var ada = await room.Site.As("ada@example.edu");
        async Task<Reply> Upload() =>
            await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/answers", "student_id,1.FA\n007,1"));
        await Upload();
        (await room.Teacher.Post($"{room.Problem}/redraw", new { student = "007", reason = "Lost" })).Is(204);
        (await Upload()).Is(200, "before the student was given new numbers");
        Assert.Equal("correct", (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201)["parts.FA.verdict"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_excused_student_has_no_total(Database database)
    {
        await using var room = await Classroom.Open(database);
        (await room.Teacher.Post($"{room.Assignment}/excusals", new { student = "8", reason = "Ill" })).Is(404);
        (await room.Teacher.Post($"{room.Assignment}/excusals", new { student = "7", reason = "Ill" })).Is(204);
        Assert.Equal(["excused", "0"], await room.Totals());
        Assert.Equal("True", (await (await room.Site.As("bo@example.edu")).Get(room.Assignment))["excused"]);
        (
            await room.Teacher.Post(
                $"{room.Assignment}/excusals",
                new
                {
                    student = "7",
                    reason = "Well",
                    excused = false,
                }
            )
        ).Is(204);
        Assert.Equal(["0", "0"], await room.Totals());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_redrawn_student_has_new_numbers_and_attempts_and_loses_no_work(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 1");
        var ada = await room.Site.As("ada@example.edu");
        var bo = await room.Site.As("bo@example.edu");
        var old = await room.Solve(ada);
        var theirs = await room.Solve(bo);
        var printed = (await room.Teacher.Get($"{room.Assignment}/keys.pdf"))["job"];
        (await room.Submit(ada, old.FA, "1")).Is(201);
        (await room.Teacher.Post($"{room.Problem}/redraw", new { student = "007", reason = "Her sheet was posted" })).Is(204);
        var fresh = await room.Solve(ada);
        Assert.NotEqual(old, fresh);
        Assert.Equal(theirs, await room.Solve(bo));
        Assert.NotEqual(printed, (await room.Teacher.Get($"{room.Assignment}/keys.pdf"))["job"]);
        Assert.Equal(["0", "5"], await room.Totals());
        Assert.Equal("correct", (await room.Submit(ada, null, fresh.FB)).Is(201)["parts.FB.verdict"]);

        // The old answers are not held against the new keys.
        await RegradeTests.Apply(room, await RegradeTests.Preview(room, new { }), mayLower: true);
        Assert.Equal(["0", "10"], await room.Totals());
        (
            await room.Teacher.Post(
                $"{room.Problem}/redraw",
                new
                {
                    student = "007",
                    reason = "Again",
                    keep_points = false,
                }
            )
        ).Is(204);
        Assert.Equal(["0", "0"], await room.Totals());
        var history = await ada.Get($"{room.Problem}/submissions");
        Assert.Equal((2, old.FA, "True"), (history.Json.GetArrayLength(), history["0.answers.FA"], history["0.redrawn"]));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_copied_course_has_drafts_at_the_same_times_of_day_and_no_one_s_work(Database database)
    {
        await using var room = await RegradeTests.WithRopes(database);
        (
            await room.Teacher.Post(
                $"{room.Course}/assignments",
                Classroom.Yaml("opens: 2027-03-01\ndue: 2027-03-09\nrelease: 2027-03-11 08:00")
            )
        ).Is(201);
        var copy = "courses/" + (await room.Teacher.Post($"{room.Course}/copy", new { name = "Autumn", days = 182 })).Is(201)["id"];
        var drafts = await room.Teacher.Get($"{copy}/assignments");
        Assert.Equal(
            (
                "draft",
                "2027-08-30T00:00:00+02:00",
                "2027-09-07T23:59:00+02:00",
                "2027-09-09T08:00:00+02:00",
                "2027-09-18T17:00:00+02:00",
                "Ropes"
            ),
            (
                drafts["1.stage"],
                drafts["0.opens_at"],
                drafts["0.due_at"],
                drafts["0.releases_at"],
                drafts["1.due_at"],
                drafts["1.problems.0.title"]
            )
        );
        Assert.DoesNotContain(
            "seed: 7",
            (await room.Teacher.Get($"assignments/{drafts["1.id"]}/assignment.yaml")).Text,
            StringComparison.Ordinal
        );
        Assert.Equal(1, (await room.Teacher.Get($"{copy}/members")).Json.GetArrayLength());
        Assert.Equal(RegradeTests.Ropes, (await room.Teacher.Get($"{copy}/templates/ropes/template.yaml")).Text);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_copied_assignment_brings_its_corrections_and_takes_no_template_s_name(Database database)
    {
        await using var room = await Classroom.Open(database);
        await RegradeTests.Apply(
            room,
            await RegradeTests.Preview(
                room,
                new
                {
                    problem = 1,
                    part = "FA",
                    tolerance = "7%",
                }
            )
        );
        var rival = await room.Site.Teacher("rival@example.edu");
        var theirs = (await rival.Post("courses", new { name = "Theirs", time_zone = "UTC" }))["id"];
        (await room.Teacher.Post($"{room.Assignment}/copy", new { course = theirs })).Is(404);
        (await room.Teacher.Post($"{room.Assignment}/copy", new { days = 99999 })).Is(400, "at most");
        foreach (var _ in Enumerable.Range(0, 2))
        {
            var copy = (await room.Teacher.Post($"{room.Assignment}/copy", new { days = 7 })).Is(201)["id"];
            (await room.Teacher.Get($"assignments/{copy}/assignment.yaml")).Is(200, "rod-with-gap-2");
            Assert.Contains(
                "7 %",
                (await room.Teacher.Get($"assignments/{copy}/problems/1?student=7"))["parts.FA.note"].Replace('\u00A0', ' '),
                StringComparison.Ordinal
            );
        }

        Assert.Equal(1, (await room.Teacher.Get($"{room.Course}/own-templates")).Json.GetArrayLength());
    }
}
