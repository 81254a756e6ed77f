using Grader.Courses;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Web.Authentication;
using Grader.Web.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Accounts;

/// <summary>Signs people in with a password, through the OpenID provider or as one of the demo's people, and signs them out.</summary>
[AllowAnonymous]
internal sealed class SignInPage(SignInManager<Account> signIn, AccountDirectory accounts, ServiceOptions options) : FormPage
{
    public const string NoPasswords = "This service takes no passwords. Use the sign-in button.";

    public static readonly IReadOnlyList<(Role Role, string Label)> DemoButtons =
    [
        (Role.Instructor, "Enter as instructor"),
        (Role.Assistant, "Enter as TA"),
        (Role.Student, "Enter as student"),
    ];

    public string Title => IsDemo ? "Try the demo" : "Sign in";

    public bool IsDemo => options.Demo;

    public bool OffersPassword => options.Passwords;

    public OpenIdSettings? OpenIdProvider => options.OpenId;

    public string EscapedReturnUrl => Uri.EscapeDataString(Request.Query["returnUrl"].ToString());

    /// <summary>The password button is styled as secondary when there is another way to sign in.</summary>
    public string? PasswordButtonClass => IsDemo || OpenIdProvider is not null ? "second" : null;

    public async Task<IActionResult> OnGetOpenId(string? returnUrl)
    {
        await OpenIdSignIn.Begin(HttpContext, options.OpenId, LocalOrHome(returnUrl));
        return new EmptyResult();
    }

    public async Task<IActionResult> OnPost(string? login, string? password, string? returnUrl)
    {
        if (!options.Passwords)
        {
            throw Refusal.Forbidden(NoPasswords);
        }

        // The reply is the same for an unknown address, a wrong password and a locked account, so it tells no one who has an account.
        if (!await TrySignIn(login ?? "", password ?? ""))
        {
            throw Refusal.Invalid("That address and password do not match. After ten wrong tries, an account is locked for five minutes.");
        }

        return LocalRedirect(LocalOrHome(returnUrl));
    }

    public async Task<IActionResult> OnPostDemo(Role role)
    {
        if (!options.Demo)
        {
            throw Refusal.NotFound();
        }

        var account = await accounts.Find(Demo.LoginOf(role)) ?? throw Refusal.NotFound();
        await signIn.SignInAsync(account, isPersistent: false);
        return LocalRedirect("/");
    }

    public async Task<IActionResult> OnPostOut()
    {
        await signIn.SignOutAsync();
        LoginCookies.DropAll(HttpContext);
        return LocalRedirect("/signin");
    }

    private async Task<bool> TrySignIn(string login, string password)
    {
        var account = await accounts.Find(login);
        if (account is null)
        {
            return false;
        }

        var result = await signIn.PasswordSignInAsync(account, password, isPersistent: false, lockoutOnFailure: true);
        return result.Succeeded;
    }

    private string LocalOrHome(string? returnUrl) => Url.IsLocalUrl(returnUrl) ? returnUrl : "/";
}
