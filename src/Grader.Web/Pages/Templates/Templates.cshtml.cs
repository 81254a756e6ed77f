using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Templates;
using Grader.Input;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Templates;

/// <summary>Lists a course's own templates, and lets an instructor start, upload or delete one.</summary>
internal sealed class TemplatesPage(Access access, CourseTemplates courseTemplates) : CoursePageBase(access)
{
    public List<OwnTemplate> OwnTemplates { get; private set; } = [];

    public string OwnTemplatesNote =>
        OwnTemplates.Count == 0
            ? "None yet. Start from a built-in one, or upload your own."
            : "Those that have passed their check are in the gallery when you set an assignment. Editing one never changes published work.";

    [OnlyOnce]
    public async Task<IActionResult> OnPostUpload(IFormFile? file, bool replace)
    {
        var (bytes, fileName) = await ReadUpload(file);
        var name = Path.GetFileNameWithoutExtension(fileName).ToLowerInvariant().Replace(' ', '-');
        var warnings = new List<Fault>();
        var source = TextFile.Read(bytes, fileName, warnings.Add);
        int? expectedRevision = replace ? null : CourseTemplates.UnsavedRevision;
        await courseTemplates.Save(Seat, name, source, expectedRevision);
        return RedirectWithNotice($"It is saved. {string.Join(' ', warnings)}", $"{Request.Path}/{name}/edit");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostDelete(string? name)
    {
        await courseTemplates.Delete(Seat, name ?? "");
        return RedirectWithNotice("The template is deleted.");
    }

    protected override async Task FindAndAuthorise()
    {
        await base.FindAndAuthorise();
        Seat.Require(Role.Instructor);
    }

    protected override async Task LoadContent() => OwnTemplates = await courseTemplates.List(Seat);
}
