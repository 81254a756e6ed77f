using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class PlatformPage(PlatformBook book) : FormPage
{
    /// <summary>Null for a new one.</summary>
    public PlatformView? Known { get; private set; }

    [OnlyOnce]
    public async Task<IActionResult> OnPost([FromForm] PlatformRequest request, string? sites, string? ids)
    {
        static string[] Lines(string? text) =>
            (text ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        await book.Save(Known?.Id, request with { Addresses = Lines(sites), Deployments = Lines(ids) });
        return Done("The registration is saved.", "/admin/lms");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostRemove()
    {
        await book.Remove(Known?.Id ?? throw Refusal.NotFound());
        return Done("The registration is removed.", "/admin/lms");
    }

    protected override async Task Enter() =>
        Known =
            await book.List() is var all && RouteData.Values["platform"] is string id
                ? all.Find(platform => platform.Id == Guid.Parse(id)) ?? throw Refusal.NotFound()
                : null;
}
