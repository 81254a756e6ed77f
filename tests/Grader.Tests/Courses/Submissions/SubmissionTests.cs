using Grader.Courses.Deadlines;
using Grader.Courses.Templates;
using Grader.Tests.Helpers.Hosting;
using NodaTime;

namespace Grader.Tests.Courses.Submissions;

public class SubmissionTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task The_best_score_of_each_part_counts_and_what_is_unreadable_or_left_out_costs_nothing(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 2");
        var ada = await room.Site.As("ada@example.edu");
        var (fa, fb) = await room.Solve(ada);
        var first = (await room.Submit(ada, fa + " kN", "3 mm")).Is(201);
        Assert.Equal(
            ("0.5", "correct", $"{fa} kN", "unreadable"),
            (first["score"], first["parts.FA.verdict"], first["parts.FA.read_as"], first["parts.FB.verdict"])
        );
        Assert.Equal("blank", (await room.Submit(ada, "1")).Is(201)["parts.FB.verdict"]);
        (await room.Submit(ada, fa)).Is(409, "attempt left");
        Assert.Equal("no-attempts-left", (await room.Submit(ada, fa, "1")).Is(201)["parts.FA.reasons.0.code"]);
        Assert.Equal(["0", "5"], await room.Totals());
        (await room.Submit(ada, null, fb)).Is(201);
        Assert.Equal(["0", "10"], await room.Totals());
        var history = await ada.Get($"{room.Problem}/submissions");
        Assert.Equal((4, first["id"], "3 mm"), (history.Json.GetArrayLength(), history["0.id"], history["0.answers.FB"]));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Twelve_submissions_at_once_through_two_processes_cannot_exceed_two_attempts(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 2");
        var ada = await room.Site.As("ada@example.edu");
        var elsewhere = room.Site.Visitor(ada.Token, await room.Site.AddProcess());
        var replies = await Task.WhenAll(Enumerable.Range(1, 12).Select(i => room.Submit(i % 2 == 0 ? ada : elsewhere, $"{i}")));
        Assert.Equal((2, 10), (replies.Count(reply => reply.Status == 201), replies.Count(reply => reply.Status == 409)));
        Assert.Equal(2, (await ada.Get($"{room.Problem}/submissions")).Json.GetArrayLength());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_repeated_request_is_one_submission_even_after_the_deadline(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 1\ndue: 2027-03-02");
        var ada = await room.Site.As("ada@example.edu");
        var bo = await room.Site.As("bo@example.edu");
        var key = ("Idempotency-Key", "k1");
        var replies = await Task.WhenAll(Enumerable.Range(1, 6).Select(_ => room.Submit(ada, "1", null, key)));
        var id = Assert.Single(replies.Select(reply => reply.Is(201)["id"]).Distinct());
        Assert.NotEqual(id, (await room.Submit(bo, "1", null, key)).Is(201)["id"]);
        (await room.Submit(ada, "2", null, key)).Is(422);
        room.Site.Clock.AdvanceDays(9);
        Assert.Equal(id, (await room.Submit(ada, "1", null, key)).Is(201)["id"]);
    }

    [Fact]
    public async Task A_page_that_is_out_of_date_does_not_hand_in_its_old_answers_again()
    {
        await using var room = await Classroom.Open(Database.Sqlite, "attempts: 3");
        var ada = await room.Site.SignedIn("ada@example.edu");
        await room.Submit(ada, "1");
        await room.Submit(ada, "2");
        (await ada.Form("/" + room.Problem, ("shown.FA", "1"), ("answer.FA", "1"), ("answer.FB", "3"))).Is(302);
        var problem = await ada.Get(room.Problem);
        Assert.Equal(("1", "2"), (problem["parts.FA.attempts_left"], problem["parts.FB.attempts_left"]));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_change_that_releases_keys_reopens_them_or_moves_scores_must_be_confirmed(Database database)
    {
        await using var room = await Classroom.Open(database, "due: 2027-02-28\nlate: { days: 5, credit: 50% }");
        var ada = await room.Site.As("ada@example.edu");
        await room.Submit(ada, (await room.Solve(ada)).FA);
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml("due: 2027-02-28\nrelease: never"))).Is(428, "1 student has");
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml("due: 2026-02-28"))).Is(428, "releases the keys");
        (await room.Teacher.Post($"{room.Assignment}/extensions", new { students = new[] { "007" }, due_at = "2027-03-09" })).Is(400);
        Assert.Equal(["0", "2.5"], await room.Totals());
        (await ada.Get($"{room.Assignment}/key.pdf")).Is(403);

        (await room.Teacher.Put($"{room.Assignment}?confirm=true", Classroom.Yaml("due: 2026-02-28"))).Is(204);
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml("due: 2027-04-01"))).Is(428, "shown their keys");
        (await room.Teacher.Put($"{room.Course}/roster?preview=true", Classroom.Roster + "9,Cy,,")).Is(200, "grant the extension before");
    }

    // Berlin goes from UTC+1 to UTC+2 at 02:00 on 28 March 2027.
    [SkippableTheory, OnBothDatabases]
    public async Task The_whole_due_minute_is_on_time_and_late_days_hold_across_a_clock_change(Database database)
    {
        await using var room = await Classroom.Open(
            database,
            "opens: 2027-03-02 08:00\ndue: 2027-03-27 23:59\nlate: { days: 1, credit: 40% }"
        );
        var ada = await room.Site.As("ada@example.edu");
        var clock = room.Site.Clock;
        clock.Reset(Instant.FromUtc(2027, 3, 2, 6, 59, 59));
        (await ada.Get(room.Problem)).Is(404);
        (await room.Submit(ada, "1")).Is(404);
        clock.AdvanceSeconds(1);
        var (fa, fb) = await room.Solve(ada);
        clock.Reset(Instant.FromUtc(2027, 3, 27, 22, 59, 59));
        Assert.Equal("False", (await room.Submit(ada, fa)).Is(201)["late"]);
        clock.AdvanceSeconds(1);
        Assert.Equal("True", (await room.Submit(ada, fa)).Is(201)["late"]);
        clock.Reset(Instant.FromUtc(2027, 3, 28, 21, 59, 59));
        (await room.Submit(ada, null, fb)).Is(201);
        clock.AdvanceSeconds(1);
        (await room.Submit(ada, null, fb)).Is(403, "closed");
        Assert.Equal(["0", "7"], await room.Totals());

        (await room.Teacher.Post($"{room.Assignment}/extensions", new { students = new[] { "007" }, due = "2027-03-29 12:00" })).Is(204);
        Assert.Equal(["0", "10"], await room.Totals());
    }

    // 02:30 is skipped on 28 March, and comes twice on 31 October.
    [Theory]
    [InlineData("2027-03-28 02:30", 3, 28)]
    [InlineData("2027-10-31 02:30", 10, 31)]
    public void A_due_time_that_a_clock_change_makes_doubtful_is_the_later_one(string due, int month, int day) =>
        Assert.Equal(
            Instant.FromUtc(2027, month, day, 1, 30),
            new Schedule(
                new TemplateCatalogue([], []).ReadAssignment(Classroom.Yaml($"due: {due}")),
                DateTimeZoneProviders.Tzdb["Europe/Berlin"]
            ).DueAt(null)
        );

    [SkippableTheory, OnBothDatabases]
    public async Task Keys_and_practice_wait_for_the_last_extension_on_page_API_and_PDF_alike(Database database)
    {
        await using var room = await Classroom.Open(database, "due: 2027-03-10 12:00");
        var ada = await room.Site.SignedIn("ada@example.edu");
        var bo = await room.Site.As("bo@example.edu");
        var key = (await room.Solve(ada)).FA;
        async Task<List<bool>> Sees() =>
            [
                (await ada.Get(room.Problem)).Text.Contains(key, StringComparison.Ordinal),
                (await ada.Get("/" + room.Problem)).Text.Contains(key, StringComparison.Ordinal),
                (await ada.Get($"{room.Assignment}/key.pdf")).Status == 200,
                (await ada.Get($"{room.Problem}/practice/5")).Status == 200,
            ];
        (await room.Teacher.Post($"{room.Assignment}/extensions", new { students = new[] { "7" }, due = "2027-03-12 12:00" })).Is(204);
        room.Site.Clock.Reset(Instant.FromUtc(2027, 3, 12, 11, 0, 59));
        Assert.Equal([false, false, false, false], await Sees());
        (await room.Submit(ada, "1")).Is(403);
        (await room.Submit(bo, "1")).Is(201);
        room.Site.Clock.AdvanceSeconds(1);
        Assert.Equal([true, true, true, true], await Sees());

        var practice = await ada.Get($"{room.Problem}/practice/5");
        Assert.Equal(
            "0.5",
            (
                await ada.Post(
                    $"{room.Problem}/practice/5",
                    new { answers = new Dictionary<string, string> { ["FB"] = practice["parts.FB.key"] } }
                )
            )["score"]
        );
        Assert.Equal(["0", "0"], await room.Totals());
        foreach (var rule in new[] { "never", "2027-04-01" })
        {
            (await room.Teacher.Put(room.Assignment, Classroom.Yaml($"due: 2027-03-10 12:00\nrelease: {rule}"))).Is(204);
            Assert.Equal([false, false, false, false], await Sees());
        }
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_bad_request_gets_problem_details_that_name_its_cause_and_stores_nothing(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.As("ada@example.edu");
        var path = $"{room.Problem}/submissions";
        static StringContent Json(string text) => new(text, System.Text.Encoding.UTF8, "application/json");
        Reply[] replies =
        [
            (await ada.Post(path, Json("""{"answers": {"Fa": "1"}}"""))).Is(400, "Did you mean 'FA'?"),
            (await ada.Post(path, Json("""{"answers": {"FA": 27.5}}"""))).Is(400, "$.answers.FA"),
            (await ada.Post(path, Json("""{"answers": {"FA": null}}"""))).Is(400, "at least one answer"),
            (await ada.Post(path, Json("{"))).Is(400),
            (await ada.Post(path, Json("{}"))).Is(400, "at least one answer"),
            (await ada.Post(path, "FA=1")).Is(415),
            (await ada.Get($"{room.Assignment}/problems/2")).Is(404),
            (await ada.Get("assignments/1/problems/1")).Is(404),
            (await room.Teacher.Get($"{room.Problem}?student=%00")).Is(404),
            (await room.Teacher.Post("courses", new { name = "A", time_zone = "Europe/Berlim" })).Is(400, "Did you mean 'Europe/Berlin'?"),
            (await room.Teacher.Post($"{room.Course}/assignments", "format: 1\ntitle: T\nproblems: [../heated-bar.yaml]")).Is(
                400,
                "assignment:3: there is no built-in template"
            ),
            (await room.Teacher.Put(room.Assignment, Classroom.Yaml("tolerance: 5%"))).Is(409, "cannot change"),
            (await room.Teacher.Send(HttpMethod.Delete, room.Assignment)).Is(409, "Only a draft"),
            (await room.Site.Visitor("wrong").Get("me")).Is(401),
        ];
        Assert.All(replies, reply => Assert.Equal("application/problem+json", reply.Type));
        Assert.Equal("[]", (await ada.Get(path)).Text);
        Assert.Equal("a\0<b>😀", (await room.Submit(ada, "a\0<b>😀")).Is(201)["answers.FA"]);
    }
}
