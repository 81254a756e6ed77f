using Grader.Tables;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class LmsPage(Access access, GradeFiles files) : AssignmentPage(access)
{
    /// <summary>The filled file travels in the form, so that what is downloaded is what the report describes.</summary>
    public (FilledExport Export, string Name)? Result { get; private set; }

    public async Task OnPost(IFormFile? file)
    {
        var (bytes, name) = await Upload(file);
        Result = (await files.Fill(Seat, bytes, name, TableFields.Read(Request.Form)), name);
    }

    // Blackboard tells tabs from commas by the name's ending, so that is kept.
    public IActionResult OnPostDownload(string? filled, string? name) =>
        File(
            CarriedFile(filled),
            "application/octet-stream",
            string.Concat((Path.GetFileNameWithoutExtension(name) ?? "").Where(c => char.IsLetterOrDigit(c) || c is '-' or '_' or ' '))
                + "-filled"
                + (Path.GetExtension(name)?.ToLowerInvariant() is (".xls" or ".txt" or ".tsv") and var ending ? ending : ".csv")
        );

    protected override async Task Enter()
    {
        await base.Enter();
        Seat.Require(Role.Assistant);
    }
}
