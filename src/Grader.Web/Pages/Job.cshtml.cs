using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages;

/// <summary>Shows how far a background job has got, and then its result.</summary>
internal sealed class JobPage(JobQueue jobs, Printing printing) : FormPage
{
    public JobView Job { get; private set; } = null!;

    /// <summary>Whether the job has stopped for a while, and says why.</summary>
    public bool IsWaiting => Job.State == JobState.Queued && Job.Report.Length > 0;

    public bool IsUnfinished => Job.State is JobState.Queued or JobState.Running;

    public bool HasFailed => Job.State == JobState.Failed;

    public bool HasPdf => Job is { State: JobState.Done, Kind: JobKind.Print };

    public bool HasRegradePreview => Job is { State: JobState.Done, Kind: JobKind.PreviewRegrade };

    public string AmountDone =>
        Job.Kind switch
        {
            JobKind.MarkUpload => $"{Job.Done} of {Job.Total} answers",
            JobKind.SendLinks => $"{Job.Done} of {Job.Total} people",
            JobKind.CheckTemplate => $"{Job.Done} of {Job.Total} variants",
            _ => $"{Job.Done} of {Job.Total} students",
        };

    public string ReportHeading => HasFailed ? "Why it failed" : "Look at these";

    /// <summary>The page from which such a job is started.</summary>
    public (string Link, string Label) Back =>
        Job switch
        {
            { AssignmentId: { } assignment } => (PageLinks.Assignment(assignment), "Back to the assignment"),
            { Kind: JobKind.CheckTemplate } => ($"/courses/{Job.CourseId}/templates", "Back to the templates"),
            _ => ($"/courses/{Job.CourseId}/people", "Back to the class"),
        };

    public IActionResult OnGetState()
    {
        var state = new
        {
            Finished = !IsUnfinished || IsWaiting,
            Job.Done,
            Job.Total,
        };
        return new JsonResult(state);
    }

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

    protected override async Task FindAndAuthorise() => Job = await jobs.View(RouteId("id"));
}
