using System.Globalization;
using Grader.Tests.Helpers.Hosting;
using Microsoft.Playwright;

namespace Grader.Tests.Courses.Statistics;

public class StatisticsTests
{
    private const string Absurd = "7777777";

    [SkippableTheory, OnBothDatabases]
    public async Task The_figures_are_those_of_the_class_on_the_roster_or_of_one_section(Database database)
    {
        await using var largeClass = await LargeClass.Open(database, 13, "rod-with-gap");
        static Dictionary<string, string> Answers(string fa, string fb) => new() { ["FA"] = fa, ["FB"] = fb };
        for (var student = 0; student < 13; student++)
        {
            var fa = largeClass.Keys(student, 1)["FA"];
            var fb = largeClass.Keys(student, 1)["FB"];
            List<Dictionary<string, string>> submissions = student switch
            {
                < 4 => [Answers(fa, fb)],
                < 6 => [Answers(fa, "-" + fb), Answers("", fb)],
                6 => [Answers(fa, "-" + fb), Answers("", "-" + fb)],
                7 => [Answers(fa, "-" + fb), Answers("", "-" + largeClass.Keys(student, 1, figures: 7)["FB"])],
                8 or 12 => [Answers("-" + fa, Absurd)],
                9 => [Answers(Absurd, Absurd)],
                10 => [Answers("no idea", "")],
                _ => [],
            };
            await largeClass.Submit(student, 1, submissions);
        }

        (await largeClass.Room.Teacher.Put($"{largeClass.Room.Course}/roster", LargeClass.Roster(Enumerable.Range(0, 12)))).Is(200);
        var ta = await largeClass.Room.Site.As("ta@example.edu");
        var all = (await ta.Get(largeClass.Statistics)).Is(200);

        // The totals are 0, 0, 0, 5, 5 and six of 10.
        Has(all, ("students", 12), ("started", 11), ("scores.mean", 70 / 11.0), ("scores.lower_quartile", 2.5), ("scores.median", 10));
        Has(all, ("scores.standard_deviation", Math.Sqrt((650 - 4900 / 11.0) / 10)), ("scores.lowest", 0), ("scores.possible", 10));
        Assert.Equal("3 0 0 0 0 2 0 0 0 6", string.Join(' ', Enumerable.Range(0, 10).Select(band => all[$"scores.bands.{band}.students"])));

        // At first, 4 were right on both parts, 4 on FA alone and 2 on neither, so phi is (4·2 − 4·0) / √(8·2·4·6).
        Has(all, ("parts.0.tried", 10), ("parts.0.right_first_time", 0.8), ("parts.0.mean_attempts", 1));
        Has(all, ("parts.1.right_first_time", 0.4), ("parts.1.right_in_the_end", 0.6));
        Has(all, ("parts.0.discrimination", 8 / Math.Sqrt(384)), ("parts.1.discrimination", 8 / Math.Sqrt(384)));

        // Students 4, 5 and 7 tried FB twice. Student 6 only repeated an answer, which is no attempt.
        Has(all, ("parts.1.mean_attempts", 1.3));
        Assert.Equal(
            """[{"code":"sign","title":"Wrong sign","students":5,"answers":6,"parts":[{"problem":1,"part":"FB","students":4},{"problem":1,"part":"FA","students":1}]}]""",
            all["mistakes"]
        );
        Assert.Equal("""[{"student_id":"11","name":"Student 11","section":"B"}]""", all["not_started"]);

        var even = (await ta.Get($"{largeClass.Statistics}?section=A")).Is(200);
        Has(even, ("students", 6), ("scores.mean", 35 / 6.0), ("parts.1.tried", 5), ("mistakes.0.students", 3));
        Assert.Equal(("[]", ""), (even["not_started"], even["parts.0.discrimination"]));
        (await ta.Get($"{largeClass.Statistics}?section=C")).Is(400, "No student is in a section called");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_draft_has_no_insight_an_idle_class_no_figures_and_corrected_paper_counts_once(Database database)
    {
        await using var room = await Classroom.Open(await TestService.Start(database), publish: false);
        var insight = $"{room.Assignment}/insight";
        (await room.Teacher.Get(insight)).Is(409, "not published");
        (await room.Teacher.Get($"{insight}/matches")).Is(409, "not published");
        await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/publish"));
        var idle = (await room.Teacher.Get(insight)).Is(200);
        Assert.Equal(
            ("0", "", "", "007"),
            (idle["started"], idle["scores.mean"], idle["parts.0.right_first_time"], idle["not_started.1.student_id"])
        );
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        (await teacher.Get($"/{insight}")).Is(200, "No one has submitted anything yet.");
        (await teacher.Get($"/{insight}/matches")).Is(200, "There is nothing to look into.");

        var key = await room.Key("FA");
        foreach (var typed in new[] { "-" + key, key })
        {
            await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/answers", $"student_id,1.FA\n007,{typed}\n"));
        }

        var corrected = (await room.Teacher.Get(insight)).Is(200);
        Has(corrected, ("parts.0.right_first_time", 1), ("parts.0.mean_attempts", 1));
        Assert.Equal("[]", corrected["mistakes"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Only_the_instructor_hears_of_a_match_even_with_one_who_has_left_and_no_mark_moves(Database database)
    {
        await using var largeClass = await LargeClass.Open(database, 24, "two-bar-bracket");
        var teacher = largeClass.Room.Teacher;
        var matches = $"{largeClass.Statistics}/matches";
        await largeClass.WorkHonestly(Enumerable.Range(1, 23));
        Assert.Equal("[]", (await teacher.Get(matches)).Is(200)["matches"]);

        await largeClass.Submit(0, 1, largeClass.Keys(23, 1, figures: 3));
        (await teacher.Put($"{largeClass.Room.Course}/roster", LargeClass.Roster(Enumerable.Range(0, 23)))).Is(200);
        var before = await largeClass.Room.Totals();
        var found = (await teacher.Get(matches)).Is(200, "something to look into");
        Assert.Equal(1, found.Json.GetProperty("matches").GetArrayLength());
        Assert.Equal(("0", "23"), (found["matches.0.student.student_id"], found["matches.0.classmate.student_id"]));
        Assert.InRange(Number(found["matches.0.chance"]), 1e-4, 1e-3);
        var part = found["matches.0.answers.0.part"];
        Assert.Equal(
            [largeClass.Keys(23, 1, figures: 3)[part], largeClass.Keys(23, 1)[part], largeClass.Keys(0, 1)[part]],
            "answer classmate_key own_key"
                .Split(' ')
                .Select(field => FormattableString.Invariant($"{Number(found[$"matches.0.answers.0.{field}"].Split(' ')[0])}"))
        );
        Assert.Equal(before, await largeClass.Room.Totals());

        var ta = await largeClass.Room.Site.SignedIn("ta@example.edu");
        (await ta.Get(matches)).Is(403);
        (await ta.Get($"/{matches}")).Is(403);
        Assert.DoesNotContain("match", (await ta.Get($"/{largeClass.Statistics}")).Is(200).Text, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task An_instructor_reads_the_charts_picks_a_section_and_looks_into_a_match()
    {
        await using var browser = await Browser.Open();
        await using var largeClass = await LargeClass.Open(Database.Sqlite, 80, "rod-with-gap", "stock-diameter", "two-bar-bracket");
        await largeClass.WorkHonestly(Enumerable.Range(1, 72));
        await largeClass.Submit(0, 2, largeClass.Keys(5, 2).Where(key => key.Key != "governs").ToDictionary());
        await largeClass.Submit(0, 3, largeClass.Keys(5, 3));

        var tab = await BrowserTab.As(browser, largeClass.Room.Site, "teacher@example.edu", largeClass.Room.Assignment);
        await tab.Press("Statistics");
        await tab.Sees("73 of 80");
        await tab.Sees("Gap ignored");
        await tab.Sees("Student 79");
        await tab.Inspect("insight");

        // Each bar is as tall as its number says.
        var bars = await tab.Page.EvaluateAsync<double[][]>(
            "[...document.querySelectorAll('.histogram rect')].map(bar => [+bar.nextElementSibling.textContent, bar.getBBox().height])"
        );
        Assert.Equal(73, bars.Sum(bar => bar[0]));
        Assert.All(bars, bar => Assert.Equal(bar[0] / bars.Max(b => b[0]), bar[1] / bars.Max(b => b[1]), 0.01));

        await tab.Page.GetByRole(AriaRole.Combobox).SelectOptionAsync("B");
        await tab.Press("Show");
        await tab.Sees("36 of 40");
        await tab.Press("Look for matches");
        await tab.Sees("Student 0 <i>");
        await tab.Sees("match the keys of Student 5");
        await tab.Inspect("matches");
        await tab.Press("3.uC");
        await tab.Sees("You are viewing the work of Student 0");
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void Has(Reply reply, params (string Path, double Value)[] expected) =>
        Assert.All(expected, figure => Assert.Equal(figure.Value, Number(reply[figure.Path]), 1e-9));
}
