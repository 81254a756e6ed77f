using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Web.Authentication;
using Grader.Web.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Accounts;

/// <summary>
/// Where a join link leads, to choose a password or the OpenID provider. Opening a link does not use it up, as mail scanners open them too.
/// </summary>
[AllowAnonymous]
internal sealed class JoinPage(JoinLinks links, SignInManager<Account> signIn, ServiceOptions options) : FormPage
{
    /// <summary>Null for the link that sets up the service, which makes the administrator's account.</summary>
    public Account? Account { get; private set; }

    public string Title
    {
        get
        {
            if (Account is null)
            {
                return "Set up the service";
            }

            return OffersOpenId ? "Join" : "Choose a password";
        }
    }

    public bool OffersPassword => options.Passwords;

    public bool OffersOpenId => options.OpenId is not null;

    public string OpenIdLabel => OffersPassword ? $"Use {ProviderName} instead" : $"Use {ProviderName}";

    public string OpenIdButtonClass => OffersPassword ? "wrapped second" : "wrapped";

    public bool ReplacesEarlierSignIn => Account is { HasJoined: true };

    private string? ProviderName => options.OpenId?.Name;

    private string Secret => RouteValue("secret");

    public async Task<IActionResult> OnPost(string? email, string? password)
    {
        if (!options.Passwords)
        {
            throw Refusal.Forbidden(SignInPage.NoPasswords);
        }

        var account = await links.Redeem(Secret, email, password ?? "");
        await signIn.SignInAsync(account, isPersistent: false);
        return LocalRedirect("/");
    }

    public async Task<IActionResult> OnPostOpenId(string? email)
    {
        if (Account is null && !AccountDirectory.IsEmail(email?.Trim() ?? ""))
        {
            throw Refusal.Invalid("Give your e-mail address.");
        }

        await OpenIdSignIn.Begin(HttpContext, options.OpenId, "/", Secret, email);
        return new EmptyResult();
    }

    protected override async Task FindAndAuthorise() => Account = await links.Peek(Secret);
}
