using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Grader.Tests.Helpers.Hosting;
using NodaTime;

namespace Grader.Tests.Web.Pages;

/// <summary>The problem's page shows the answer that gave each part its score, and where it came from.</summary>
public class CountedAnswerTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task Online_work_that_beat_paper_is_shown_to_staff_and_after_release_to_the_student(Database database)
    {
        await using var room = await Classroom.Open(database, "feedback: none\ndue: 2027-03-02");
        var ada = await room.Site.SignedIn("ada@example.edu");
        var ta = await room.Site.SignedIn("ta@example.edu");
        var (fa, fb) = await room.Solve(ada);
        var online = await room.Submit(ada, fa, "1");
        await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/answers", $"student_id,1.FA,1.FB\n007,1,{fb}"));
        Assert.Equal(["0", "10"], await room.Totals());

        var parts = await Parts(ta, $"/{room.Problem}?student=007");
        Assert.Equal([fa, fb], parts.Select(Box));
        Assert.All(parts, part => Assert.Equal("Correct", part.QuerySelector(".said .badge")!.TextContent));
        Says(parts[0], "This answer counts. It was submitted online");
        Says(parts[0], "The latest answer, 1, does not count. It came from paper");
        Says(parts[1], "This answer counts. It came from paper");
        Assert.Equal(online["id"], (await ta.Get($"{room.Problem}?student=007"))["parts.FA.counted_submission"]);

        // To say which of the two counts would tell the student which is right.
        Assert.DoesNotContain("counted_submission", (await ada.Get(room.Problem)).Text, StringComparison.Ordinal);
        Assert.DoesNotMatch("class=\"counted|>Used for the score<", (await ada.Get("/" + room.Problem)).Text);
        room.Site.Clock.Advance(Duration.FromDays(2));
        Assert.Equal([fa, fb], (await Parts(ada, "/" + room.Problem)).Select(Box));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_open_part_holds_the_latest_answer_and_names_the_better_one_until_it_closes(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 3\ncredit: { sign: 50% }");
        var ada = await room.Site.SignedIn("ada@example.edu");
        var wrongSign = "-" + (await room.Solve(ada)).FA;
        await room.Submit(ada, wrongSign);
        await room.Submit(ada, "1");
        var open = (await Parts(ada, "/" + room.Problem))[0];
        Assert.Equal("1", Box(open));
        Says(open, $"The answer that counts: {wrongSign} Partly correct");
        await room.Submit(ada, "2");
        var locked = (await Parts(ada, "/" + room.Problem))[0];
        Assert.Equal(wrongSign, Box(locked));
        Says(locked, "The latest answer, 2, does not count.");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Points_kept_from_earlier_numbers_show_the_answer_that_earned_them(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.SignedIn("ada@example.edu");
        var right = (await room.Solve(ada)).FA;
        await room.Submit(ada, right);
        (await room.Teacher.Post($"{room.Problem}/redraw", new { student = "007", reason = "Lost" })).Is(204);
        await room.Submit(ada, "1");
        var part = (await Parts(ada, "/" + room.Problem))[0];
        Assert.Equal(right, Box(part));
        Says(part, "It was for the earlier numbers.");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_exam_says_how_many_parts_are_handed_in_and_the_student_s_own_time_left(Database database)
    {
        await using var room = await Classroom.Open(database, "feedback: none\ndue: 2027-03-01 13:59\nlate: { days: 1, credit: 50% }");
        var ada = await room.Site.SignedIn("ada@example.edu");
        await room.Submit(ada, "1");
        await room.Submit(ada, "3 mm", "3 mm");
        foreach (var page in new[] { "/", $"/{room.Course}", $"/{room.Assignment}", $"/{room.Problem}" })
        {
            (await ada.Get(page)).Is(200, "1 of 2 parts submitted");
        }

        Assert.Equal("1", (await ada.Get(room.Assignment))["problems.0.parts_handed_in"]);
        Says((await Parts(ada, "/" + room.Problem))[0], "The answer that counts: 1 Submitted");

        // It is 13:00 in Berlin.
        (await ada.Get("/" + room.Problem)).Is(200, "Mon 1 Mar 2027, 13:59").Is(200, ">1 h 0 min<");
        (await room.Teacher.Post($"{room.Assignment}/extensions", new { students = new[] { "007" }, due = "2027-03-01 15:29" })).Is(204);
        (await ada.Get("/" + room.Problem)).Is(200, "Mon 1 Mar 2027, 15:29").Is(200, ">2 h 30 min<");
        room.Site.Clock.Advance(Duration.FromHours(3));
        (await ada.Get("/" + room.Problem)).Is(200, "Late work until").Is(200, "Tue 2 Mar 2027, 15:29").Is(200, ">23 h 30 min<");
    }

    private static async Task<List<IElement>> Parts(HttpUser reader, string page) =>
        [.. new HtmlParser().ParseDocument((await reader.Get(page)).Is(200).Text).QuerySelectorAll(".part")];

    private static string? Box(IElement part) => part.QuerySelector("[data-part]")!.GetAttribute("value");

    private static void Says(IElement part, string words)
    {
        var text = string.Join(' ', part.TextContent.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains(words, text, StringComparison.Ordinal);
    }
}
