using Grader.Problems;
using Microsoft.Playwright;

namespace Grader.Tests.Service;

/// <summary>The kinds of part that are not a number, through the API and on the page.</summary>
[Collection(Site.Collection)]
public class PartKindTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task A_choice_has_one_attempt_and_what_is_no_option_does_not_use_it(Database database)
    {
        await using var room = await Classroom.Open(database, template: "gap-between-bars");
        var (ada, right) = (await room.Site.As("ada@example.edu"), await room.Key("closes"));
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
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Tab.Launch(playwright);
        await using var room = await Classroom.Open(Database.Sqlite, template: "gap-between-bars");
        var ada = await Tab.As(browser, room.Site, "ada@example.edu", room.Problem);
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

    [SkippableFact]
    public async Task Every_built_in_problem_fits_its_page()
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Tab.Launch(playwright);
        await using var room = await Classroom.Open(Database.Sqlite);
        var all = (
            await room.Teacher.Post(
                $"{room.Course}/assignments",
                $"format: 1\ntitle: All\nseed: 1\nproblems: [{string.Join(", ", Library.Names)}]"
            )
        ).Is(201)["id"];
        var tab = await Tab.As(browser, room.Site, "ta@example.edu", room.Assignment);
        foreach (var (index, name) in Library.Names.Index())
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
}
