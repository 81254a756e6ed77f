using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Uploads;
using Grader.Web.Http;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Assignments;

/// <summary>Previews, marks and takes back files of answers from paper.</summary>
internal sealed class PaperUploadsPage(Access access, PaperAnswers paper, PaperUploads uploads) : AssignmentPageBase(access)
{
    public PendingAnswers? Pending { get; private set; }

    public List<UploadView> Uploads { get; private set; } = [];

    public AnswersFileForm AnswersFileForm => new(Seat);

    public async Task OnPostPreview(IFormFile? file)
    {
        var (bytes, name) = await ReadUpload(file);
        var upload = new AnswerUpload(name, bytes, TableFields.Read(Request.Form));
        var preview = await paper.Preview(Seat, upload);
        Pending = new PendingAnswers(preview, Convert.ToBase64String(bytes), name);
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostApply(string? answers, string? name)
    {
        var upload = new AnswerUpload(SafeFileName(name), DecodeCarriedFile(answers), TableFields.Read(Request.Form));
        var preview = await paper.Preview(Seat, upload);
        var pending = new PendingAnswers(preview, answers!, upload.Name);
        if (pending.LowersScores && !WasShown(pending.Fingerprint))
        {
            Pending = pending;
            return Page();
        }

        var jobId = await uploads.Add(Seat, upload);
        return LocalRedirect($"/jobs/{jobId}");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostTakeBack(Guid upload)
    {
        var listed = await uploads.List(Seat);
        var chosen = listed.Find(other => other.Job == upload) ?? throw Refusal.Invalid("Choose an upload from the list.");
        var confirmation = ConfirmationOfTakingBack(chosen);
        if (!IsAnswered(confirmation))
        {
            return Ask(confirmation);
        }

        await uploads.TakeBack(Seat, upload);
        return RedirectWithNotice("The upload is taken back, and its answers no longer count.");
    }

    protected override async Task FindAndAuthorise()
    {
        await base.FindAndAuthorise();
        Seat.Require(Role.Assistant);
    }

    protected override async Task LoadContent() => Uploads = await uploads.List(Seat);

    private static Confirmation ConfirmationOfTakingBack(UploadView upload) =>
        new($"Take back {upload.File}?")
        {
            Warnings = [$"Scores may fall, as this removes the file's {PageText.Count(upload.Answers, "answer")}."],
            Facts =
            [
                $"{upload.By} uploaded it on {PageText.Time(upload.At)}.",
                "Students get those attempts back. Their online answers, and answers in other uploads, still count.",
            ],
            Choices = [new ConfirmationChoice("yes", "Take it back")],
        };
}
