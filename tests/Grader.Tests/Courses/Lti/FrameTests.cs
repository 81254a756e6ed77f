using Grader.Tests.Helpers.Hosting;
using Microsoft.Playwright;

namespace Grader.Tests.Courses.Lti;

public class FrameTests
{
    [SkippableFact]
    public async Task An_LMS_is_registered_and_used_from_inside_its_frames_with_their_cookies_blocked()
    {
        await using var browser = await Browser.Open("--test-third-party-cookie-phaseout");
        await using var room = await Classroom.Open(Database.Sqlite, "due: 2027-04-01");
        await using var lms = await FakeLms.Start(Brand.Canvas, room.Site.Clock);
        lms.People.AddRange(
            new User("1", "Instructor", "Grace Hopper"),
            new User("2", "Learner", "Ada Byron", "ada@example.edu", "007"),
            new User("3", "Learner", "Bo <i>Chen", "bo@example.edu")
        );
        var lmsClass = new LmsClassroom(room, lms, await room.Site.Teacher("root@example.edu", administrator: true), "");
        string Framing(string url) => $"{lms.Url}/course?frame={Uri.EscapeDataString(url)}";
        async Task<(BrowserTab Course, BrowserTab Tool)> Open(string user, string what)
        {
            var course = await BrowserTab.Open(browser, Framing($"/open?user={user}&what={what}"));
            var link = course.Page.FrameLocator("iframe").GetByText("Open GraderService");
            await link.WaitForAsync();
            Assert.Equal(
                "",
                await course.Page.Frames[1].EvaluateAsync<string>("(document.cookie = 'a=b; SameSite=None; Secure', document.cookie)")
            );
            await course.Picture("lti-frame");
            return (course, new BrowserTab(await course.Page.RunAndWaitForPopupAsync(() => link.ClickAsync())));
        }

        var root = await BrowserTab.As(browser, room.Site, "root@example.edu", "admin");
        await root.Press("Set up an LMS");
        await root.Fill("Name of the LMS", "Canvas");
        await root.Fill("Its address", lms.Url);
        await root.Press("Create a link");
        await root.Page.EvaluateAsync("document.querySelectorAll('details').forEach((details) => details.open = true)");
        await root.Inspect("lti-admin");
        var invitation = await root.Page.GetByLabel("The registration link").InputValueAsync();
        var installer = await BrowserTab.Open(
            browser,
            Framing($"{invitation}?openid_configuration={lms.Url}/configuration&registration_token=once")
        );
        await installer.Page.FrameLocator("iframe").GetByRole(AriaRole.Button, new() { Name = "Register" }).ClickAsync();
        await installer.Page.FrameLocator("iframe").GetByText("Finish").WaitForAsync();
        await installer.Page.Frames[1].WaitForFunctionAsync("() => document.readyState === 'complete'");
        await installer.Picture("lti-registered");
        await installer.Page.FrameLocator("iframe").GetByText("Finish").ClickAsync();
        await installer.Sees("org.imsglobal.lti.close");

        var (_, refused) = await Open("1", "pick");
        await refused.Sees("add the deployment id");
        await refused.Inspect("lti-refused");
        await root.Press("Canvas");
        await root.Sees(FakeLms.Deployment);
        await root.Inspect("lti-platform");
        await root.Fill("Deployment ids", FakeLms.Deployment);
        await root.Press("Save");
        await root.Sees("Ready");

        await room.Site.SignedIn("teacher@example.edu");
        var (dialog, teacher) = await Open("1", "pick");
        await teacher.Sees("Create a new course");
        await teacher.Press("Sign in to GraderService");
        await teacher.Fill("E-mail address", "teacher@example.edu");
        await teacher.Fill("Password", TestService.Password);
        await teacher.Press("Sign in");
        await teacher.Inspect("lti-course");
        await teacher.Press("Link the course");
        await teacher.Inspect("lti-pick");
        await teacher.Page.GetByLabel("Homework 3").CheckAsync();
        await teacher.Control("Add to the LMS").ClickAsync();
        await dialog.Sees("picked in the frame");

        var (_, ada) = await Open("2", "1");
        await ada.Sees("Homework 3");
        await ada.Page.GotoAsync($"{room.Site.Url}/{room.Problem}");
        await ada.Page.Locator("[data-part=FA]").FillAsync((await room.Solve(await room.Site.As("ada@example.edu"))).FA);
        lms.IsPublished = false;
        await ada.Page.Keyboard.PressAsync("Enter");
        await ada.Sees("Correct");
        var (_, bo) = await Open("3", "1");
        await bo.Sees("Are you on the roster?");
        await bo.Inspect("lti-waiting");

        await lmsClass.Settle();
        (_, teacher) = await Open("1", "menu");
        await teacher.Sees("must still be");
        await teacher.Inspect("lti-home");
        await teacher.Press("Link to the LMS");
        await teacher.Inspect("lti-link");
        await teacher.Press("Confirm", "Homework 3");
        await teacher.Sees("still unpublished");
        await teacher.Inspect("lti-scores");
        lms.IsPublished = true;
        await teacher.Press("Send again for 007");
        await lmsClass.Settle();
        Assert.Equal(5, lms.Score("2"));
        await bo.Page.ReloadAsync();
        await bo.Sees("Homework 3");
    }
}
