using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

[AllowAnonymous]
internal sealed class SignInPage(SignInManager<Account> signIn, AccountBook accounts, ServiceOptions options) : FormPage
{
    public const string NoPasswords = "This service takes no passwords. Use the sign-in button.";

    public async Task<IActionResult> OnGetOpenId(string? returnUrl)
    {
        await OpenIdSignIn.Begin(HttpContext, options.OpenId, Url.IsLocalUrl(returnUrl) ? returnUrl : "/");
        return new EmptyResult();
    }

    public async Task<IActionResult> OnPost(string? login, string? password, string? returnUrl)
    {
        var account = options.Passwords ? await accounts.Find(login ?? "") : throw Refusal.Forbidden(NoPasswords);

        // The reply is the same for an unknown address, a wrong password and a locked account, so it tells no one who has an account.
        return
            account is not null
            && (await signIn.PasswordSignInAsync(account, password ?? "", isPersistent: false, lockoutOnFailure: true)).Succeeded
            ? LocalRedirect(Url.IsLocalUrl(returnUrl) ? returnUrl : "/")
            : throw Refusal.Invalid(
                "That address and password do not match. After ten wrong tries, an account is locked for five minutes."
            );
    }

    public async Task<IActionResult> OnPostDemo(Role role)
    {
        await signIn.SignInAsync(
            (options.Demo ? await accounts.Find(Demo.LoginOf(role)) : null) ?? throw Refusal.NotFound(),
            isPersistent: false
        );
        return LocalRedirect("/");
    }

    public async Task<IActionResult> OnPostOut()
    {
        await signIn.SignOutAsync();
        LoginCookies.DropAll(HttpContext);
        return LocalRedirect("/signin");
    }
}
