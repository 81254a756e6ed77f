using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Input;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Accounts;

/// <summary>Someone as an OpenID provider knows them.</summary>
/// <param name="IsVerified">Whether the provider vouches for the address.</param>
internal sealed record SignOnIdentity(string Issuer, string Subject, string Email, bool IsVerified);

/// <summary>Finds the account of someone whom the university's provider has signed in. It makes none: rosters and administrators do.</summary>
internal sealed class SingleSignOn(CourseDb db, AccountDirectory accounts, JoinLinks links)
{
    private const string AskForLink =
        "Ask your instructor for a join link, and open that: it connects this sign-in to your place in the course.";

    /// <summary>
    /// Finds the account by e-mail address at the first sign-in, and by the provider's own id after that. So a later change of address has
    /// no effect.
    /// </summary>
    public async Task<Account> Find(SignOnIdentity person)
    {
        if (await db.UserLogins.FindAsync(person.Issuer, person.Subject) is { } login)
        {
            return await db.Users.SingleAsync(account => account.Id == login.UserId);
        }

        if (!person.IsVerified || !AccountDirectory.IsEmail(person.Email))
        {
            throw Refusal.Forbidden(
                $"Your sign-in did not come with a verified e-mail address, so it cannot be matched with an account. {AskForLink}"
            );
        }

        var account = await accounts.Find(person.Email);
        if (account is null)
        {
            throw Refusal.Forbidden(
                $"No course here has {Fault.Quote(person.Email)} in it, but you may be listed under another address. {AskForLink}"
            );
        }

        if (await db.UserLogins.AnyAsync(other => other.UserId == account.Id && other.LoginProvider == person.Issuer))
        {
            throw Refusal.Forbidden(
                $"The account of {Fault.Quote(person.Email)} belongs to another sign-in, which had this address before. {AskForLink}"
            );
        }

        Connect(account, person);
        await accounts.CancelLinks(account);
        await db.SaveOrRefuse();
        return account;
    }

    /// <summary>Uses up a join link, and connects this sign-in to the link's account instead of setting a password.</summary>
    /// <param name="email">Used only for the first administrator.</param>
    public async Task<Account> Join(SignOnIdentity person, string secret, string? email)
    {
        var account = await links.Spend(secret, email);
        var login = await db.UserLogins.FindAsync(person.Issuer, person.Subject);
        if (login is not null && login.UserId != account.Id)
        {
            throw Refusal.Conflict(
                "Your sign-in already opens another account here. Ask your instructor to put that account's address on the roster."
            );
        }

        // Spend has marked the account's single sign-on logins for deletion. Add this login, or cancel its deletion if it exists.
        if (login is null)
        {
            Connect(account, person);
        }
        else
        {
            db.Entry(login).State = EntityState.Unchanged;
            account.Entrance = SignInMethod.SingleSignOn;
        }

        if (!await db.TrySave())
        {
            throw JoinLinks.Spent();
        }

        return account;
    }

    private void Connect(Account account, SignOnIdentity person)
    {
        account.Entrance = SignInMethod.SingleSignOn;
        db.Add(
            new IdentityUserLogin<Guid>
            {
                LoginProvider = person.Issuer,
                ProviderKey = person.Subject,
                UserId = account.Id,
            }
        );
    }
}
