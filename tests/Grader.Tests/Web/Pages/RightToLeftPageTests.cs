using Grader.Tests.Courses.Corrections;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Microsoft.Playwright;

namespace Grader.Tests.Web.Pages;

/// <summary>Where Chromium really puts the words of Arabic text, and the quantities in it.</summary>
public class RightToLeftPageTests
{
    /// <summary>The left and right edges of some text within an element, each from the element's right edge.</summary>
    private const string Edges = """
        (element, text) => {
          const nodes = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
          while (!nodes.nextNode().data.includes(text));
          const range = new Range(), start = nodes.currentNode.data.indexOf(text);
          range.setStart(nodes.currentNode, start);
          range.setEnd(nodes.currentNode, start + text.length);
          const box = range.getBoundingClientRect(), edge = element.getBoundingClientRect().right;
          return [box.left - edge, box.right - edge];
        }
        """;

    [SkippableFact]
    public async Task Arabic_text_runs_from_the_right_margin_and_its_quantities_from_the_left()
    {
        await using var browser = await Browser.Open();
        await using var room = await ArabicClass();
        var ada = await BrowserTab.As(browser, room.Site, "ada@example.edu", room.Problem);
        var statement = ada.Page.Locator(".statement p").First;
        await StartsAtTheRight(statement, "قضيب");
        await LeftToRight(statement, "مثبت", "E", "=", "200", "GPa", "مرونته", "قضيب");
        await StartsAtTheRight(ada.Page.Locator("h1"), "1");
        await StartsAtTheRight(ada.Page.Locator("#ask-0 p"), "رد");
        await LeftToRight(ada.Page.Locator("#ask-1 p"), "Magnitude", "force");
        await ada.Fill("رد الفعل", "القوة 12 kN تقريبا");
        await ada.Press("Submit");
        await LeftToRight(ada.Page.Locator("td.typed"), "تقريبا", "12", "kN", "القوة");
        await ada.Inspect("arabic");

        await ada.Press("Next problem");
        await LeftToRight(ada.Page.Locator(".statement p").First, "فولاذي", "قضيب", "A");
        await LeftToRight(ada.Page.Locator(".statement p").First, "−", "45", "MPa");
        await LeftToRight(ada.Page.Locator(".statement table"), "200", "GPa", "فولاذ");
        await LeftToRight(ada.Page.Locator(".option", new() { HasText = "12 kN" }), "12", "kN", "(");
        await ada.Inspect("arabic-mixed");
        await ada.Press("All problems");
        await StartsAtTheRight(ada.Page.Locator("h1"), "الواجب");
        await ada.Inspect("arabic-assignment");
        await ada.Press("GraderService");
        await ada.Inspect("arabic-home");
    }

    [SkippableFact]
    public async Task Staff_see_reasons_and_previews_in_their_own_direction()
    {
        await using var browser = await Browser.Open();
        await using var room = await ArabicClass();
        (await room.Teacher.Post($"{room.Assignment}/excusals", new { student = "007", reason = "القطر 12 mm خطأ" })).Is(204);
        var teacher = await BrowserTab.As(browser, room.Site, "teacher@example.edu", $"{room.Course}/log");
        await LeftToRight(teacher.Page.Locator("bdi", new() { HasText = "القطر" }), "خطأ", "12", "mm", "القطر");
        await teacher.Inspect("arabic-log");
        await teacher.Page.GotoAsync($"{room.Site.Url}/{room.Course}/templates/mixed/edit");
        await LeftToRight(teacher.Page.Locator("[data-problem] h2"), "2", "m", "قضيب", "AB");
        await StartsAtTheRight(teacher.Page.Locator("[data-problem] h2"), "AB");
        await teacher.Inspect("arabic-editor");
    }

    private static async Task<Classroom> ArabicClass()
    {
        var room = await Classroom.Open(await TestService.Start(Database.Sqlite), publish: false);
        foreach (var name in new[] { "arabic-statement", "mixed" })
        {
            await RegradeTests.Save(room, name, await File.ReadAllTextAsync(TestFolder.Case($"right-to-left/{name}.yaml")));
        }

        (await room.Teacher.Put(room.Assignment, "format: 1\ntitle: الواجب الثالث\nseed: 7\nproblems: [arabic-statement, mixed]")).Is(204);
        Assert.Equal("done", (await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/publish")))["state"]);
        return room;
    }

    private static async Task StartsAtTheRight(ILocator element, string firstWord) =>
        Assert.InRange((await element.EvaluateAsync<double[]>(Edges, firstWord))[1], -2, 2);

    private static async Task LeftToRight(ILocator element, params string[] texts)
    {
        var lefts = new Dictionary<string, double>();
        foreach (var text in texts)
        {
            lefts[text] = (await element.EvaluateAsync<double[]>(Edges, text))[0];
        }

        Assert.Equal(texts, texts.OrderBy(text => lefts[text]));
    }
}
