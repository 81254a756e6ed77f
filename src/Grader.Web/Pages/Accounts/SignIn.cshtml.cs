using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

[AllowAnonymous]
internal sealed class SignInPage(SignInManager<Account> signIn, AccountBook accounts, ServiceOptions options) : FormPage
{
    public async Task<IActionResult> OnPost(string? login, string? password, string? returnUrl)
    {
        var account = await accounts.Find(login ?? "");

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
        return LocalRedirect("/signin");
    }
}
