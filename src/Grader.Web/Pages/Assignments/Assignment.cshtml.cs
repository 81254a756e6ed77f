using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class OverviewPage(
    Access access,
    Overviews overviews,
    Scores scores,
    JobQueue jobs,
    AssignmentEditor editor,
    Publisher publisher,
    Extensions extensions,
    KeyRelease release
) : AssignmentPage(access)
{
    public Overview Overview { get; private set; } = null!;

    public List<GradeRow> Rows { get; private set; } = [];

    public List<JobView> Jobs { get; private set; } = [];

    public bool SharesSeed { get; private set; }

    public bool CanUnpublish { get; private set; }

    public KeyHold? Hold { get; private set; }

    [OnlyOnce]
    public async Task<IActionResult> OnPostPublish()
    {
        var question = PublishQuestions.Publish(await publisher.Outlook(Seat));
        if (Seat.Row.Stage == Stage.Draft && !IsAnswered(question))
        {
            return Ask(question);
        }

        return LocalRedirect($"/jobs/{await publisher.Publish(Seat)}");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostUnpublish()
    {
        Seat.Require(Role.Instructor);
        var question = PublishQuestions.Unpublish(await extensions.KeysHaveBeenOut(Seat), hasSeed: Seat.Assignment.Seed is not null);
        if (!IsAnswered(question) && await publisher.ObstacleToUnpublishing(Seat) is null)
        {
            return Ask(question);
        }

        await publisher.Unpublish(Seat);
        return Done("The assignment is a draft again, and students cannot see it.");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostRelease()
    {
        Seat.Require(Role.Instructor);
        var hold = await release.Hold(Seat);
        var question = hold is null ? null : PublishQuestions.Release(hold);
        if (question is not null && !IsAnswered(question))
        {
            return Ask(question);
        }

        await release.Release(Seat);
        return Done("The keys are released.");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostDelete()
    {
        await editor.Delete(Seat);
        return Done("The draft is deleted.", $"/courses/{Seat.Course.Id}");
    }

    protected override async Task Load()
    {
        Overview = await overviews.Of(Seat, Student);
        if (Student is null)
        {
            (Rows, Jobs) = (await scores.Class(Seat), await jobs.Recent(Seat));
            Hold = await release.Hold(Seat);
            CanUnpublish = await publisher.ObstacleToUnpublishing(Seat) is null;
            SharesSeed =
                Seat.Assignment.Seed is { } seed && (await Access.Assignments(Seat)).Count(other => other.Assignment.Seed == seed) > 1;
        }
    }
}
