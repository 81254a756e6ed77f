using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>Opening a link does not use it up, as mail scanners open them too.</summary>
[AllowAnonymous]
internal sealed class JoinPage(JoinLinks links, SignInManager<Account> signIn) : FormPage
{
    public Account? Account { get; private set; }

    private string Secret => (string)RouteData.Values["secret"]!;

    public async Task<IActionResult> OnPost(string? email, string? password)
    {
        await signIn.SignInAsync(await links.Redeem(Secret, email, password ?? ""), isPersistent: false);
        return LocalRedirect("/");
    }

    protected override async Task Enter() => Account = await links.Peek(Secret);
}
