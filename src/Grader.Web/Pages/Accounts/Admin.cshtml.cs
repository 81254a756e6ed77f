using Grader.Courses.Accounts;
using Grader.Web.Http;

namespace Grader.Web.Pages.Accounts;

/// <summary>Where an administrator adds teachers, and makes a join link for any account.</summary>
internal sealed class AdminPage(AccountDirectory accounts, JoinLinks links) : FormPage
{
    public List<Profile> Teachers { get; private set; } = [];

    public Invitation? Invitation { get; private set; }

    public static string NoteOn(Profile teacher) => teacher.IsAdministrator ? "Administrator" : "";

    public async Task OnPost(string? email, bool teacher) => Invitation = await links.ByAdministrator(email, teacher, Request.Origin());

    protected override async Task LoadContent() => Teachers = await accounts.Teachers();
}
