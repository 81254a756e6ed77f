using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class OverviewPage(
    Access access,
    Overviews overviews,
    Scores scores,
    JobQueue jobs,
    AssignmentEditor editor,
    PaperAnswers paper
) : AssignmentPage(access)
{
    public Overview Overview { get; private set; } = null!;

    public List<GradeRow> Rows { get; private set; } = [];

    public List<JobView> Jobs { get; private set; } = [];

    public bool SharesSeed { get; private set; }

    public async Task<IActionResult> OnPostPublish() => LocalRedirect($"/jobs/{await editor.Publish(Seat)}");

    public async Task<IActionResult> OnPostDelete()
    {
        await editor.Delete(Seat);
        return Done("The draft is deleted.", $"/courses/{Seat.Course.Id}");
    }

    public async Task<IActionResult> OnPostUpload(IFormFile? file)
    {
        Seat.Require(Role.Assistant);
        var (bytes, name) = await Upload(file);
        return LocalRedirect($"/jobs/{await paper.Upload(Seat, bytes, name, TableFields.Read(Request.Form))}");
    }

    protected override async Task Load()
    {
        Overview = await overviews.Of(Seat, Student);
        if (Student is null)
        {
            (Rows, Jobs) = (await scores.Class(Seat), await jobs.Recent(Seat));
            SharesSeed =
                Seat.Assignment.Seed is { } seed && (await Access.Assignments(Seat)).Count(other => other.Assignment.Seed == seed) > 1;
        }
    }
}
