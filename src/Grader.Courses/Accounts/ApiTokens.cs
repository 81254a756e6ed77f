using Grader.Courses.Data;
using Grader.Courses.Messages;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Accounts;

/// <summary>An API token as it is listed, without its secret.</summary>
internal sealed record TokenView(Guid Id, string Name, DateTimeOffset CreatedAt);

/// <summary>An API token that has just been made.</summary>
/// <param name="Token">Shown this once: only its hash is kept.</param>
internal sealed record NewToken(Guid Id, string Token);

/// <summary>Makes, lists and revokes the caller's API tokens.</summary>
internal sealed class ApiTokens(CourseDb db, Caller caller, IClock clock)
{
    public async Task<NewToken> Issue(string? name)
    {
        var secret = "grader_" + Secrets.New();
        var token = new ApiToken
        {
            AccountId = caller.AccountId,
            Name = Refusal.RequireOneLine(name, "the token a name"),
            Hash = Secrets.Hash(secret),
            CreatedAt = clock.GetCurrentInstant(),
        };
        db.ApiTokens.Add(token);
        await db.SaveChangesAsync();
        return new NewToken(token.Id, secret);
    }

    public async Task<List<TokenView>> List()
    {
        var tokens = await db.ApiTokens.Where(token => token.AccountId == caller.AccountId).OrderBy(token => token.CreatedAt).ToListAsync();
        return tokens.ConvertAll(token => new TokenView(token.Id, token.Name, token.CreatedAt.ToDateTimeOffset()));
    }

    public async Task Revoke(Guid id)
    {
        var token = await db.ApiTokens.FirstOrDefaultAsync(token => token.Id == id && token.AccountId == caller.AccountId);
        if (token is null)
        {
            throw Refusal.NotFound();
        }

        db.Remove(token);
        await db.SaveOrRefuse();
    }

    public Task<Guid?> OwnerOf(string secret) => db.Compiled.TokenOwner(db, Secrets.Hash(secret));
}
