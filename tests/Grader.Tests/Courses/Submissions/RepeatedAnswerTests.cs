using System.Globalization;
using AngleSharp.Html.Parser;
using Grader.Courses.Data;
using Grader.Tests.Courses.Corrections;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Tests.Courses.Submissions;

/// <summary>An answer sent again costs no attempt, and feedback keeps up with later answers.</summary>
public class RepeatedAnswerTests
{
    private const string Told = "so it used no attempt";
    private const string LateExam = "feedback: none\ndue: 2027-03-02\nlate: { days: 5, credit: 50% }";

    [SkippableTheory, OnBothDatabases]
    public async Task Any_earlier_answer_in_any_unit_is_stored_and_free_but_a_near_one_is_not(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 4");
        var ada = await room.Site.As("ada@example.edu");
        Assert.DoesNotContain(Told, (await room.Submit(ada, "1.5")).Is(201).Text, StringComparison.Ordinal);
        (await room.Submit(ada, "2")).Is(201);
        foreach (var again in new[] { "1.5", "1500 N", "3/2", "2.00 kN" })
        {
            Assert.Equal("incorrect", (await room.Submit(ada, again)).Is(201, Told)["parts.FA.verdict"]);
        }

        Assert.Equal("2", await AttemptsLeft(room, ada));
        Assert.Equal(6, (await ada.Get($"{room.Problem}/submissions")).Json.GetArrayLength());
        Assert.Equal("2", (await room.Teacher.Get($"{room.Assignment}/insight")).Is(200)["parts.0.mean_attempts"]);

        (await room.Submit(ada, "1.501", "1.5")).Is(201);
        Assert.Equal("1", await AttemptsLeft(room, ada));
        Assert.Equal("3", await AttemptsLeft(room, ada, "FB"));
    }

    [Theory]
    [InlineData("bracket-in-symbols", "vC", "7Fl/(EA)", "l*F*14/(2*EA)", "8Fl/(EA)")]
    [InlineData("diagrams-between-walls", "N", "BC: 1; CD: 2", "CD: 2000 N; BC: 1 to 1", "BC: 1; CD: 2 sagging")]
    public async Task A_formula_or_diagram_rewritten_is_a_repeat(string template, string part, string first, string same, string other)
    {
        await using var room = await Classroom.Open(Database.Sqlite, "attempts: 3", template);
        var ada = await room.Site.As("ada@example.edu");
        (await room.Answer(ada, (part, first))).Is(201);
        (await room.Answer(ada, (part, same))).Is(201, Told);
        Assert.Equal("2", await AttemptsLeft(room, ada, part));
        (await room.Answer(ada, (part, other))).Is(201);
        Assert.Equal("1", await AttemptsLeft(room, ada, part));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_magnitude_with_another_direction_is_a_new_answer(Database database)
    {
        await using var room = await Classroom.Open(await TestService.Start(database), publish: false);
        var template = File.ReadAllText(TestFolder.Case("authoring/drop-marked-up.yaml")).Replace("-uy(B)", "abs(uy(B))");
        await room.Teacher.Finish(await room.Teacher.Put($"{room.Course}/templates/drop", template));
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml("attempts: 3", "drop"))).Is(204);
        await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/publish"));
        var ada = await room.Site.As("ada@example.edu");
        Assert.Equal("incorrect", (await room.Answer(ada, ("v", "1 mm up"))).Is(201)["parts.v.verdict"]);
        (await room.Answer(ada, ("v", "0.001 m ↑"))).Is(201, Told);

        var turned = (await room.Answer(ada, ("v", "1 mm down"))).Is(201);
        Assert.Equal("correct", turned["parts.v.verdict"]);
        Assert.DoesNotContain(Told, turned.Text, StringComparison.Ordinal);
        Assert.Equal("1", await AttemptsLeft(room, ada, "v"));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task The_page_stores_a_repeat_and_says_that_it_was_free(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 3");
        var ada = await room.Site.SignedIn("ada@example.edu");
        var page = "/" + room.Problem;
        await room.Submit(ada, "1");
        await room.Submit(ada, "2");
        (await ada.Form(page, ("nonce", "a"), ("shown.FA", "2"), ("answer.FA", "1"))).Is(302);
        (await ada.Get(page)).Is(200, Told);

        // Submit is pressed with nothing changed: first on a fresh page, and then on one that is out of date.
        (await ada.Form(page, ("nonce", "b"), ("shown.FA", "1"), ("answer.FA", "1"))).Is(302);
        (await ada.Form(page, ("nonce", "c"), ("shown.FA", "2"), ("answer.FA", "2"))).Is(302);
        (await ada.Get(page)).Is(200, "nothing was submitted");
        Assert.Equal(4, (await ada.Get($"{room.Problem}/submissions")).Json.GetArrayLength());
        Assert.Equal("1", await AttemptsLeft(room, ada));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task In_an_exam_going_back_to_an_answer_counts_and_right_and_wrong_repeats_look_alike(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 3\nfeedback: none");
        var ada = await room.Site.As("ada@example.edu");
        var right = (await room.Solve(ada)).FA;
        await room.Submit(ada, right);
        await room.Submit(ada, "1");
        var rightAgain = (await room.Submit(ada, right)).Is(201, Told);
        Assert.Equal(["0", "5"], await room.Totals());
        var wrongAgain = (await room.Submit(ada, "1")).Is(201, Told);
        Assert.Equal(["0", "0"], await room.Totals());
        Assert.Equal(wrongAgain["parts.FA"], rightAgain["parts.FA"].Replace($"{right} kN", "1 kN", StringComparison.Ordinal));
        Assert.Equal("1", await AttemptsLeft(room, ada));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task In_an_exam_a_late_repeat_is_late_unless_it_stood_at_the_due_time(Database database)
    {
        await using var room = await Classroom.Open(database, LateExam);
        var ada = await room.Site.As("ada@example.edu");
        var (fa, fb) = await room.Solve(ada);
        await room.Submit(ada, fa, fb);
        await room.Submit(ada, null, "1");
        room.Site.Clock.Advance(Duration.FromDays(3));
        await room.Submit(ada, "1");
        await room.Submit(ada, fa, fb);
        Assert.Equal(["0", "7.5"], await room.Totals());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_regrade_that_may_lower_no_one_keeps_a_repeat_free_and_its_points(Database database)
    {
        await using var room = await RegradeTests.WithRopes(database, "attempts: 2\nfeedback: none\nlate: { days: 5, credit: 50% }");
        var ada = await room.Site.As("ada@example.edu");
        var third = RegradeTests.Times((await ada.Get(room.Problem))["givens.W.value"], 1.0 / 3);
        await room.Answer(ada, ("T", third));
        room.Site.Clock.Reset(Instant.FromUtc(2027, 3, 21, 12, 0));
        (await room.Answer(ada, ("T", third))).Is(201, Told);
        await RegradeTests.Save(room, "ropes", RegradeTests.Ropes.Replace("value: 3", "value: 2", StringComparison.Ordinal));
        await RegradeTests.Apply(room, await RegradeTests.Preview(room, new { problem = 1, template = "ropes" }));
        Assert.Equal(["0", "5"], await room.Totals());
        await RegradeTests.Apply(room, await RegradeTests.Preview(room, new { problem = 1 }), mayLower: true);
        Assert.Equal(["0", "0"], await room.Totals());
        Assert.Equal("1", await AttemptsLeft(room, ada, "T"));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Paper_that_repeats_an_answer_online_is_free_and_after_a_redraw_nothing_is_a_repeat(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 3");
        var ada = await room.Site.As("ada@example.edu");
        await room.Submit(ada, "1");
        foreach (var (paper, left) in new[] { ("2", "1"), ("1", "2"), ("2", "1") })
        {
            await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/answers", $"student_id,1.FA\n007,{paper}"));
            Assert.Equal(left, await AttemptsLeft(room, ada));
        }

        (await room.Teacher.Post($"{room.Problem}/redraw", new { student = "007", reason = "Lost" })).Is(204);
        Assert.DoesNotContain(Told, (await room.Submit(ada, "1")).Is(201).Text, StringComparison.Ordinal);
        Assert.Equal("2", await AttemptsLeft(room, ada));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_repeat_can_earn_carried_credit_and_its_feedback_follows_the_earlier_part(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 4");
        var ada = await room.Site.SignedIn("ada@example.edu");
        var (wrong, following) = await Slip(room, ada);
        Assert.Equal("incorrect", (await room.Submit(ada, null, following))["parts.FB.verdict"]);
        await room.Submit(ada, wrong);
        (await room.Submit(ada, null, following)).Is(201, "your answer to part (a), which is not right. Check that part first.");
        Assert.Equal(["0", "2.5"], await room.Totals());
        Assert.Equal("3", await AttemptsLeft(room, ada, "FB"));
        (await ada.Get("/" + room.Problem)).Is(200, "Part (a), 1.FA");

        await room.Submit(ada, "1");
        Assert.Contains("You have changed that answer", await SaidUnderSecondPart(room, ada), StringComparison.Ordinal);
        await room.Submit(ada, (await room.Solve(ada)).FA);
        Assert.Contains("That part is now right", await SaidUnderSecondPart(room, ada), StringComparison.Ordinal);
        Assert.DoesNotContain("which is not right", (await ada.Get($"{room.Problem}/submissions")).Text, StringComparison.Ordinal);
        (await room.Submit(ada, null, following)).Is(201);
        Assert.Matches("(?s)Partly correct.*That part is now right", await SaidUnderSecondPart(room, ada));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task In_an_exam_an_answer_earns_carried_credit_from_one_that_is_handed_in_after_it(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 1\nfeedback: none\ndue: 2027-03-02");
        var ada = await room.Site.SignedIn("ada@example.edu");
        var (wrong, following) = await Slip(room, ada);
        (await room.Submit(ada, null, "3 mm")).Is(201);
        (await ada.Get("/" + room.Problem)).Is(200, "could not be read, so it does not count");
        (await room.Submit(ada, null, following)).Is(201);
        (await room.Submit(ada, wrong)).Is(201);
        Assert.Equal(["0", "2.5"], await room.Totals());
        Assert.DoesNotContain("follows", (await ada.Get($"{room.Problem}/submissions")).Text, StringComparison.Ordinal);

        await RegradeTests.Apply(room, await RegradeTests.Preview(room, new { problem = 1 }), mayLower: true);
        Assert.Equal(["0", "2.5"], await room.Totals());
        room.Site.Clock.AdvanceDays(3);
        Assert.Contains("part (a), which is not right", await SaidUnderSecondPart(room, ada), StringComparison.Ordinal);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Feedback_stored_in_the_first_wording_is_brought_up_to_date_too(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.SignedIn("ada@example.edu");
        var (wrong, following) = await Slip(room, ada);
        await room.Submit(ada, wrong, following);
        await room.Site.Inside<CourseDb, int>(async db =>
        {
            var marks = System.Text.Json.Nodes.JsonNode.Parse((await db.Submissions.SingleAsync()).MarksJson)!;
            var reason = marks["FB"]!["reasons"]![0]!.AsObject();
            reason.Remove("part");
            reason["text"] = "This follows rightly from your answer to FA, which is not right. Mend that one first.";
            var json = marks.ToJsonString();
            return await db.Submissions.ExecuteUpdateAsync(set => set.SetProperty(submission => submission.MarksJson, json));
        });
        Assert.Contains("part (a), which is not right", await SaidUnderSecondPart(room, ada), StringComparison.Ordinal);
        await room.Submit(ada, (await room.Solve(ada)).FA);
        Assert.Contains("That part is now right", await SaidUnderSecondPart(room, ada), StringComparison.Ordinal);
        Assert.Equal(["0", "7.5"], await room.Totals());
    }

    [Fact]
    public void A_repeated_row_in_a_file_of_answers_uses_no_attempt()
    {
        using var folder = new TestFolder();
        folder.Write("one.yaml", TestTemplates.Source(TestTemplates.Ask("10 kN", "kN")));
        const string Homework = "format: 1\ntitle: T\nattempts: 2\nproblems: [{ template: one.yaml, points: 10 }]";
        folder.Generate(Homework, "student_id,name\n1,Ada\n").Succeeded();
        var graded = folder.Grade("student_id,problem,part,answer\n1,1,a,3\n1,1,a,3000 N\n1,1,a,10\n").Succeeded();
        Assert.Equal("1,Ada,10,10,10", graded.Lines[1]);
    }

    private static async Task<string> AttemptsLeft(Classroom room, HttpUser student, string part = "FA") =>
        (await student.Get(room.Problem))[$"parts.{part}.attempts_left"];

    private static async Task<string> SaidUnderSecondPart(Classroom room, HttpUser student) =>
        new HtmlParser().ParseDocument((await student.Get("/" + room.Problem)).Text).GetElementById("said-1")!.TextContent;

    /// <summary>A reaction at A that is 30 % too small, and the force at B that balances it.</summary>
    private static async Task<(string FA, string FB)> Slip(Classroom room, HttpUser student)
    {
        var load = double.Parse((await student.Get(room.Problem))["givens.P.value"], CultureInfo.InvariantCulture);
        var atA = 0.7 * double.Parse((await room.Solve(student)).FA, CultureInfo.InvariantCulture);
        return ($"{atA:G5}", $"{load - atA:G5}");
    }
}
