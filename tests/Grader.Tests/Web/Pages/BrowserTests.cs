using System.Text;
using Grader.Courses;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Mail;
using Grader.Rendering;
using Grader.Tests.Helpers.Hosting;
using Grader.Web.Hosting;
using Microsoft.Extensions.DependencyInjection;
using UglyToad.PdfPig;

namespace Grader.Tests.Web.Pages;

public class BrowserTests
{
    private const string Markup = "<script>x</script><i>";

    [SkippableFact]
    public async Task Three_roles_go_from_an_empty_database_to_a_downloaded_key()
    {
        await using var browser = await Browser.Open();
        await using var site = await TestService.Start(Database.Sqlite);
        var teacher = await BrowserTab.Open(
            browser,
            (await site.Inside<JoinLinks, string?>(links => links.ForFirstAdministrator(site.Url)))!
        );
        var (studentLink, assistantLink) = await SetUpCourse(teacher);
        var assignment = await Publish(teacher);

        var ta = await Join(browser, assistantLink);
        await ta.Press("Homework 3 " + Markup);
        await ta.Inspect("assignment-ta");
        Assert.Equal(0, await ta.Control("Edit").CountAsync());
        var key = Encoding
            .UTF8.GetString(await ta.Download("Keys (CSV)"))
            .Split('\n')
            .Single(line => line.StartsWith("007,1,FA,", StringComparison.Ordinal))
            .Split(',')[3];

        var student = await Join(browser, studentLink);
        await Answer(student, key);

        await ta.Choose("Answers file", "student_id,1.FA\n7,12 kg\n");
        await ta.Press("Preview the scores", "Save these marks");
        await ta.Sees("This is a mass");
        await ta.Inspect("job-report");
        await ta.Press("Back to the assignment", "Gradebook");
        await ta.Inspect("gradebook");
        await ta.Press("5");
        await ta.Sees("You are viewing the work of Ada " + Markup);
        await ta.Inspect("problem-staff");
        await ta.Page.GotoAsync(assignment);
        await ta.Press("Keys (PDF)");
        using (var keys = PdfDocument.Open(await ta.Download("Download the PDF")))
        {
            Assert.Contains("Key: Homework 3", keys.GetPage(1).Text, StringComparison.Ordinal);
        }

        await teacher.Press("Extensions");
        await teacher.Page.GetByLabel("Bo Chen").CheckAsync();
        await teacher.Fill("New due time", "2027-03-22T12:00");
        await teacher.Press("Grant");
        await teacher.Sees("Due Mon 22 Mar 2027, 12:00");
        await teacher.Inspect("extensions");

        site.Clock.AdvanceDays(30);
        await student.Page.ReloadAsync();
        await student.Sees("Key: ");
        await student.Inspect("problem-released");
        await student.Press("Practise on other numbers");
        await student.Fill("reaction", "1");
        await student.Press("Check");
        await student.Sees("Incorrect");
        await student.Inspect("practice");
        await student.Page.GotoAsync(assignment + "/gradebook");
        await student.Sees("Only the course's staff");
        await student.Inspect("error");
    }

    [SkippableFact]
    public async Task The_demo_opens_with_one_click_in_each_role()
    {
        await using var browser = await Browser.OpenInAnyRun();
        await using var site = await TestService.Empty(Database.Sqlite);
        var storage = new Storage(site.Arguments[1], null);
        var clock = new DemoClock();
        await storage.Prepare();
        await using var app = WebService.Build(
            new CourseServices(storage, new Typesetter(), new MailSettings(), clock),
            new("http://127.0.0.1:0", Demo: true)
        );
        await using (var scope = app.Services.CreateAsyncScope())
        {
            await Demo.Fill(scope.ServiceProvider, clock);
        }

        await app.StartAsync();
        (await site.Visitor(url: app.Urls.First()).Send(HttpMethod.Get, "/signin", null, ("Host", "example.org"))).Is(
            400,
            "only on localhost"
        );
        var tab = await BrowserTab.Open(browser, app.Urls.First());
        await tab.Inspect("demo");
        await tab.Press("Enter as student");
        await tab.Sees("Keys released");
        await tab.Inspect("demo-home");
        await tab.Press("Homework 2: axial loading", "1. Stepped bar with two loads");
        await tab.Inspect("demo-problem");
        await tab.Press("Demo: change role", "Enter as TA", "Homework 1: stress and strain");
        await tab.Sees("28 of 30 students have started");
        await tab.Press("Gradebook");
        await tab.Inspect("demo-gradebook");
        await tab.Press("Demo: change role", "Enter as instructor", "Administration", "The job queue's dashboard");
        Assert.Contains("Hangfire", await tab.Page.TitleAsync(), StringComparison.Ordinal);
        await app.StopAsync();
    }

    private static async Task<BrowserTab> Join(Browser browser, string link)
    {
        var tab = await BrowserTab.Open(browser, link);
        await tab.Inspect("join");
        await tab.Fill("Password", TestService.Password);
        await tab.Press("Save and sign in");
        return tab;
    }

    private static async Task<(string Student, string Assistant)> SetUpCourse(BrowserTab teacher)
    {
        await teacher.Inspect("setup");
        await teacher.Fill("E-mail address", "teacher@example.edu");
        await teacher.Fill("Password", TestService.Password);
        await teacher.Press("Save and sign in", "Administration");
        await teacher.Fill("New teacher", "colleague@example.edu");
        await teacher.Press("Add the teacher");
        await teacher.Inspect("admin");
        await teacher.Press("Account");
        await teacher.Fill("What the token is for", Markup);
        await teacher.Press("Create a token");
        await teacher.Inspect("account");
        await teacher.Press("GraderService");
        await teacher.Inspect("home-empty");
        await teacher.Fill("Course name", "Statics " + Markup);
        await teacher.Press("Create the course");
        await teacher.Inspect("course-empty");
        await teacher.Press("Students and staff");
        await teacher.Choose("Roster file", Classroom.Roster.Replace("Byron", Markup, StringComparison.Ordinal));
        await teacher.Press("Preview the changes");
        await teacher.Sees("Added: 2");
        await teacher.Inspect("roster-preview");
        await teacher.Press("Apply these changes");
        await teacher.Fill("E-mail address", "ta@example.edu");
        await teacher.Press("Add to the staff", "New link for ta@example.edu");
        await teacher.Inspect("people");
        var links = Encoding.UTF8.GetString(await teacher.Download("Download the join links")).Split('\n');
        return (
            links.Single(line => line.StartsWith("007", StringComparison.Ordinal)).Split(',')[^1],
            await teacher.Page.GetByLabel("Link for ta@example.edu. It").InputValueAsync()
        );
    }

    private static async Task<string> Publish(BrowserTab teacher)
    {
        await teacher.Press("Statics " + Markup, "New assignment");
        await teacher.Fill("Title", "Homework 3 " + Markup);
        await teacher.Fill("Attempts", "3");
        await teacher.Fill("Days that late work", "2");
        await teacher.Press("Add Conical bar", "Add Rod that closes a gap", "Add Tapered plate", "Move up problem 2", "Remove problem 3");
        var first = await teacher.Page.Locator("#problem-0 .statement").InnerTextAsync();
        await teacher.Press("Redraw problem 1");
        Assert.NotEqual(first, await teacher.Page.Locator("#problem-0 .statement").InnerTextAsync());
        await teacher.Page.GotoAsync(teacher.Page.Url.Split('?')[0]);
        await teacher.Press("Restore them");
        await teacher.Sees("2. Conical bar");
        await teacher.Press("Save the draft");
        await teacher.Sees("a late policy needs a due time");
        await teacher.Inspect("builder");
        await teacher.Page.Locator("[name=Due]").FillAsync("2027-03-20T23:59");
        await teacher.Press("Save the draft");
        await teacher.Inspect("assignment-draft");
        await teacher.Press("Publish", "Publish");
        await teacher.Sees("Done 2 of 2 students");
        await teacher.Press("Back to the assignment", "Edit", "Save the changes");
        await teacher.Sees("Until Mon 22 Mar 2027, 23:59");
        await teacher.Inspect("assignment-instructor");
        return teacher.Page.Url;
    }

    private static async Task Answer(BrowserTab student, string key)
    {
        await student.Inspect("home-student");
        await student.Press("Homework 3 " + Markup);
        await student.Inspect("assignment-student");
        Assert.StartsWith("%PDF", Encoding.ASCII.GetString(await student.Download("Download the sheet")), StringComparison.Ordinal);
        await student.Press("1. Rod that closes a gap");
        await student.Fill("between the wall", "150 N");
        await student.Sees("Reads as 0.15 kN");
        await student.Fill("reaction", Markup);
        await student.Page.ReloadAsync();
        await student.Sees("Reads as 0.15 kN");

        // The sign-in lapses while the answers are being typed.
        await student.Page.Context.ClearCookiesAsync();
        await student.Press("Submit");
        await student.Inspect("signin");
        await student.Fill("E-mail address", "ada@example.edu");
        await student.Fill("Password", TestService.Password);
        await student.Press("Sign in");
        await student.Sees("Reads as 0.15 kN");

        // Both requests of a double click reach the server.
        await student.Page.EvaluateAsync(
            "f => Promise.all([1, 2].map(() => fetch(f.action, { method: 'POST', body: new FormData(f) })))",
            await student.Page.Locator("form[data-answers]").ElementHandleAsync()
        );
        await student.Press("Submit");
        await student.Sees("2 attempts left");
        await student.Fill("reaction", key);
        await student.Page.Keyboard.PressAsync("Enter");
        await student.Sees("5 / 10 points");
        await student.Sees("2 attempts left");
        Assert.Equal(3, await student.Page.Locator("tbody tr").CountAsync());
        await student.Inspect("problem");
    }
}
