using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Submissions;
using Grader.Web.Http;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Assignments;

/// <summary>Fills an assignment's totals into a gradebook that was exported from an LMS, and offers the filled file.</summary>
internal sealed class LmsExportPage(Access access, GradeFiles files) : AssignmentPageBase(access)
{
    public FilledExportReport? Report { get; private set; }

    public async Task OnPost(IFormFile? file)
    {
        var (bytes, name) = await ReadUpload(file);
        var export = await files.Fill(Seat, bytes, name, TableFields.Read(Request.Form));
        Report = new FilledExportReport(export, name);
    }

    public IActionResult OnPostDownload(string? filled, string? name) =>
        File(DecodeCarriedFile(filled), "application/octet-stream", DownloadName(name));

    protected override async Task FindAndAuthorise()
    {
        await base.FindAndAuthorise();
        Seat.Require(Role.Assistant);
    }

    private static string DownloadName(string? uploadedName)
    {
        var stem = Path.GetFileNameWithoutExtension(uploadedName) ?? "";
        var safeStem = string.Concat(stem.Where(IsSafeInFileName));

        // Blackboard tells tabs from commas by the name's ending, so that is kept.
        var uploadedEnding = Path.GetExtension(uploadedName)?.ToLowerInvariant();
        var ending = uploadedEnding is ".xls" or ".txt" or ".tsv" ? uploadedEnding : ".csv";
        return $"{safeStem}-filled{ending}";
    }

    private static bool IsSafeInFileName(char character) => char.IsLetterOrDigit(character) || character is '-' or '_' or ' ';
}
