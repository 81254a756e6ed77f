using System.Globalization;
using Grader.Problems;
using Grader.Tests.Helpers.Hosting;
using Microsoft.Playwright;
using NodaTime;

namespace Grader.Tests.Courses.Submissions;

/// <summary>The kinds of part that are not a number, through the API and on the page.</summary>
public class PartKindTests
{
    private const string Sinking = "-Fl(1 + cos³α)/(EA sin²α cos α)";

    /// <summary>Where on the screen a segment's middle is, and the heights there of zero and of a value.</summary>
    private const string Stroke = """
        (group, [row, value]) => {
          const { from, to } = group.querySelectorAll("tr")[row].dataset, { zero, height, reach } = group.dataset;
          const at = (y) => new DOMPoint((+from + +to) / 2, y).matrixTransform(group.querySelector("svg").getScreenCTM());
          return [at(0).x, at(+zero).y, at(zero - height * value / reach).y];
        }
        """;

    [SkippableTheory, OnBothDatabases]
    public async Task A_choice_has_one_attempt_and_what_is_no_option_does_not_use_it(Database database)
    {
        await using var room = await Classroom.Open(database, template: "gap-between-bars");
        var ada = await room.Site.As("ada@example.edu");
        var right = await room.Key("closes");
        var part = (await ada.Get(room.Problem)).Is(200);
        Assert.Equal(
            ("choice", "1", "c", ""),
            (
                part["parts.closes.kind"],
                part["parts.closes.attempts_left"],
                part["parts.closes.options.2.letter"],
                part["parts.uB.attempts_left"]
            )
        );
        Assert.DoesNotContain("\"key\"", part.Text, StringComparison.Ordinal);
        Assert.Equal("unreadable", (await room.Answer(ada, ("closes", "z"))).Is(201)["parts.closes.verdict"]);
        Assert.Equal("incorrect", (await room.Answer(ada, ("closes", right == "a" ? "b" : "a"))).Is(201)["parts.closes.verdict"]);
        (await room.Answer(ada, ("closes", right))).Is(409, "attempt left");
    }

    [SkippableFact]
    public async Task A_choice_is_picked_on_the_page_and_survives_a_reload()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite, template: "gap-between-bars");
        var ada = await BrowserTab.As(browser, room.Site, "ada@example.edu", room.Problem);
        var button = ada.Page.Locator($"[type=radio][value={await room.Key("closes")}]");
        await button.CheckAsync();
        await ada.Page.ReloadAsync();
        await ada.Sees("Not submitted yet");
        await ada.Inspect("choice");
        await ada.Press("Submit");
        await ada.Sees("2.5 / 10 points");
        Assert.True(await button.IsCheckedAsync() && await button.IsDisabledAsync());
        await ada.Inspect("choice-marked");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_formula_is_previewed_and_a_wrong_dimension_costs_no_attempt(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 1", "bracket-in-symbols");
        var ada = await room.Site.As("ada@example.edu");
        var shown = (await ada.Get(room.Problem)).Is(200);
        Assert.Equal(("formula", "EA"), (shown["parts.vC.kind"], shown["parts.vC.symbols.2"]));
        Assert.Contains(
            "<svg",
            (await ada.Get($"{room.Problem}/reading?part=vC&text=Fl/EA")).Is(200)["read_as_html"],
            StringComparison.Ordinal
        );
        Assert.Equal("wrong-dimension", (await room.Answer(ada, ("vC", "F/EA"))).Is(201)["parts.vC.reasons.0.code"]);
        Assert.Equal("correct", (await room.Answer(ada, ("vC", Sinking))).Is(201)["parts.vC.verdict"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_diagram_is_marked_by_its_segments_through_the_API(Database database)
    {
        await using var room = await Classroom.Open(database, template: "diagrams-between-walls");
        var ada = await room.Site.As("ada@example.edu");
        var (left, right, _) = await Forces(room);
        var half = (await room.Answer(ada, ("N", $"BC: {left}; CD: {-right}"))).Is(201);
        Assert.Equal(("partial", "0.5"), (half["parts.N.verdict"], half["parts.N.score"]));
        Assert.Equal("correct", (await room.Answer(ada, ("N", $"{left}; {right}"))).Is(201)["parts.N.verdict"]);
    }

    [SkippableFact]
    public async Task A_formula_is_typeset_as_it_is_typed_and_its_solution_follows_release()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite, "due: 2027-03-02", "bracket-in-symbols");
        var ada = await BrowserTab.As(browser, room.Site, "ada@example.edu", room.Problem);
        await ada.Fill("Horizontal displacement", "F/EA");
        await ada.Sees("Check the powers of the symbols");
        await ada.Fill("Vertical displacement", Sinking);
        await Assertions.Expect(ada.Page.Locator("#said-2 svg")).ToBeVisibleAsync();
        await ada.Inspect("formula");
        await ada.Press("Submit");
        await ada.Sees("5 / 10 points");
        room.Site.Clock.Advance(Duration.FromDays(2));
        await ada.Page.ReloadAsync();
        await ada.Page.GetByText("Worked solution").ClickAsync();
        await Assertions.Expect(ada.Page.GetByText("Equilibrium").First).ToBeVisibleAsync();
        await ada.Inspect("formula-solution");
    }

    [SkippableFact]
    public async Task A_diagram_is_dragged_or_typed_and_the_right_one_is_laid_over_it_after_release()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite, "due: 2027-03-02", "diagrams-between-walls");
        var ada = await BrowserTab.As(browser, room.Site, "ada@example.edu", room.Problem);
        var (left, right, stress) = await Forces(room);
        var group = ada.Page.Locator("[data-diagram=N]");
        await group.Locator("svg").ScrollIntoViewIfNeededAsync();
        foreach (var (row, value) in new[] { left, right }.Index())
        {
            var drag = await group.EvaluateAsync<float[]>(Stroke, new[] { row, value });
            await ada.Page.Mouse.MoveAsync(drag[0], drag[1]);
            await ada.Page.Mouse.DownAsync();
            await ada.Page.Mouse.MoveAsync(drag[0], drag[2], new() { Steps = 4 });
            await ada.Page.Mouse.UpAsync();
        }

        // By keyboard: the first segment right, and the second wrong.
        await ada.Page.GetByLabel("BC at B, MPa").FocusAsync();
        foreach (var key in $"{stress:0}\t\t\t{stress:0}")
        {
            await ada.Page.Keyboard.PressAsync(key == '\t' ? "Tab" : $"{key}");
        }

        await ada.Page.ReloadAsync();
        await ada.Inspect("diagram");
        await ada.Press("Submit");
        await ada.Sees("3 / 10 points");
        await ada.Sees("In CD, check the values");
        var before = await group.Locator("svg [stroke-dasharray]").CountAsync();
        room.Site.Clock.Advance(Duration.FromDays(2));
        await ada.Page.ReloadAsync();
        Assert.InRange(await group.Locator("svg [stroke-dasharray]").CountAsync(), before + 1, int.MaxValue);
        Assert.Equal(2, await group.Locator("svg .drawn").CountAsync());
        await ada.Page.GetByText("Worked solution").ClickAsync();
        await ada.Inspect("diagram-released");
    }

    [SkippableFact]
    public async Task Every_built_in_problem_fits_its_page()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite);
        var names = Library.Names;
        var all = (
            await room.Teacher.Post($"{room.Course}/assignments", $"format: 1\ntitle: All\nseed: 1\nproblems: [{string.Join(", ", names)}]")
        ).Is(201)["id"];
        var tab = await BrowserTab.As(browser, room.Site, "ta@example.edu", room.Assignment);
        foreach (var (index, name) in names.Index())
        {
            await tab.Page.SetViewportSizeAsync(375, 800);
            Assert.True((await tab.Page.GotoAsync($"{room.Site.Url}/assignments/{all}/problems/{index + 1}?student=007"))!.Ok, name);
            Assert.False(
                await tab.Page.EvaluateAsync<bool>("document.fonts.ready.then(() => document.documentElement.scrollWidth > innerWidth)"),
                name
            );
            await tab.Page.SetViewportSizeAsync(900, 600);
            await tab.Picture($"library-{name}");
        }
    }

    // The two segments share the load by their stiffnesses.
    private static async Task<(double Left, double Right, double LeftStress)> Forces(Classroom room)
    {
        var problem = await room.Teacher.Get($"{room.Problem}?student=007");
        double Given(string name) => double.Parse(problem[$"givens.{name}.value"], CultureInfo.InvariantCulture);
        var load = Given("P") * (problem["statement"].Contains("right", StringComparison.Ordinal) ? 1 : -1);
        var left = load * Given("A1") / Given("a") / (Given("A1") / Given("a") + Given("A2") / Given("b"));
        return (left, left - load, 1000 * left / Given("A1"));
    }
}
