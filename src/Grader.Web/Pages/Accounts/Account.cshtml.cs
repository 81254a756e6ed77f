using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Web.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Accounts;

/// <summary>Where people change their password, and make and revoke their API tokens.</summary>
internal sealed class AccountPage(AccountDirectory accounts, ApiTokens tokens, SignInManager<Account> signIn, ServiceOptions options)
    : FormPage
{
    public Account Account { get; private set; } = null!;

    public List<TokenView> Tokens { get; private set; } = [];

    /// <summary>The token that this request made, which is shown only once.</summary>
    public NewToken? IssuedToken { get; private set; }

    public bool CameThroughLms => Account.Entrance == SignInMethod.Lms;

    public bool CanChangePassword => options.Passwords && Account.PasswordHash is not null;

    public async Task<IActionResult> OnPostPassword(string? current, string? password)
    {
        await accounts.ChangePassword(current ?? "", password ?? "");
        var account = await signIn.UserManager.GetUserAsync(User);
        await signIn.RefreshSignInAsync(account!);
        return RedirectWithNotice("Your password is changed.");
    }

    public async Task OnPostToken(string? name) => IssuedToken = await tokens.Issue(name);

    public async Task<IActionResult> OnPostRevoke(Guid token)
    {
        await tokens.Revoke(token);
        return RedirectWithNotice("The token is revoked.");
    }

    protected override async Task LoadContent()
    {
        Account = await accounts.Own();
        Tokens = await tokens.List();
    }
}
