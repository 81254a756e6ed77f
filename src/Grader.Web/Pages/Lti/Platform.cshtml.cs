using Grader.Courses.Lti.Registering;
using Grader.Courses.Messages;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Lti;

/// <summary>Where an administrator enters, edits or removes the registration of one LMS.</summary>
internal sealed class PlatformPage(PlatformRegistry platforms) : FormPage
{
    /// <summary>Null for a new one.</summary>
    public PlatformView? Saved { get; private set; }

    public string Title => Saved?.Name ?? "Register an LMS by hand";

    public bool HasRefusedDeployment => Saved is { RefusedDeployment: not "" };

    public PlatformFields Fields => new(this, Saved);

    [OnlyOnce]
    public async Task<IActionResult> OnPost([FromForm] PlatformRequest request, string? sites, string? ids)
    {
        await platforms.Save(Saved?.Id, request with { Addresses = LinesOf(sites), Deployments = LinesOf(ids) });
        return RedirectWithNotice("The registration is saved.", "/admin/lms");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostRemove()
    {
        var id = Saved?.Id ?? throw Refusal.NotFound();
        await platforms.Remove(id);
        return RedirectWithNotice("The registration is removed.", "/admin/lms");
    }

    protected override async Task FindAndAuthorise()
    {
        // The list is asked for even for a new registration, as that refuses anyone but an administrator.
        var registered = await platforms.List();
        if (RouteData.Values["platform"] is string id)
        {
            Saved = registered.Find(platform => platform.Id == Guid.Parse(id)) ?? throw Refusal.NotFound();
        }
    }

    private static string[] LinesOf(string? text) =>
        (text ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
