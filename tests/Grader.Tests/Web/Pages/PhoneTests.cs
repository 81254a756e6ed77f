using Grader.Tests.Helpers.Hosting;
using Microsoft.Playwright;
using NodaTime;
using static Microsoft.Playwright.Assertions;

namespace Grader.Tests.Web.Pages;

/// <summary>No attempt is lost by accident. Chromium is given a phone's width, and the touches that a screen would send it.</summary>
public class PhoneTests
{
    /// <summary>Where on the screen the first segment's middle is, at a share of the way from zero to the top of the grid.</summary>
    private const string Place = """
        (group, share) => {
          const { from, to } = group.querySelector("tr").dataset, { zero, height } = group.dataset;
          const at = new DOMPoint((+from + +to) / 2, zero - height * share).matrixTransform(group.querySelector("svg").getScreenCTM());
          return [at.x, at.y];
        }
        """;

    [SkippableFact]
    public async Task A_swipe_over_a_grid_scrolls_and_a_tap_or_a_chosen_drag_draws_and_can_be_undone()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite, template: "diagrams-between-walls");
        var ada = await BrowserTab.As(browser, room.Site, "ada@example.edu", room.Problem, phone: true);
        var group = ada.Page.Locator("[data-diagram=N]");
        var start = group.Locator("[data-field=start]").First;
        var reach = await group.EvaluateAsync<double>("group => +group.dataset.reach");
        async Task<double> Drawn() => await start.EvaluateAsync<double>("field => +field.value") / reach;

        Assert.True(await Touch(ada, group, -0.8, 0.8) > 20, "The page did not scroll.");
        await Expect(start).ToHaveValueAsync("");

        await Touch(ada, group, 0.5, 0.5);
        await Expect(start).Not.ToHaveValueAsync("");
        var tapped = await start.InputValueAsync();
        Assert.InRange(await Drawn(), 0.47, 0.53);

        // The diamond now lies where the finger was.
        await Touch(ada, group, 0.5, 0.5);
        await Expect(group.Locator("[data-field=shape]").First).ToHaveValueAsync("bulging");
        await ada.Control("Undo").TapAsync();
        await Expect(group.Locator("[data-field=shape]").First).ToHaveValueAsync("");

        await group
            .Locator("svg")
            .TapAsync(
                new()
                {
                    Position = new() { X = 8, Y = 90 },
                }
            );
        await Expect(start).ToHaveValueAsync(tapped);

        // A swipe that starts on what is drawn leaves it alone too.
        Assert.True(await Touch(ada, group, 0.5, -0.9) < -20, "The page did not scroll.");
        await Expect(start).ToHaveValueAsync(tapped);

        await ada.Control("Draw by dragging").TapAsync();
        Assert.Equal(0, await Touch(ada, group, 0, -0.6));
        Assert.InRange(await Drawn(), -0.63, -0.57);
        var dragged = await start.InputValueAsync();
        await ada.Picture("diagram-touch");

        await ada.Control("Clear").TapAsync();
        await Expect(group.Locator(".drawn")).ToHaveCountAsync(0);
        foreach (var before in new[] { dragged, tapped, "" })
        {
            await ada.Control("Undo").TapAsync();
            await Expect(start).ToHaveValueAsync(before);
        }

        await Expect(ada.Page.Locator("[data-unsent]")).ToBeHiddenAsync();
        await ada.Inspect("diagram-tools");
    }

    [SkippableFact]
    public async Task Enter_in_a_diagram_s_table_goes_to_the_next_value_and_hands_in_nothing()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite, "attempts: 2", "diagrams-between-walls");
        var ada = await BrowserTab.As(browser, room.Site, "ada@example.edu", room.Problem, phone: true);
        var values = ada.Page.Locator("[data-diagram=N] input");
        await values.First.TapAsync();
        await ada.Page.Keyboard.TypeAsync("5.0\n6\n");
        await Expect(values.Nth(2)).ToBeFocusedAsync();
        Assert.Equal(0, await Submissions(room));

        // A diagram that comes back as it was read is no longer a draft, even if it is then retyped and sent as a repeat.
        await ada.Press("Submit");
        await values.First.FillAsync("5.00");
        await ada.Press("Submit");
        await ada.Sees("so it used no attempt");
        await Expect(ada.Page.Locator("[data-unsent]")).ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task In_an_exam_unsent_answers_are_marked_warned_of_and_kept_and_Enter_sends_only_its_own()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite, "feedback: none\ndue: 2027-03-01 13:59");
        var ada = await BrowserTab.As(browser, room.Site, "ada@example.edu", room.Problem, phone: true);
        var warnings = new List<string>();
        var leave = false;
        ada.Page.Dialog += async (_, dialog) =>
        {
            warnings.Add(dialog.Type);
            await (leave ? dialog.AcceptAsync() : dialog.DismissAsync());
        };

        await ada.Fill("between the wall", "2");
        await ada.Fill("reaction", "1");
        await ada.Page.Keyboard.PressAsync("Enter");
        await Expect(ada.Page.GetByLabel("between the wall").First).ToBeFocusedAsync();
        await ada.Fill("between the wall", "");
        await ada.Page.GetByLabel("reaction").First.PressAsync("Enter");
        await ada.Sees("1 of 2 parts submitted");
        await Expect(ada.Page.Locator("#said-1")).ToHaveTextAsync("Not submitted");
        Assert.Equal(1, await Submissions(room));

        await ada.Fill("between the wall", "3");
        await Expect(ada.Page.Locator("#said-1 .badge")).ToHaveTextAsync("Not submitted yet");
        var counts = ada.Page.GetByText("Used for the score", new() { Exact = true });
        await ada.Page.EvaluateAsync("scrollTo(0, document.body.scrollHeight)");
        await Expect(counts).ToBeInViewportAsync(new() { Ratio = 1 });
        await ada.Inspect("exam-unsent");
        await ada.Press("All problems", "Sign out");
        Assert.EndsWith("/problems/1#answers", ada.Page.Url, StringComparison.Ordinal);
        leave = true;
        await ada.Page.ReloadAsync();
        await ada.Press("All problems");
        Assert.Equal(["confirm", "confirm", "beforeunload", "confirm"], warnings);
        await Expect(ada.Page.GetByText("Answers not submitted")).ToBeVisibleAsync();
        await ada.Inspect("exam-overview");

        await ada.Press("1. Rod that closes a gap");
        await Expect(ada.Page.GetByLabel("between the wall").First).ToHaveValueAsync("3");
        await ada.Press("Submit", "All problems");
        await ada.Sees("2 of 2 parts submitted");
        await Expect(ada.Page.GetByText("Answers not submitted")).ToBeHiddenAsync();
        Assert.Equal(4, warnings.Count);
    }

    [SkippableFact]
    public async Task The_time_left_counts_down_from_the_server_s_clock_and_follows_an_extension()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite, "feedback: none\ndue: 2027-03-01 13:59");
        var ada = await BrowserTab.As(browser, room.Site, "ada@example.edu", room.Problem, phone: true);
        room.Site.Clock.Advance(Duration.FromSeconds(1));
        await ada.Page.Clock.InstallAsync(new() { TimeDate = new DateTime(2031, 1, 1, 0, 0, 0, DateTimeKind.Utc) });
        await ada.Page.ReloadAsync();
        var timer = ada.Page.GetByRole(AriaRole.Timer);
        await Expect(timer).ToHaveTextAsync("59 min");
        await ada.Page.Clock.FastForwardAsync("02:00");
        await Expect(timer).ToHaveTextAsync("57 min");

        (await room.Teacher.Post($"{room.Assignment}/extensions", new { students = new[] { "007" }, due = "2027-03-01 15:29" })).Is(204);
        await ada.Page.Clock.FastForwardAsync("04:00");
        await Expect(timer).ToHaveTextAsync("2 h 29 min");
        await ada.Sees("Mon 1 Mar 2027, 15:29");
    }

    private static async Task<int> Submissions(Classroom room) =>
        (await room.Teacher.Get($"{room.Problem}/submissions?student=007")).Json.GetArrayLength();

    /// <summary>Puts a finger on the grid at one height, and lifts it at another.</summary>
    /// <returns>How far the page scrolled down.</returns>
    private static async Task<double> Touch(BrowserTab tab, ILocator group, double fromShare, double toShare)
    {
        const int Moves = 10;
        const string Settled = """
            async () => {
              for (let still = 0, last = NaN; still < 15; last = scrollY) {
                await new Promise(requestAnimationFrame);
                still = scrollY === last ? still + 1 : 0;
              }
              return scrollY;
            }
            """;
        await group.Locator("svg").EvaluateAsync("svg => svg.scrollIntoView({ block: 'center' })");
        var before = await tab.Page.EvaluateAsync<double>(Settled);
        var from = await group.EvaluateAsync<double[]>(Place, fromShare);
        var to = await group.EvaluateAsync<double[]>(Place, toShare);
        var screen = await tab.Page.Context.NewCDPSessionAsync(tab.Page);
        Task Send(string type, params object[] points) =>
            screen.SendAsync("Input.dispatchTouchEvent", new() { ["type"] = type, ["touchPoints"] = points });

        await Send("touchStart", new { x = from[0], y = from[1] });
        for (var move = 1; move <= Moves && fromShare != toShare; move++)
        {
            await Send("touchMove", new { x = from[0], y = from[1] + (to[1] - from[1]) * move / Moves });
        }

        await Send("touchEnd");
        return await tab.Page.EvaluateAsync<double>(Settled) - before;
    }
}
