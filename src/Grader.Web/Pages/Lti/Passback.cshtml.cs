using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class PassbackPage(Access access, LmsScores scores) : AssignmentPage(access)
{
    public PassbackView Scores { get; private set; } = null!;

    public async Task<IActionResult> OnPost(string? only, bool evenWithheld)
    {
        await scores.SendAgain(Seat, only is null ? null : await Access.Student(Seat, only), evenWithheld);
        return Done("Sending begins in a few seconds.");
    }

    protected override async Task Load() => Scores = await scores.View(Seat);
}
