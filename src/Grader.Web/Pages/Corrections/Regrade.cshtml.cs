using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>Who a regrade would move.</summary>
internal sealed class RegradePage(Access access, Regrades regrades) : AssignmentPage(access)
{
    public RegradePreview Preview { get; private set; } = null!;

    private Guid Job => Guid.Parse((string)RouteData.Values["job"]!);

    [OnlyOnce]
    public async Task<IActionResult> OnPost(string? reason, bool mayLower) =>
        LocalRedirect($"/jobs/{await regrades.Apply(Seat, Job, mayLower, reason)}");

    protected override async Task Load() => Preview = await regrades.Preview(Seat, Job);
}
