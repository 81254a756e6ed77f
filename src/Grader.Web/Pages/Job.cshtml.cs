using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class JobPage(JobQueue jobs, Printing printing) : FormPage
{
    public JobView Job { get; private set; } = null!;

    /// <summary>Whether the job has stopped for a while, and says why.</summary>
    public bool IsWaiting => Job is { State: JobState.Queued, Report.Length: > 0 };

    public IActionResult OnGetState() =>
        new JsonResult(
            new
            {
                Finished = Job.State is JobState.Done or JobState.Failed || IsWaiting,
                Job.Done,
                Job.Total,
            }
        );

    public async Task<IActionResult> OnGetFile()
    {
        var (pdf, name) = await printing.Output(Job.Id);
        return File(pdf, "application/pdf", name);
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPost()
    {
        await jobs.Retry(Job.Id);
        return LocalRedirect(Request.Path);
    }

    protected override async Task Enter() => Job = await jobs.View(Guid.Parse((string)RouteData.Values["id"]!));
}
