using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>A file of answers that waits to be confirmed.</summary>
/// <param name="File">In base64. It travels in the form, as the server keeps nothing between requests.</param>
internal sealed record PendingAnswers(UploadPreview Preview, string File, string Name)
{
    public int Answers => Preview.Students.Sum(student => student.Answers);

    /// <summary>Those whose total would fall come first.</summary>
    public IEnumerable<UploadEffect> Students => Preview.Students.OrderBy(student => !Falls(student));

    public int Falling => Preview.Students.Count(Falls);

    /// <summary>Names the scores that would fall, so that saving can tell whether those are still the ones that were shown.</summary>
    public string Fingerprint => Secrets.Hash(string.Join('\n', Preview.Students.Where(Falls)));

    public static bool Falls(UploadEffect student) => Math.Round(student.After - student.Before, 6) < 0;
}

/// <summary>Previews, marks and takes back files of answers from paper.</summary>
internal sealed class AnswersPage(Access access, PaperAnswers paper, PaperUploads uploads) : AssignmentPage(access)
{
    public PendingAnswers? Pending { get; private set; }

    public List<UploadView> Uploads { get; private set; } = [];

    public async Task OnPostPreview(IFormFile? file)
    {
        var (bytes, name) = await Upload(file);
        var preview = await paper.Preview(Seat, new AnswerUpload(name, bytes, TableFields.Read(Request.Form)));
        Pending = new PendingAnswers(preview, Convert.ToBase64String(bytes), name);
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostApply(string? answers, string? name)
    {
        var upload = new AnswerUpload(FileName(name), CarriedFile(answers), TableFields.Read(Request.Form));
        var current = new PendingAnswers(await paper.Preview(Seat, upload), answers!, upload.Name);
        if (current.Falling > 0 && Typed("asked") != current.Fingerprint)
        {
            Pending = current;
            return Page();
        }

        return LocalRedirect($"/jobs/{await uploads.Add(Seat, upload)}");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostTakeBack(Guid upload)
    {
        var file = (await uploads.List(Seat)).Find(other => other.Job == upload)
            ?? throw Refusal.Invalid("Choose an upload from the list.");
        var question = new Question($"Take back {file.File}?")
        {
            Warnings = [$"Scores may fall, as this removes the file's {Show.Count(file.Answers, "answer")}."],
            Facts =
            [
                $"{file.By} uploaded it on {Show.Time(file.At)}.",
                "Students get those attempts back. Their online answers, and answers in other uploads, still count.",
            ],
            Choices = [new Choice("yes", "Take it back")],
        };
        if (!IsAnswered(question))
        {
            return Ask(question);
        }

        await uploads.TakeBack(Seat, upload);
        return Done("The upload is taken back, and its answers no longer count.");
    }

    protected override async Task Enter()
    {
        await base.Enter();
        Seat.Require(Role.Assistant);
    }

    protected override async Task Load() => Uploads = await uploads.List(Seat);
}
