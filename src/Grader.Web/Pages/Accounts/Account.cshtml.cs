using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class AccountPage(AccountBook accounts, ApiTokens tokens, SignInManager<Account> signIn) : FormPage
{
    public List<TokenView> Tokens { get; private set; } = [];

    public Account Own { get; private set; } = null!;

    public NewToken? Issued { get; private set; }

    public async Task<IActionResult> OnPostPassword(string? current, string? password)
    {
        await accounts.ChangePassword(current ?? "", password ?? "");
        await signIn.RefreshSignInAsync((await signIn.UserManager.GetUserAsync(User))!);
        return Done("Your password is changed.");
    }

    public async Task OnPostToken(string? name) => Issued = await tokens.Issue(name);

    public async Task<IActionResult> OnPostRevoke(Guid token)
    {
        await tokens.Revoke(token);
        return Done("The token is revoked.");
    }

    protected override async Task Load() => (Own, Tokens) = (await accounts.Own(), await tokens.List());
}
