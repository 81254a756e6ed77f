namespace Grader.Web;

internal sealed class AdminPage(AccountBook accounts, JoinLinks links) : FormPage
{
    public List<Profile> Teachers { get; private set; } = [];

    public Invitation? Invitation { get; private set; }

    public async Task OnPost(string? email, bool teacher) => Invitation = await links.ByAdministrator(email, teacher, Request.Origin());

    protected override async Task Load() => Teachers = await accounts.Teachers();
}
