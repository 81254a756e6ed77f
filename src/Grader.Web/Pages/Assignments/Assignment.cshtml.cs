using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Jobs;
using Grader.Courses.Messages;
using Grader.Courses.Submissions;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Assignments;

/// <summary>An assignment's own page: its rules and problems, with one student's scores or else with the staff's tools.</summary>
internal sealed class AssignmentOverviewPage(
    Access access,
    AssignmentOverviews overviews,
    Scores scores,
    JobQueue jobs,
    AssignmentEditor editor,
    Publisher publisher,
    DeadlineExtensions extensions,
    KeyRelease release
) : AssignmentPageBase(access)
{
    public Overview Overview { get; private set; } = null!;

    /// <summary>The staff's tools. Null when the page shows one student's work.</summary>
    public StaffPanel? StaffPanel { get; private set; }

    /// <summary>Whether another assignment of the course has the same seed. It is always false outside the staff's view.</summary>
    public bool SharesSeed { get; private set; }

    public bool CanUnpublish { get; private set; }

    /// <summary>Why the keys are not released although no one can answer. Null if they are not held.</summary>
    public string? WhyKeysAreHeld { get; private set; }

    /// <summary>Whether staff are looking at the assignment as a whole, and not at one student's work.</summary>
    public bool IsStaffView => Student is null;

    public bool IsDraft => Overview.Stage == Stage.Draft;

    public bool IsPublished => Overview.Stage == Stage.Published;

    public bool TakesAnswers => Overview.Timing != Timing.Closed;

    public bool WarnsOfPastDueTime => IsStaffView && IsDraft && Overview.Timing == Timing.Closed;

    public bool ShowsOpeningTime => IsStaffView && Overview.OpensAt is not null;

    public bool TakesLateWork => Overview.LateCredit is not null;

    public bool OffersKey => Overview.Released || Seat.IsStaff;

    public bool OffersAdjustment => Seat.IsInstructor && IsPublished;

    public string DueTime => Overview.DueAt is null ? "No due time" : PageText.Time(Overview.DueAt);

    public string LateCreditPercent => PageText.Points(100 * Overview.LateCredit);

    public string AttemptLimit => Overview.Attempts is null ? "No limit" : $"{Overview.Attempts}";

    public string KeyReleaseTime => Overview.ReleasesAt is null ? "Never" : PageText.Time(Overview.ReleasesAt);

    public string Score =>
        Overview switch
        {
            { Excused: true } => "Excused",
            { MarksWithheld: true } => "Shown when the keys are released",
            _ => PageText.TotalScore(Overview.Problems),
        };

    public string PublishLabel => IsDraft ? "Publish" : "See the progress";

    public string PathOf(ProblemLine problem) => PageLinks.Problem(Seat.Id, problem.Number);

    /// <summary>The link to a problem. Staff have no variant of their own, so in their view it leads to a practice variant.</summary>
    public string LinkTo(ProblemLine problem) => IsStaffView ? $"{PathOf(problem)}/practice/1" : PathOf(problem) + StudentQuery;

    public string PointsOf(ProblemLine problem)
    {
        var possible = PageText.Points(problem.Points);
        if (IsStaffView || Overview.MarksWithheld)
        {
            return $"{possible} points";
        }

        if (problem.Earned is null)
        {
            return $"Not started, {possible} points";
        }

        return PageText.ProblemScore(problem.Earned, problem.Points, problem.Overridden);
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostPublish()
    {
        var confirmation = PublishConfirmations.ForPublishing(await publisher.EffectsOfPublishing(Seat));
        if (Seat.Row.Stage == Stage.Draft && !IsAnswered(confirmation))
        {
            return Ask(confirmation);
        }

        var jobId = await publisher.Publish(Seat);
        return LocalRedirect($"/jobs/{jobId}");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostUnpublish()
    {
        Seat.Require(Role.Instructor);
        var keysHaveBeenOut = await extensions.KeysHaveBeenOut(Seat);
        var confirmation = PublishConfirmations.ForUnpublishing(keysHaveBeenOut, hasSeed: Seat.Assignment.Seed is not null);
        if (!IsAnswered(confirmation) && await MayBeUnpublished())
        {
            return Ask(confirmation);
        }

        await publisher.Unpublish(Seat);
        return RedirectWithNotice("The assignment is a draft again, and students cannot see it.");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostRelease()
    {
        Seat.Require(Role.Instructor);
        var hold = await release.Hold(Seat);
        var confirmation = hold is null ? null : PublishConfirmations.ForReleasingKeys(hold);
        if (confirmation is not null && !IsAnswered(confirmation))
        {
            return Ask(confirmation);
        }

        await release.Release(Seat);
        return RedirectWithNotice("The keys are released.");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostDelete()
    {
        await editor.Delete(Seat);
        return RedirectWithNotice("The draft is deleted.", CoursePath);
    }

    protected override async Task LoadContent()
    {
        Overview = await overviews.Of(Seat, Student);
        if (!IsStaffView)
        {
            return;
        }

        var students = await scores.Class(Seat);
        var recentJobs = await jobs.Recent(Seat);
        StaffPanel = new StaffPanel(Seat, students, recentJobs);

        var hold = await release.Hold(Seat);
        WhyKeysAreHeld = hold is null ? null : Explain(hold);
        CanUnpublish = await MayBeUnpublished();
        SharesSeed = await AnotherHasSameSeed();
    }

    private static string Explain(KeyHold hold)
    {
        var held = $"No one in the class can answer any more, but the keys are held until {PageText.Time(hold.Until)}.";
        return hold.DroppedStudents.Count == 0
            ? $"{held} They were waiting for an extension that has been withdrawn."
            : $"{held} They wait for the extensions of these dropped students: {Wording.Some(hold.DroppedStudents)}.";
    }

    private async Task<bool> MayBeUnpublished() => await publisher.ObstacleToUnpublishing(Seat) is null;

    private async Task<bool> AnotherHasSameSeed()
    {
        var seed = Seat.Assignment.Seed;
        if (seed is null)
        {
            return false;
        }

        var assignments = await Access.Assignments(Seat);
        return assignments.Count(other => other.Assignment.Seed == seed) > 1;
    }
}
