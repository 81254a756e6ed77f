using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.WebUtilities;

namespace Grader.Web;

/// <summary>
/// Where an LMS begins a launch. In a frame it only offers a new window, where the login begins again with cookies of its own.
/// So no browser's rule on cookies in frames matters, and no page that can do anything is ever shown in one.
/// </summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class LtiLoginPage(LaunchCheck check, LoginCookies cookies) : PageModel
{
    private static readonly string[] Fields = ["iss", "client_id", "deployment_id", "lti_deployment_id", "login_hint", "lti_message_hint"];

    public string InNewWindow => QueryHelpers.AddQueryString("/lti/login", Fields.ToDictionary(name => name, Given));

    public Task<IActionResult> OnGet() => OnPost();

    public async Task<IActionResult> OnPost()
    {
        var (platform, login) = await check.Begin(
            Given("iss") ?? "",
            Given("client_id") ?? "",
            Given("lti_deployment_id") ?? Given("deployment_id") ?? ""
        );
        return Request.Headers["Sec-Fetch-Dest"].ToString() is "iframe" or "frame"
            ? Page()
            : Redirect(
                QueryHelpers.AddQueryString(
                    new Uri(platform.LoginUrl).AbsoluteUri,
                    new Dictionary<string, string?>
                    {
                        ["scope"] = "openid",
                        ["response_type"] = "id_token",
                        ["response_mode"] = "form_post",
                        ["prompt"] = "none",
                        ["client_id"] = platform.ClientId,
                        ["redirect_uri"] = new ToolDescription(Request.Origin()).LaunchUrl,
                        ["login_hint"] = Given("login_hint")
                            ?? throw Refusal.Invalid($"The LMS did not say who is coming. {LaunchCheck.Again}"),
                        ["lti_message_hint"] = Given("lti_message_hint"),
                        ["state"] = cookies.Keep(HttpContext, login),
                        ["nonce"] = login.Nonce,
                    }
                )
            );
    }

    private string? Given(string name) =>
        (Request.HasFormContentType ? Request.Form[name].FirstOrDefault() : null) ?? Request.Query[name].FirstOrDefault();
}
