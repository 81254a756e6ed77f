using Grader.Courses.Lti.Launching;
using Grader.Courses.Messages;
using Grader.Input;
using Grader.Web.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Grader.Web.Pages.Lti;

/// <summary>
/// Receives the LMS's reply to a login. It needs no anti-forgery token, because the login's cookie gives the same protection.
/// </summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class LtiLaunchPage(LaunchCheck check, LoginCookies cookies, LaunchSignIn launchSignIn) : PageModel
{
    public IActionResult OnGet() => throw RefusalWithoutToken(Request.Query["error"], Request.Query["error_description"]);

    public async Task<IActionResult> OnPost([FromForm] string? state, [FromForm(Name = "id_token")] string? token, [FromForm] string? error)
    {
        if (token is null)
        {
            var description = Request.HasFormContentType ? Request.Form["error_description"].ToString() : null;
            throw RefusalWithoutToken(error, description);
        }

        state ??= "";
        var login = cookies.Read(HttpContext, state);
        var launch = await check.Accept(login, token);
        return await launchSignIn.Pass(this, state, login, launch);
    }

    /// <summary>Either the LMS sent an error in place of a token, or the request did not come from an LMS.</summary>
    private static Refusal RefusalWithoutToken(string? error, string? description)
    {
        if (string.IsNullOrEmpty(error))
        {
            return Refusal.Invalid("This address is for an LMS to call. Open GraderService from a link in your course.");
        }

        var said = Fault.Quote($"{error} {description}".Trim());
        return Refusal.Invalid(
            $"The LMS would not sign you in, and said {said}. Make sure that you are signed in to it. {LaunchCheck.Again}"
        );
    }
}
