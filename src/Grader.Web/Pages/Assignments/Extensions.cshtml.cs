using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class ExtensionsPage(Access access, Extensions extensions, CourseBook book) : AssignmentPage(access)
{
    [BindProperty(Name = "students")]
    public List<string> Chosen { get; set; } = [];

    public List<ExtensionView> Granted { get; private set; } = [];

    public List<MemberView> Students { get; private set; } = [];

    public bool KeysAreOut { get; private set; }

    public async Task<IActionResult> OnPost(string? due)
    {
        await extensions.Grant(Seat, Chosen, due ?? "");
        return Done($"Granted to {Show.Count(Chosen.Count, "student")}.");
    }

    public async Task<IActionResult> OnPostWithdraw()
    {
        await extensions.Grant(Seat, Chosen, null);
        return Done("The extension is withdrawn.");
    }

    protected override async Task Load()
    {
        (Granted, KeysAreOut) = (await extensions.List(Seat), await extensions.KeysAreOut(Seat));
        Students = (await book.Members(Seat)).FindAll(member => member is { Role: Role.Student, Dropped: false });
    }
}
