using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class PlatformsPage(PlatformBook book, DynamicRegistration registration, ToolKeys keys) : FormPage
{
    public List<PlatformView> Platforms { get; private set; } = [];

    public string? Link { get; private set; }

    public async Task OnPostInvite(string? name, string? address) =>
        Link = (await registration.Invite(name, address, Request.Origin())).Link;

    [OnlyOnce]
    public async Task<IActionResult> OnPostRotate()
    {
        await keys.Rotate();
        return Done("A new key is published, and will be used in an hour.");
    }

    protected override async Task Load() => Platforms = await book.List();
}
