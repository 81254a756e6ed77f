using Grader.Courses.Accounts;
using Grader.Courses.Lti.Syncing;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Lti;

/// <summary>Shows which of an assignment's scores have reached the LMS, and sends them again.</summary>
internal sealed class PassbackPage(Access access, LmsScores scores) : AssignmentPageBase(access)
{
    public PassbackView Scores { get; private set; } = null!;

    public static string PointsOf(MissingScore score) => score.Points is null ? "no score" : $"{PageText.Points(score.Points)} points";

    public static string NextTryOf(MissingScore score) => score.NextTryAt is null ? "" : $"Next try: {PageText.Time(score.NextTryAt)}.";

    /// <summary>Sends the scores again.</summary>
    /// <param name="only">The id of the one student whose score is to be sent. Null for everyone.</param>
    public async Task<IActionResult> OnPost(string? only, bool evenWithheld)
    {
        var student = only is null ? null : await Access.Student(Seat, only);
        await scores.SendAgain(Seat, student, evenWithheld);
        return RedirectWithNotice("Sending begins in a few seconds.");
    }

    protected override async Task LoadContent() => Scores = await scores.View(Seat);
}
