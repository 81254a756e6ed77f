using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>Opening a link does not use it up, as mail scanners open them too.</summary>
[AllowAnonymous]
internal sealed class JoinPage(JoinLinks links, SignInManager<Account> signIn, ServiceOptions options) : FormPage
{
    public Account? Account { get; private set; }

    private string Secret => (string)RouteData.Values["secret"]!;

    public async Task<IActionResult> OnPost(string? email, string? password)
    {
        var account = options.Passwords
            ? await links.Redeem(Secret, email, password ?? "")
            : throw Refusal.Forbidden(SignInPage.NoPasswords);
        await signIn.SignInAsync(account, isPersistent: false);
        return LocalRedirect("/");
    }

    public async Task<IActionResult> OnPostOpenId(string? email)
    {
        var address =
            Account is not null || AccountBook.IsEmail(email?.Trim() ?? "") ? email : throw Refusal.Invalid("Give your e-mail address.");
        await OpenIdSignIn.Begin(HttpContext, options.OpenId, "/", Secret, address);
        return new EmptyResult();
    }

    protected override async Task Enter() => Account = await links.Peek(Secret);
}
