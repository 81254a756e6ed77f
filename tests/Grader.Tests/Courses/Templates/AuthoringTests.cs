using Grader.Tests.Courses.Corrections;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Microsoft.Playwright;

namespace Grader.Tests.Courses.Templates;

public class AuthoringTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task A_template_with_faults_is_kept_but_cannot_be_used(Database database)
    {
        await using var room = await Classroom.Open(database);
        var teacher = room.Teacher;
        var path = $"{room.Course}/templates/ropes";
        var broken = RegradeTests.Ropes.Replace("W/ropes", "W/rope", StringComparison.Ordinal);
        var preview = (await teacher.Post($"{room.Course}/template-previews", broken)).Is(200);
        Assert.Equal(("9", ""), (preview["faults.0.line"], preview["problem"]));
        Assert.StartsWith("ropes:9: ", (await teacher.Finish(await teacher.Put(path, broken)))["report.0"], StringComparison.Ordinal);
        Assert.Equal(broken, (await teacher.Get($"{path}/template.yaml")).Text);
        (await teacher.Post($"{room.Course}/assignments", Classroom.Yaml("", "ropes"))).Is(400, "has not passed its check");
        (await teacher.Put($"{path}?revision=0", RegradeTests.Ropes)).Is(409, "already has");
        (await teacher.Put($"{room.Course}/templates/rod-with-gap", RegradeTests.Ropes)).Is(400, "built-in");
        (await teacher.Put($"{room.Course}/templates/A%20b", RegradeTests.Ropes)).Is(400, "small letters");
        (await teacher.Put(path, new string('#', 300_000))).Is(400, "256 kB");

        // An example that the model misses is a fault too, though the template loads.
        await teacher.Finish(await teacher.Put(path, RegradeTests.Ropes + "\nexamples: [{ set: { W: 60 kN }, expect: { T: 30 kN } }]"));
        Assert.Contains(
            "the model gives 20",
            (await teacher.Get($"{room.Course}/own-templates"))["0.check.faults.0.cause"],
            StringComparison.Ordinal
        );
        (await teacher.Get(path)).Is(404);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_template_whose_member_yields_is_warned_of_and_can_still_be_published(Database database)
    {
        await using var room = await Classroom.Open(database);
        var teacher = room.Teacher;
        var source = await File.ReadAllTextAsync(TestFolder.Case("sheets/no-draw-yield.yaml"));
        var preview = (await teacher.Post($"{room.Course}/template-previews", source)).Is(200);
        Assert.Contains("the member yields", preview["warnings.0.cause"], StringComparison.Ordinal);
        var job = await teacher.Finish(await teacher.Put($"{room.Course}/templates/tube", source));
        Assert.StartsWith("tube:6: warning: ", job["report.0"], StringComparison.Ordinal);
        var shelf = await teacher.Get($"{room.Course}/own-templates");
        Assert.Contains("the member yields", shelf["0.check.warnings.0.cause"], StringComparison.Ordinal);
        var id = (await teacher.Post($"{room.Course}/assignments", Classroom.Yaml("", "tube"))).Is(201)["id"];
        Assert.Equal("done", (await teacher.Finish(await teacher.Post($"assignments/{id}/publish")))["state"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_edit_reaches_drafts_but_never_published_work_and_nor_does_deleting(Database database)
    {
        await using var room = await RegradeTests.WithRopes(database);
        var draft = "assignments/" + (await room.Teacher.Post($"{room.Course}/assignments", Classroom.Yaml("", "ropes"))).Is(201)["id"];
        var before = await room.Key("T");
        await RegradeTests.Save(room, "ropes", RegradeTests.Ropes.Replace("title: Ropes", "title: Cables").Replace("value: 3", "value: 2"));
        (await room.Teacher.Send(HttpMethod.Delete, $"{room.Course}/templates/ropes")).Is(204);
        (await room.Teacher.Put(draft, Classroom.Yaml("attempts: 2", "ropes"))).Is(204);
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml("attempts: 2\ndue: 2027-03-20 17:00", "ropes"))).Is(204);
        Assert.Equal(
            ("Cables", "Ropes", before),
            (
                (await room.Teacher.Get(draft))["problems.0.title"],
                (await room.Teacher.Get(room.Assignment))["problems.0.title"],
                await room.Key("T")
            )
        );
    }

    [SkippableFact]
    public async Task An_instructor_copies_a_template_mends_a_fault_beside_its_preview_and_sets_it()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite);
        var tab = await BrowserTab.As(browser, room.Site, "teacher@example.edu", room.Course);
        await tab.Press("Templates");
        await tab.Page.GetByLabel("Start from").SelectOptionAsync("rod-with-gap");
        await tab.Press("Open the editor");
        var text = tab.Page.GetByLabel("The template, in YAML");
        var source = (await text.InputValueAsync()).Replace(
            "title: Rod that closes a gap",
            "title: <i>Our</i> rod",
            StringComparison.Ordinal
        );
        var line = source.Split('\n').TakeWhile(row => !row.Contains("abs(Rx(A))", StringComparison.Ordinal)).Count() + 1;
        await text.FillAsync(source.Replace("abs(Rx(A))", "abs(Rx(Z))", StringComparison.Ordinal));
        await Assertions.Expect(tab.Page.Locator(".gutter .bad")).ToHaveTextAsync($"{line}", new() { Timeout = 60_000 });
        await tab.Control($"Line {line}").ClickAsync();
        Assert.Contains(
            "Rx(Z)",
            await text.EvaluateAsync<string>("box => box.value.slice(box.selectionStart, box.selectionEnd)"),
            StringComparison.Ordinal
        );
        await tab.Picture("editor-fault");
        await text.FillAsync(source);
        await tab.Sees("<i>Our</i> rod");
        await tab.Page.ReloadAsync();
        await tab.Press("Restore it", "Save and check");
        await tab.Sees("200 variants and");
        await tab.Sees("Compatibility");
        await tab.Inspect("editor");
        await tab.Press("All templates");
        Assert.Equal(source, System.Text.Encoding.UTF8.GetString(await tab.Download("Download my-rod-with-gap")));
        await tab
            .Page.GetByLabel("YAML file")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "Two Ropes.yaml",
                    MimeType = "text/yaml",
                    Buffer = [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes(RegradeTests.Ropes)],
                }
            );
        await tab.Press("Upload");
        await tab.Sees("Ready to use");
        await tab.Press("All templates");
        await tab.Inspect("templates");
        await tab.Press("Statics", "New assignment");
        await tab.Fill("Title", "Ours");
        await tab.Press("Add <i>Our</i> rod", "Save the draft");
        await tab.Sees("1. <i>Our</i> rod");
    }

    [SkippableFact]
    public async Task An_instructor_regrades_adjusts_a_student_and_copies_the_course()
    {
        await using var browser = await Browser.Open();
        await using var room = await RegradeTests.WithRopes(Database.Sqlite);
        foreach (var (email, share) in new[] { ("ada@example.edu", 0.5), ("bo@example.edu", 1.0 / 3) })
        {
            var student = await room.Site.As(email);
            (await room.Answer(student, ("T", RegradeTests.Times((await student.Get(room.Problem))["givens.W.value"], share)))).Is(201);
        }

        await RegradeTests.Save(room, "ropes", RegradeTests.Ropes.Replace("value: 3", "value: 2", StringComparison.Ordinal));
        var tab = await BrowserTab.As(browser, room.Site, "teacher@example.edu", room.Assignment);
        tab.Page.Dialog += async (_, dialog) => await dialog.AcceptAsync();
        await tab.Press("Regrade");
        await tab.Fill("New tolerance", "wide");
        await tab.Press("Preview the tolerance");
        await tab.Sees("That tolerance will not do");
        await tab.Press("Preview the correction");
        await tab.Sees("1 score would rise. 1 score would fall");
        await tab.Inspect("regrade");
        await tab.Fill("Why?", "There are <i>two</i> ropes");
        await tab.Press("Regrade");
        await tab.Sees("2 of 2 students");
        await tab.Press("Back to the assignment", "Gradebook", "007", "Override, excuse or redraw");
        await tab.Page.GetByRole(AriaRole.Spinbutton).FillAsync("8");
        await tab.Fill("Reason for the score", "Oral answer");
        await tab.Press("Set the score");
        await tab.Fill("Reason for new numbers", "Lost sheet");
        await tab.Press("Redraw");
        await tab.Sees("has new numbers");
        await tab.Inspect("adjust");
        await tab.Page.GotoAsync($"{room.Site.Url}/{room.Assignment}/adjust?student=7");
        await tab.Fill("Reason for excusing", "Ill");
        await tab.Press("Excuse");
        await tab.Page.GotoAsync($"{room.Site.Url}/{room.Assignment}/gradebook");
        await tab.Sees("Excused");
        await tab.Inspect("gradebook-adjusted");
        await tab.Press("8");
        await tab.Sees("8 / 10 points, set by an instructor");
        await tab.Inspect("problem-redrawn");
        await tab.Press("Homework 3", "Back to the staff's view", "Regrade");
        await tab.Inspect("corrections");
        await tab.Press("Statics", "Log of changes");
        await tab.Sees("Why: There are <i>two</i> ropes");
        await tab.Inspect("log");
        await tab.Press("Statics", "Copy to another term");
        await tab.Fill("Name of the new course", "Statics 2028");
        await tab.Inspect("copy");
        await tab.Press("Copy");
        await tab.Sees("Due Sat 18 Mar 2028, 17:00");
        await tab.Inspect("course-copied");
    }
}
