using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Lti.Launching;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Web.Authentication;
using Grader.Web.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Lti;

/// <summary>
/// The page for an LTI launch that needs a choice: which course to link, which student this is, or which assignments to add to the LMS.
/// Only the browser that began the launch can see it.
/// </summary>
[AllowAnonymous]
internal sealed class LtiContinuePage(
    LoginCookies cookies,
    LaunchCheck check,
    LaunchHandler launches,
    LaunchSignIn launchSignIn,
    DeepLinks deepLinks,
    Caller caller,
    Access access,
    AssignmentOverviews overviews
) : FormPage
{
    private LtiLogin login = null!;

    public Launch Launch { get; private set; } = null!;

    public LaunchResult LaunchResult { get; private set; } = null!;

    /// <summary>The instructor's courses in this service that the LMS's course could be linked to.</summary>
    public List<Seat> LinkableCourses { get; private set; } = [];

    /// <summary>
    /// The course membership of the student who is signed in to this service, which they can connect to their account in the LMS.
    /// Null if there is none to connect.
    /// </summary>
    public CourseMember? ClaimablePlace { get; private set; }

    /// <summary>Whether the person resembles no one on the roster, and so may declare that they are new to the course.</summary>
    public bool MayBeNew { get; private set; }

    /// <summary>The assignments that the instructor can pick to add to the LMS.</summary>
    public List<AssignmentListItem> Assignments { get; private set; } = [];

    /// <summary>Notes for the instructor on how the LMS will treat the assignments, such as dropping due times or scaling points.</summary>
    public List<string> PickingNotes { get; } = [];

    /// <summary>The signed message that takes the picked assignments back to the LMS. Null until they are picked.</summary>
    public string? DeepLinkResponse { get; private set; }

    /// <summary>Whether the LMS's course is not yet linked to a course in this service.</summary>
    public bool NeedsCourse => LaunchResult.Link is null;

    /// <summary>Whether the person has not yet been matched to a member of the course.</summary>
    public bool NeedsPlace => LaunchResult.Member is null;

    public string Title
    {
        get
        {
            if (NeedsCourse)
            {
                return $"Set up {Launch.Title}";
            }

            return NeedsPlace ? "Are you on the roster?" : "Add to your course";
        }
    }

    public string NewCourseName => Typed("name") ?? Launch.Title;

    public string NewCourseTimeZone => Typed("timeZone") ?? "";

    public string PickerInputType => Launch.DeepLink!.Several ? "checkbox" : "radio";

    public string SignInLink => $"/signin?returnUrl={Uri.EscapeDataString(Request.Path)}";

    private string State => RouteValue("state");

    public async Task<IActionResult> OnGet()
    {
        var needsChoice = NeedsPlace || Launch.DeepLink is not null;
        return needsChoice ? Page() : await SignInAndGoOn();
    }

    public async Task<IActionResult> OnPostMake(string? name, string? timeZone)
    {
        await launches.MakeCourse(Launch, name, timeZone);
        return await SignInAndGoOn();
    }

    public async Task<IActionResult> OnPostLink(Guid course)
    {
        await launches.LinkCourse(Launch, course);
        return await SignInAndGoOn();
    }

    public async Task<IActionResult> OnPostClaim()
    {
        await launches.Claim(Launch);
        return await SignInAndGoOn();
    }

    public async Task<IActionResult> OnPostNew()
    {
        await launches.StartAfresh(Launch);
        return await SignInAndGoOn();
    }

    public async Task OnPostPick(Guid[] picked, bool cancel)
    {
        var offered = await OfferedAssignments();
        var chosen = cancel ? [] : offered.FindAll(seat => picked.Contains(seat.Id));
        if (!cancel && chosen.Count == 0)
        {
            throw Refusal.Invalid("Choose an assignment.");
        }

        DeepLinkResponse = await deepLinks.Answer(Launch, LaunchResult.Link!, chosen, Request.Origin());
        await check.Finish(login);
        LoginCookies.Drop(HttpContext, State);
    }

    protected override async Task FindAndAuthorise()
    {
        login = cookies.Read(HttpContext, State);
        Launch = await check.Resume(login);
        LaunchResult = await launches.Enter(Launch);
    }

    protected override async Task LoadContent()
    {
        if (LaunchResult.Link is not { } link)
        {
            var seats = await launches.Linkable(Launch);
            LinkableCourses = [.. seats.DistinctBy(seat => seat.Course.Id)];
        }
        else if (NeedsPlace)
        {
            ClaimablePlace = await launches.Claimable(link);
            MayBeNew = await launches.MayBeNew(link, Launch);
        }
        else if (Launch.DeepLink is not null)
        {
            var offered = await OfferedAssignments();
            var assignments = await overviews.Of(offered);
            Assignments = assignments.ConvertAll(assignment => new AssignmentListItem(assignment));
            if (offered.Count > 0 && Moodle.Runs(link.Platform))
            {
                AddMoodleNotes(offered);
            }
        }
    }

    private void AddMoodleNotes(List<AssignmentSeat> offered)
    {
        PickingNotes.Add("Moodle does not take the due time. It still applies here, and students see it when they open the assignment.");
        foreach (var assignment in offered.Select(seat => seat.Assignment))
        {
            var points = assignment.Points;
            if (Moodle.Rescales(points))
            {
                PickingNotes.Add(
                    $"“{assignment.Title}” is out of {points:0.####} here, and will be out of {Moodle.ColumnMaximum(points)} in Moodle, "
                        + "which takes only whole numbers up to 100. Its scores are scaled to that, so check its weight in Moodle."
                );
            }
        }
    }

    private Task<IActionResult> SignInAndGoOn() => launchSignIn.Pass(this, State, login, Launch);

    /// <summary>The linked course's assignments. After this call, the request acts as the person who made the launch.</summary>
    private async Task<List<AssignmentSeat>> OfferedAssignments()
    {
        if (Launch.DeepLink is null || LaunchResult.Link is null)
        {
            throw Refusal.NotFound();
        }

        caller.AccountId = Launch.AccountId;
        var seat = await access.Course(LaunchResult.Link.CourseId);
        return await access.Assignments(seat);
    }
}
