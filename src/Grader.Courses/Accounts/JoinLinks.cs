using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

internal sealed record Invitation(string Login, string Link);

/// <summary>One-time links, by which people join and by which they get back in.</summary>
internal sealed class JoinLinks(CourseDb db, AccountBook accounts, UserManager<Account> users, IClock clock)
{
    public const int DaysValid = 30;

    /// <summary>Makes a link. The caller must be entitled to it, and saves it.</summary>
    /// <param name="account">Null for the link that makes the first administrator.</param>
    public Invitation Add(Account? account, string origin)
    {
        var secret =
            account?.Entrance != Entrance.Lms ? Secrets.New() : throw Refusal.Invalid("This person signs in only through the LMS.");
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
    public async Task<string?> ForFirstAdministrator(string origin) =>
        await db.Users.AnyAsync(account => account.IsAdministrator) ? null : (await Saved(Add(null, origin))).Link;

    /// <summary>For an administrator: a link for any account, or for a new teacher's.</summary>
    public async Task<Invitation> ByAdministrator(string? login, bool makeTeacher, string origin)
    {
        await accounts.RequireAdministrator();
        var account = makeTeacher
            ? await accounts.Promote(login, administrator: false)
            : await accounts.Find(login ?? "") ?? throw Refusal.Invalid("No account has that address.");
        return await Saved(Add(account, origin));
    }

    public async Task<Invitation> Saved(Invitation invitation)
    {
        await db.SaveChangesAsync();
        return invitation;
    }

    /// <summary>Whose link it is, without using it up; null if it makes the first administrator.</summary>
    public async Task<Account?> Peek(string secret) => (await Find(secret)).AccountId is { } id ? await db.Users.FindAsync(id) : null;

    /// <summary>Sets the password by a link.</summary>
    /// <param name="email">Used only for the first administrator.</param>
    public async Task<Account> Redeem(string secret, string? email, string password)
    {
        var account = await Spend(secret, email);
        foreach (var validator in users.PasswordValidators)
        {
            AccountBook.Check(await validator.ValidateAsync(users, account, password));
        }

        account.PasswordHash = users.PasswordHasher.HashPassword(account, password);
        return await db.TrySave() ? account : throw Spent();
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
            (account.IsTeacher, account.IsAdministrator) = (true, true);
            db.RemoveRange(await db.JoinLinks.Where(other => other.AccountId == null).ToListAsync());
        }

        if (account.HasJoined)
        {
            db.RemoveRange(await db.ApiTokens.Where(token => token.AccountId == account.Id).ToListAsync());
            db.RemoveRange(await db.UserLogins.Where(login => login.UserId == account.Id).ToListAsync());
        }

        (account.PasswordHash, account.Entrance) = (null, Entrance.None);
        (account.SecurityStamp, account.LockoutEnd, account.AccessFailedCount) = (Secrets.New(), null, 0);
        db.Remove(link);
        await accounts.CancelLinks(account);
        return account;
    }

    public static Refusal Spent() =>
        new(404, "This link has been used or has expired. If you have joined, sign in. Otherwise ask your instructor for a new link.");

    private async Task<JoinLink> Find(string secret) =>
        await db.JoinLinks.FindAsync(Secrets.Hash(secret)) is { } link
        && link.ExpiresAt > clock.GetCurrentInstant()
        && (link.AccountId is not null || !await db.Users.AnyAsync(account => account.IsAdministrator))
            ? link
            : throw Spent();
}
