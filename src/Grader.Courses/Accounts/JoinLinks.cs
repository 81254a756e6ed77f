using Grader.Courses.Data;
using Grader.Courses.Messages;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Accounts;

/// <summary>A join link, and the sign-in name of the account that it opens.</summary>
internal sealed record Invitation(string Login, string Link);

/// <summary>One-time links, by which people join and by which they get back in.</summary>
internal sealed class JoinLinks(CourseDb db, AccountDirectory accounts, UserManager<Account> users, IClock clock)
{
    public const int DaysValid = 30;

    /// <summary>Makes a link. The caller must check that the user may have one, and must save.</summary>
    /// <param name="account">Null for the link that makes the first administrator.</param>
    public Invitation Add(Account? account, string origin)
    {
        if (account?.Entrance == SignInMethod.Lms)
        {
            throw Refusal.Invalid("This person signs in only through the LMS.");
        }

        var secret = Secrets.New();
        db.JoinLinks.Add(
            new JoinLink
            {
                Hash = Secrets.Hash(secret),
                AccountId = account?.Id,
                ExpiresAt = clock.GetCurrentInstant() + Duration.FromDays(DaysValid),
            }
        );
        return new Invitation(account?.UserName ?? "", $"{origin}/join/{secret}");
    }

    /// <summary>Makes the link that creates the first administrator. Returns null if there is an administrator already.</summary>
    public async Task<string?> ForFirstAdministrator(string origin)
    {
        if (await HasAdministrator())
        {
            return null;
        }

        var invitation = await Saved(Add(account: null, origin));
        return invitation.Link;
    }

    /// <summary>Lets an administrator make a link for any account. It can first make that account a teacher's.</summary>
    public async Task<Invitation> ByAdministrator(string? login, bool makeTeacher, string origin)
    {
        await accounts.RequireAdministrator();
        var account = makeTeacher ? await accounts.Promote(login, administrator: false) : await accounts.Find(login ?? "");
        if (account is null)
        {
            throw Refusal.Invalid("No account has that address.");
        }

        return await Saved(Add(account, origin));
    }

    public async Task<Invitation> Saved(Invitation invitation)
    {
        await db.SaveChangesAsync();
        return invitation;
    }

    /// <summary>Finds the account that a link opens, without using the link up. Null if the link makes the first administrator.</summary>
    public async Task<Account?> Peek(string secret)
    {
        var link = await Find(secret);
        return link.AccountId is null ? null : await db.Users.FindAsync(link.AccountId.Value);
    }

    /// <summary>Uses up a link, and sets the password of its account.</summary>
    /// <param name="email">Used only for the first administrator.</param>
    public async Task<Account> Redeem(string secret, string? email, string password)
    {
        var account = await Spend(secret, email);
        foreach (var validator in users.PasswordValidators)
        {
            AccountDirectory.Check(await validator.ValidateAsync(users, account, password));
        }

        account.PasswordHash = users.PasswordHasher.HashPassword(account, password);
        if (!await db.TrySave())
        {
            throw Spent();
        }

        return account;
    }

    /// <summary>
    /// Uses up a link, and removes every other way into its account: other links, sessions, the password and, if the person had
    /// joined, API tokens and single sign-on. The caller gives the account a new way to sign in, and saves. Saving fails if the
    /// link has been deleted meanwhile, so the link works only once.
    /// </summary>
    public async Task<Account> Spend(string secret, string? email)
    {
        var link = await Find(secret);
        var account = await Peek(secret) ?? await accounts.FindOrAdd(email);
        if (link.AccountId is null)
        {
            account.IsTeacher = true;
            account.IsAdministrator = true;
            db.RemoveRange(await db.JoinLinks.Where(other => other.AccountId == null).ToListAsync());
        }

        if (account.HasJoined)
        {
            db.RemoveRange(await db.ApiTokens.Where(token => token.AccountId == account.Id).ToListAsync());
            db.RemoveRange(await db.UserLogins.Where(login => login.UserId == account.Id).ToListAsync());
        }

        account.PasswordHash = null;
        account.Entrance = SignInMethod.None;
        account.SecurityStamp = Secrets.New();
        account.LockoutEnd = null;
        account.AccessFailedCount = 0;
        db.Remove(link);
        await accounts.CancelLinks(account);
        return account;
    }

    public static Refusal Spent() =>
        new(404, "This link has been used or has expired. If you have joined, sign in. Otherwise ask your instructor for a new link.");

    private Task<bool> HasAdministrator() => db.Users.AnyAsync(account => account.IsAdministrator);

    private async Task<JoinLink> Find(string secret)
    {
        var link = await db.JoinLinks.FindAsync(Secrets.Hash(secret));
        if (link is null || link.ExpiresAt <= clock.GetCurrentInstant())
        {
            throw Spent();
        }

        var makesFirstAdministrator = link.AccountId is null;
        if (makesFirstAdministrator && await HasAdministrator())
        {
            throw Spent();
        }

        return link;
    }
}
