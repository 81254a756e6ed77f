using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Launching;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Messages;
using Grader.Web.Authentication;
using Grader.Web.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.WebUtilities;

namespace Grader.Web.Pages.Lti;

/// <summary>
/// Where an LMS begins a launch. Inside a frame, this page only offers a link that restarts the login in a new window.
/// Browsers' limits on cookies in frames therefore do not matter, and no page that acts for a signed-in person is ever framed.
/// </summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class LtiLoginPage(LaunchCheck check, LoginCookies cookies) : PageModel
{
    private static readonly string[] LoginParameters =
    [
        "iss",
        "client_id",
        "deployment_id",
        "lti_deployment_id",
        "login_hint",
        "lti_message_hint",
    ];

    public string NewWindowLink => QueryHelpers.AddQueryString("/lti/login", LoginParameters.ToDictionary(name => name, Parameter));

    private bool IsInFrame => Request.Headers["Sec-Fetch-Dest"].ToString() is "iframe" or "frame";

    public Task<IActionResult> OnGet() => OnPost();

    public async Task<IActionResult> OnPost()
    {
        var issuer = Parameter("iss") ?? "";
        var clientId = Parameter("client_id") ?? "";
        var deployment = Parameter("lti_deployment_id") ?? Parameter("deployment_id") ?? "";
        var (platform, login) = await check.Begin(issuer, clientId, deployment);
        return IsInFrame ? Page() : RedirectToLms(platform, login);
    }

    /// <summary>Keeps the login in a cookie, and sends the browser to the LMS with OpenID Connect's authentication request.</summary>
    private RedirectResult RedirectToLms(Platform platform, LtiLogin login)
    {
        var address = new Uri(platform.LoginUrl).AbsoluteUri;
        var loginHint = Parameter("login_hint") ?? throw Refusal.Invalid($"The LMS did not say who is coming. {LaunchCheck.Again}");
        var state = cookies.Keep(HttpContext, login);
        var query = new Dictionary<string, string?>
        {
            ["scope"] = "openid",
            ["response_type"] = "id_token",
            ["response_mode"] = "form_post",
            ["prompt"] = "none",
            ["client_id"] = platform.ClientId,
            ["redirect_uri"] = new ToolDescription(Request.Origin()).LaunchUrl,
            ["login_hint"] = loginHint,
            ["lti_message_hint"] = Parameter("lti_message_hint"),
            ["state"] = state,
            ["nonce"] = login.Nonce,
        };
        return Redirect(QueryHelpers.AddQueryString(address, query));
    }

    /// <summary>An LMS may send its parameters in a form or in the query.</summary>
    private string? Parameter(string name)
    {
        var inForm = Request.HasFormContentType ? Request.Form[name].FirstOrDefault() : null;
        return inForm ?? Request.Query[name].FirstOrDefault();
    }
}
