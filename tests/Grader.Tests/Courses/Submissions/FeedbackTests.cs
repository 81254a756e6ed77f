using System.Globalization;
using Grader.Tests.Helpers.Hosting;
using NodaTime;

namespace Grader.Tests.Courses.Submissions;

public class FeedbackTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task A_mistake_is_named_and_a_later_submission_that_follows_from_it_earns_half(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.As("ada@example.edu");
        var problem = await ada.Get(room.Problem);
        double Given(string name) => double.Parse(problem[$"givens.{name}.value"], CultureInfo.InvariantCulture);

        // With no gap, the lever rule shares the load.
        var atA = Given("P") * Given("b") / (Given("a") + Given("b"));
        Assert.Equal("gap-ignored", (await room.Submit(ada, $"{atA:G4}")).Is(201)["parts.FA.reasons.0.code"]);
        var next = (await room.Submit(ada, null, $"{Given("P") - atA:G4}")).Is(201);
        Assert.Equal(("partial", "carried-forward"), (next["parts.FB.verdict"], next["parts.FB.reasons.0.code"]));
        Assert.Equal(["0", "2.5"], await room.Totals());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task In_an_exam_nothing_tells_a_verdict_until_release_and_the_last_answer_counts(Database database)
    {
        await using var room = await Classroom.Open(database, "feedback: none\ndue: 2027-03-02");
        var ada = await room.Site.SignedIn("ada@example.edu");
        var (fa, fb) = await room.Solve(ada);
        var first = (await room.Submit(ada, fa, fb)).Is(201);
        Assert.Equal(("", "", $"{fa} kN"), (first["score"], first["parts.FA.verdict"], first["parts.FA.read_as"]));
        Assert.Equal("unreadable", (await room.Submit(ada, "3 mm")).Is(201)["parts.FA.verdict"]);
        (await room.Submit(ada, null, "1")).Is(201);
        string[] places = [room.Problem, $"{room.Problem}/submissions", room.Assignment, $"{room.Course}/assignments"];
        foreach (var path in places.Concat(["/", $"/{room.Course}", $"/{room.Assignment}", $"/{room.Problem}"]))
        {
            Assert.DoesNotMatch(
                "(?i)correct|tolerance\"|\\b5 / 10|\"(best|score|total|earned)\":(5|0.5|1)\\b",
                (await ada.Get(path)).Is(200).Text
            );
        }

        Assert.Equal(["0", "5"], await room.Totals());
        room.Site.Clock.Advance(Duration.FromDays(2));
        Assert.Equal("correct", (await ada.Get($"{room.Problem}/submissions"))["0.parts.FA.verdict"]);
    }

    [Fact]
    public async Task Verdicts_alone_name_no_mistake()
    {
        await using var room = await Classroom.Open(Database.Sqlite, "feedback: verdicts");
        var ada = await room.Site.As("ada@example.edu");
        var mark = (await room.Submit(ada, "-" + (await room.Solve(ada)).FA)).Is(201);
        Assert.Equal(("incorrect", "[]"), (mark["parts.FA.verdict"], mark["parts.FA.reasons"]));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_student_gets_the_worked_solution_only_after_release_and_a_TA_at_once(Database database)
    {
        await using var room = await Classroom.Open(database, "due: 2027-03-02");
        var ada = await room.Site.As("ada@example.edu");
        var ta = await room.Site.As("ta@example.edu");
        Assert.DoesNotContain("solution", (await ada.Get(room.Problem)).Is(200).Text, StringComparison.Ordinal);
        (await ada.Get($"{room.Assignment}/solution.pdf")).Is(403);
        Assert.Equal("done", (await ta.Finish(await ta.Get($"{room.Assignment}/solutions.pdf")))["state"]);
        using var pdf = UglyToad.PdfPig.PdfDocument.Open((await ta.Get($"{room.Assignment}/solutions.pdf")).Is(200).Bytes);
        Assert.Equal(2, pdf.GetPages().Count(page => page.Text.Contains("Compatibility", StringComparison.Ordinal)));
        room.Site.Clock.Advance(Duration.FromDays(2));
        Assert.Contains("Compatibility", (await ada.Get(room.Problem)).Is(200)["solution_html"], StringComparison.Ordinal);
        Assert.Equal("application/pdf", (await ada.Get($"{room.Assignment}/solution.pdf")).Is(200).Type);
    }
}
