using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>An LMS shows this in a frame, without cookies, so the link's secret is all that admits it.</summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class LtiRegisterPage(DynamicRegistration registration) : FormPage
{
    public Platform Platform { get; private set; } = null!;

    public bool IsDone { get; private set; }

    private string Secret => (string)RouteData.Values["secret"]!;

    public async Task OnPost()
    {
        var query = Request.Query;
        Platform = await registration.Register(Secret, query["openid_configuration"], query["registration_token"], Request.Origin());
        IsDone = true;
    }

    protected override async Task Enter() => Platform = await registration.Invited(Secret);
}
