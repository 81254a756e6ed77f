using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Input;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using MimeKit;

namespace Grader.Courses.Accounts;

/// <summary>An account as its owner, or an administrator, sees it.</summary>
internal sealed record Profile(string Login, bool IsTeacher, bool IsAdministrator);

/// <summary>Finds and makes accounts, and says who teaches and who administers.</summary>
internal sealed class AccountDirectory(CourseDb db, Caller caller, UserManager<Account> users)
{
    private const int LongestEmail = 254;

    public static bool IsEmail(string text) =>
        text.Length <= LongestEmail
        && text.Contains('@', StringComparison.Ordinal)
        && MailboxAddress.TryParse(text, out var mailbox)
        && mailbox.Address.Equals(text, StringComparison.OrdinalIgnoreCase);

    public static void Check(IdentityResult result)
    {
        if (!result.Succeeded)
        {
            throw Refusal.Invalid(string.Join(' ', result.Errors.Select(error => error.Description)));
        }
    }

    public async Task<Profile> Me() => Describe(await Own());

    public Task<Account> Own() => db.Users.SingleAsync(account => account.Id == caller.AccountId);

    public async Task ChangePassword(string current, string password)
    {
        var account = await Own();
        Check(await users.ChangePasswordAsync(account, current, password));
    }

    public Task<Account?> Find(string login)
    {
        // PostgreSQL refuses a zero byte in any text.
        var name = Account.Normalised(login).Replace('\0', ' ');
        return db.Users.FirstOrDefaultAsync(account => account.NormalizedUserName == name);
    }

    /// <summary>The account with this address, which is made if there is none. The caller saves it.</summary>
    public async Task<Account> FindOrAdd(string? email)
    {
        var address = (email ?? "").Trim().ToLowerInvariant();
        if (!IsEmail(address))
        {
            throw Refusal.Invalid($"{Fault.Quote(address)} is not an e-mail address.");
        }

        var account = await Find(address);
        if (account is null)
        {
            account = Account.New(address, address);
            db.Users.Add(account);
        }

        return account;
    }

    /// <summary>
    /// Deletes the account's join links, so that a link given out earlier cannot open an account that has since gained rights or been
    /// joined. The caller saves.
    /// </summary>
    public async Task CancelLinks(Account account) =>
        db.RemoveRange(await db.JoinLinks.Where(link => link.AccountId == account.Id).ToListAsync());

    /// <summary>Makes someone a teacher, and optionally an administrator. The calling code must check that this is allowed.</summary>
    public async Task<Account> Promote(string? email, bool administrator)
    {
        var account = await FindOrAdd(email);
        account.IsTeacher = true;
        account.IsAdministrator |= administrator;
        await CancelLinks(account);
        await db.SaveOrRefuse();
        return account;
    }

    public async Task RequireAdministrator()
    {
        var account = await Own();
        if (!account.IsAdministrator)
        {
            throw Refusal.Forbidden("Only an administrator can do this.");
        }
    }

    public async Task<List<Profile>> Teachers()
    {
        await RequireAdministrator();
        var teachers = await db.Users.Where(account => account.IsTeacher).OrderBy(account => account.NormalizedUserName).ToListAsync();
        return teachers.ConvertAll(Describe);
    }

    private static Profile Describe(Account account) => new(account.UserName!, account.IsTeacher, account.IsAdministrator);
}
