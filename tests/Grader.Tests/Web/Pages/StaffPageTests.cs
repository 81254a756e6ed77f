using Grader.Tests.Helpers.Hosting;
using Microsoft.Playwright;

namespace Grader.Tests.Web.Pages;

/// <summary>The slips that staff make in a browser: Back, a double click, and the wrong file.</summary>
public class StaffPageTests
{
    [SkippableFact]
    public async Task Back_undoes_a_step_in_the_builder_and_a_double_click_saves_one_draft()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite);
        var tab = await BrowserTab.As(browser, room.Site, "teacher@example.edu", $"{room.Course}/builder");
        var problems = Assertions.Expect(tab.Page.Locator("#problems article"));
        await tab.Fill("Title", "Quiz");
        await tab.Press("Add Conical bar", "Add Tapered plate");
        await problems.ToHaveCountAsync(2);
        await tab.Page.GoBackAsync();
        await problems.ToHaveCountAsync(1);

        // Back also works across a page that shows a refusal.
        await tab.Fill("Days that late work", "2");
        await tab.Press("Save the draft");
        await tab.Sees("a late policy needs a due time");
        await tab.Press("Statics");
        await tab.Page.GoBackAsync();
        await problems.ToHaveCountAsync(1);
        await tab.Fill("Days that late work", "");
        await tab.Control("Save the draft").DblClickAsync();
        await tab.Sees("The draft is saved");
        Assert.Equal(2, (await room.Teacher.Get($"{room.Course}/assignments")).Json.GetArrayLength());

        await tab.Press("Publish");
        await tab.Inspect("question-publish");
        await tab.Press("Publish");
        await tab.Sees("Done 2 of 2 students");
        await tab.Press("Back to the assignment", "Unpublish");
        await tab.Inspect("question-unpublish");
        await tab.Press("Unpublish");
        await tab.Sees("a draft again");
    }

    [SkippableFact]
    public async Task Saving_after_Back_does_not_undo_a_colleague_s_edit()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite, "attempts: 2");
        var tab = await BrowserTab.As(browser, room.Site, "teacher@example.edu", room.Assignment);
        await tab.Press("Edit");
        await tab.Page.Locator("[name=Attempts]").FillAsync("3");
        await tab.Press("Save the changes");
        await tab.Sees("The changes are saved");
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml("attempts: 5"))).Is(204);

        await tab.Page.GoBackAsync();
        await tab.Fill("Title", "Homework 4");
        await tab.Press("Save the changes");
        await tab.Sees("The changes are saved");
        Assert.Equal("5", (await room.Teacher.Get(room.Assignment))["attempts"]);
    }

    [SkippableFact]
    public async Task Wrong_files_are_seen_for_what_they_are_and_can_be_undone()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite, "due: 2027-03-02");
        var (fa, fb) = await room.Solve(await room.Site.SignedIn("ada@example.edu"));
        await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/answers", $"student_id,1.FA,1.FB\n007,{fa},{fb}"));
        var tab = await BrowserTab.As(browser, room.Site, "teacher@example.edu", room.Assignment);
        await tab.Choose("Answers file", "student_id,1.FA\n007,(9.51)\n007,2\n");
        await tab.Press("Preview the scores");
        await tab.Sees("It would lower the score of 1 student");
        await tab.Inspect("answers-preview");
        await tab.Press("Save these marks");
        await tab.Sees("Done 1 of 1 answers");
        await tab.Press("Back to the assignment", "take an upload back");
        await tab.Inspect("answers-uploads");
        await tab.Press("Take back file.csv", "Take it back");
        await tab.Sees("Taken back");
        Assert.Equal(["0", "10"], await room.Totals());

        await tab.Press("Statics", "Students and staff");
        await tab.Choose("Roster file", "student_id,name,email\n007,Ada Byron,byron@example.edu\n");
        await tab.Press("Preview the changes");
        await tab.Sees("This file drops 1 of the 2 students");
        await tab.Inspect("roster-drops-many");
        await tab.Press("Apply, but drop no one");
        await tab.Sees("Also as ada@example.edu");
        await tab.Inspect("people-earlier-sign-in");

        (await room.Teacher.Post($"{room.Assignment}/extensions", new { students = new[] { "7" }, due = "2027-03-20" })).Is(204);
        room.Site.Clock.AdvanceDays(4);
        await tab.Press("Statics", "Homework 3", "Extensions", "Withdraw the extension of 7");
        await tab.Inspect("question-withdraw");
        await tab.Press("Withdraw the extension, and hold the keys", "Homework 3");
        await tab.Sees("the keys are held until Sun 21 Mar 2027, 00:00");
        await tab.Inspect("keys-held");
        await tab.Press("Statics", "Log of changes");
        await tab.Inspect("log");
    }
}
