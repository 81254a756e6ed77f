using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Registering;
using Grader.Web.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Lti;

/// <summary>
/// Where a link for dynamic registration leads.
/// An LMS shows this page in a frame, without cookies, so the secret in the link is the only authorisation.
/// </summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class LtiRegisterPage(DynamicRegistration registration) : FormPage
{
    public Platform Platform { get; private set; } = null!;

    public bool IsDone { get; private set; }

    public string Title => IsDone ? "GraderService is registered" : "Register GraderService";

    public bool WasOpenedByLms => Request.Query["openid_configuration"].Count > 0;

    public bool LacksDeployment => Platform.Deployments.Length == 0;

    private string Secret => RouteValue("secret");

    public async Task OnPost()
    {
        var query = Request.Query;
        Platform = await registration.Register(Secret, query["openid_configuration"], query["registration_token"], Request.Origin());
        IsDone = true;
    }

    protected override async Task FindAndAuthorise() => Platform = await registration.Invited(Secret);
}
