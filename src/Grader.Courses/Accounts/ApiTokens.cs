using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

internal sealed record TokenView(Guid Id, string Name, DateTimeOffset CreatedAt);

/// <param name="Token">Shown this once: only its hash is kept.</param>
internal sealed record NewToken(Guid Id, string Token);

internal sealed class ApiTokens(CourseDb db, Caller caller, IClock clock)
{
    public async Task<NewToken> Issue(string? name)
    {
        var secret = "grader_" + Secrets.New();
        var token = new ApiToken
        {
            AccountId = caller.AccountId,
            Name = Refusal.Line(name, "the token a name"),
            Hash = Secrets.Hash(secret),
            CreatedAt = clock.GetCurrentInstant(),
        };
        db.ApiTokens.Add(token);
        await db.SaveChangesAsync();
        return new NewToken(token.Id, secret);
    }

    public async Task<List<TokenView>> List() =>
        (await db.ApiTokens.Where(token => token.AccountId == caller.AccountId).OrderBy(token => token.CreatedAt).ToListAsync()).ConvertAll(
            token => new TokenView(token.Id, token.Name, token.CreatedAt.ToDateTimeOffset())
        );

    public async Task Revoke(Guid id)
    {
        db.Remove(
            await db.ApiTokens.FirstOrDefaultAsync(token => token.Id == id && token.AccountId == caller.AccountId)
                ?? throw Refusal.NotFound()
        );
        await db.SaveOrRefuse();
    }

    public Task<Guid?> OwnerOf(string secret) => db.Hot.TokenOwner(db, Secrets.Hash(secret));
}
