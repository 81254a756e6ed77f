using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>A launch that needs a choice: which course, which student, or which assignments. Only the browser that began it can see it.</summary>
[AllowAnonymous]
internal sealed class LtiContinuePage(
    LoginCookies cookies,
    LaunchCheck check,
    Arrivals arrivals,
    Doorway doorway,
    DeepLinks links,
    Caller caller,
    Access access,
    Overviews overviews
) : FormPage
{
    private Login login = null!;

    public Launch Launch { get; private set; } = null!;

    public Arrival Arrival { get; private set; } = null!;

    public List<Seat> Linkable { get; private set; } = [];

    public Member? Claimable { get; private set; }

    public bool MayBeNew { get; private set; }

    public List<Overview> Assignments { get; private set; } = [];

    /// <summary>What the LMS will make of the assignments that are picked.</summary>
    public List<string> PickingNotes { get; } = [];

    /// <summary>The message that takes the picked assignments back.</summary>
    public string? Answer { get; private set; }

    public string SignInFirst => $"/signin?returnUrl={Uri.EscapeDataString(Request.Path)}";

    private string State => (string)RouteData.Values["state"]!;

    public async Task<IActionResult> OnGet() => Arrival.Member is not null && Launch.Picking is null ? await Pass() : Page();

    public async Task<IActionResult> OnPostMake(string? name, string? timeZone)
    {
        await arrivals.MakeCourse(Launch, name, timeZone);
        return await Pass();
    }

    public async Task<IActionResult> OnPostLink(Guid course)
    {
        await arrivals.LinkCourse(Launch, course);
        return await Pass();
    }

    public async Task<IActionResult> OnPostClaim()
    {
        await arrivals.Claim(Launch);
        return await Pass();
    }

    public async Task<IActionResult> OnPostNew()
    {
        await arrivals.StartAfresh(Launch);
        return await Pass();
    }

    public async Task OnPostPick(Guid[] picked, bool cancel)
    {
        var chosen = (await Offered()).FindAll(seat => !cancel && picked.Contains(seat.Id));
        Answer = await links.Answer(
            Launch,
            Arrival.Link!,
            cancel || chosen.Count > 0 ? chosen : throw Refusal.Invalid("Choose an assignment."),
            Request.Origin()
        );
        await check.Finish(login);
        LoginCookies.Drop(HttpContext, State);
    }

    protected override async Task Enter()
    {
        login = cookies.Read(HttpContext, State);
        Launch = await check.Resume(login);
        Arrival = await arrivals.Enter(Launch);
    }

    protected override async Task Load()
    {
        if (Arrival.Link is null)
        {
            Linkable = [.. (await arrivals.Linkable(Launch)).DistinctBy(seat => seat.Course.Id)];
        }
        else if (Arrival.Member is null)
        {
            (Claimable, MayBeNew) = (await arrivals.Claimable(Arrival.Link), await arrivals.MayBeNew(Arrival.Link, Launch));
        }
        else if (Launch.Picking is not null)
        {
            var offered = await Offered();
            Assignments = await overviews.Of(offered);
            if (offered.Count > 0 && Moodle.Runs(Arrival.Link.Platform))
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
            var points = assignment.Problems.Sum(problem => problem.Points);
            if (Moodle.Rescales(points))
            {
                PickingNotes.Add(
                    $"“{assignment.Title}” is out of {points:0.####} here, and will be out of {Moodle.ColumnMaximum(points)} in Moodle, "
                        + "which takes only whole numbers up to 100. Its scores are scaled to that, so check its weight in Moodle."
                );
            }
        }
    }

    private Task<IActionResult> Pass() => doorway.Pass(this, State, login, Launch);

    private async Task<List<AssignmentSeat>> Offered()
    {
        caller.AccountId = Launch.Picking is not null && Arrival.Link is not null ? Launch.AccountId : throw Refusal.NotFound();
        return await access.Assignments(await access.Course(Arrival.Link.CourseId));
    }
}
