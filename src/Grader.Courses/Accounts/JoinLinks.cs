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

    /// <summary>Makes a link. The caller must be entitled to it, and saves it.</summary>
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

    /// <summary>Null once there is an administrator.</summary>
    public async Task<string?> ForFirstAdministrator(string origin)
    {
        if (await HasAdministrator())
        {
            return null;
        }

        var invitation = await Saved(Add(account: null, origin));
        return invitation.Link;
    }

    /// <summary>For an administrator: a link for any account, or for a new teacher's.</summary>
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

    /// <summary>Whose link it is, without using it up; null if it makes the first administrator.</summary>
    public async Task<Account?> Peek(string secret)
    {
        var link = await Find(secret);
        return link.AccountId is null ? null : await db.Users.FindAsync(link.AccountId.Value);
    }

    /// <summary>Sets the password by a link.</summary>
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
    /// Ends a link, and every other way into its account: links, sign-ins, password and, if it had joined, API tokens. The caller
    /// gives it a new one and saves, which fails if the link has been deleted meanwhile, so the link works once.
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
