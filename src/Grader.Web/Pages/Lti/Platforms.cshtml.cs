using Grader.Courses.Lti.Protocol;
using Grader.Courses.Lti.Registering;
using Grader.Web.Http;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Lti;

/// <summary>Lists the registered LMSs for an administrator, offers the ways to register another, and replaces the signing key.</summary>
internal sealed class PlatformsPage(PlatformRegistry platforms, DynamicRegistration registration, ToolKeys keys) : FormPage
{
    public List<PlatformView> Platforms { get; private set; } = [];

    /// <summary>The link that this request made, which is shown only once.</summary>
    public string? RegistrationLink { get; private set; }

    public ManualRegistration ManualRegistration => new(new ToolDescription(Request.Origin()));

    public async Task OnPostInvite(string? name, string? address)
    {
        var invitation = await registration.Invite(name, address, Request.Origin());
        RegistrationLink = invitation.Link;
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostRotate()
    {
        await keys.Rotate();
        return RedirectWithNotice("A new key is published, and will be used in an hour.");
    }

    protected override async Task LoadContent() => Platforms = await platforms.List();
}
