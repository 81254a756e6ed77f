using Grader.Courses.Accounts;
using Grader.Courses.Corrections;
using Grader.Courses.Data;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Corrections;

/// <summary>Shows whose points a proposed regrade would change, and carries it out.</summary>
internal sealed class RegradePage(Access access, Regrades regrades) : AssignmentPageBase(access)
{
    public RegradePreview Preview { get; private set; } = null!;

    /// <summary>The students whose points would change.</summary>
    public List<Move> Moves => Preview.Moves ?? [];

    public bool HasFailed => Preview.Job.State == JobState.Failed;

    public string WhyItFailed => string.Join('\n', Preview.Job.Report);

    public bool IsBeingWorkedOut => Preview.Moves is null;

    /// <summary>Whether allowing scores to fall would change what the regrade does. Only then does the page offer that choice.</summary>
    public bool CanLower { get; private set; }

    public string RisingSummary
    {
        get
        {
            var rising = Moves.Count(move => move.After > move.Before);
            return Moves.Count == 0 ? "No one's points would change." : $"{PageText.Count(rising, "score")} would rise.";
        }
    }

    public string FallingSummary
    {
        get
        {
            var falling = Moves.Count(move => move.AfterIfLowered < move.Before);
            return falling == 0 ? "" : $"{PageText.Count(falling, "score")} would fall, if you allow that.";
        }
    }

    private Guid PreviewJobId => RouteId("job");

    /// <summary>A student's points after the regrade, and, if <see cref="CanLower"/>, their points when scores may fall.</summary>
    public double[] PointsAfter(Move move) => CanLower ? [move.After, move.AfterIfLowered] : [move.After];

    [OnlyOnce]
    public async Task<IActionResult> OnPost(string? reason, bool mayLower)
    {
        var jobId = await regrades.Apply(Seat, PreviewJobId, mayLower, reason);
        return LocalRedirect($"/jobs/{jobId}");
    }

    protected override async Task LoadContent()
    {
        Preview = await regrades.Preview(Seat, PreviewJobId);
        CanLower = Preview.OnlyLowers || Moves.Exists(move => move.AfterIfLowered < move.After);
    }
}
