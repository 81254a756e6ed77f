using Grader.Input;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Grader.Web;

/// <summary>Where the LMS's answer to a login comes. The state's cookie does what an anti-forgery token would.</summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class LtiLaunchPage(LaunchCheck check, LoginCookies cookies, Doorway doorway) : PageModel
{
    public IActionResult OnGet() => throw Refusal.Invalid(Said(Request.Query["error"], Request.Query["error_description"]));

    public async Task<IActionResult> OnPost([FromForm] string? state, [FromForm(Name = "id_token")] string? token, [FromForm] string? error)
    {
        if (token is null)
        {
            throw Refusal.Invalid(Said(error, Request.HasFormContentType ? Request.Form["error_description"].ToString() : null));
        }

        var login = cookies.Read(HttpContext, state ??= "");
        return await doorway.Pass(this, state, login, await check.Accept(login, token));
    }

    private static string Said(string? error, string? description) =>
        string.IsNullOrEmpty(error)
            ? "This address is for an LMS to call. Open GraderService from a link in your course."
            : $"The LMS would not sign you in, and said {Fault.Quote($"{error} {description}".Trim())}. Make sure that you are signed in to it. {LaunchCheck.Again}";
}
