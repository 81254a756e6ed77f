using Grader.Input;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class TemplatesPage(Access access, TemplateShelf shelf) : CoursePageBase(access)
{
    public List<OwnTemplate> Own { get; private set; } = [];

    [OnlyOnce]
    public async Task<IActionResult> OnPostUpload(IFormFile? file, bool replace)
    {
        var (bytes, fileName) = await Upload(file);
        var (name, warnings) = (Path.GetFileNameWithoutExtension(fileName).ToLowerInvariant().Replace(' ', '-'), new List<Fault>());
        await shelf.Save(Seat, name, TextFile.Read(bytes, fileName, warnings.Add), replace ? null : 0);
        return Done($"It is saved. {string.Join(' ', warnings)}", $"{Request.Path}/{name}/edit");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostDelete(string? name)
    {
        await shelf.Delete(Seat, name ?? "");
        return Done("The template is deleted.");
    }

    protected override async Task Enter()
    {
        await base.Enter();
        Seat.Require(Role.Instructor);
    }

    protected override async Task Load() => Own = await shelf.List(Seat);
}
