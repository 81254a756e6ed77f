using System.Text.Json;
using Grader.Input;
using Microsoft.EntityFrameworkCore;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using NodaTime;

namespace Grader.Courses;

/// <summary>What a browser is given at login, and must still hold at the launch.</summary>
internal sealed record Login(string Issuer, string ClientId, string Nonce, long ExpiresAt);

/// <summary>The two steps by which an LMS proves who has come: the login, and the launch that answers it.</summary>
internal sealed class LaunchCheck(CourseDb db, PlatformKeys keys, IClock clock)
{
    public const string Again = "Go back to your course in the LMS, reload its page, and open the link again.";

    /// <summary>From the login until the person has chosen whatever there is to choose.</summary>
    public static readonly Duration Lifetime = Duration.FromMinutes(30);

    private const string Report = "If it happens again, send this message to GraderService's administrator.";

    private static readonly Duration Skew = Duration.FromMinutes(2);

    /// <param name="clientId">A platform may leave this out, and the deployment too.</param>
    public async Task<(Platform Platform, Login Login)> Begin(string issuer, string clientId, string deployment)
    {
        var all = await db.Set<Platform>().AsNoTracking().Where(platform => platform.Issuer != "").OrderBy(p => p.Id).ToListAsync();
        var fitting = all.FindAll(platform => platform.Issuer == issuer && (clientId == "" || platform.ClientId == clientId));
        var found = fitting.Find(platform => platform.Has(deployment))
            ?? (fitting.DistinctBy(platform => platform.ClientId).Count() == 1 ? fitting[0] : null)
            ?? throw Refusal.Invalid(
                issuer == ""
                    ? "This address is for an LMS to call. Open GraderService from a link in your course."
                    : $"This LMS is not registered here. Ask GraderService's administrator to register the issuer {Fault.Quote(issuer)} with the client id {Fault.Quote(clientId)}."
            );
        return (found, new Login(found.Issuer, found.ClientId, Secrets.New(), (clock.GetCurrentInstant() + Lifetime).ToUnixTimeSeconds()));
    }

    /// <summary>Checks a launch, and uses up its nonce.</summary>
    public async Task<Launch> Accept(Login login, string idToken)
    {
        var (token, claims) = Read(idToken);
        var deployment = claims.Text(LtiNames.Claim + "deployment_id");
        var (platform, _) = await Begin(login.Issuer, login.ClientId, deployment);
        await RequireSignature(platform, token);
        var (now, party) = (clock.GetCurrentInstant().ToUnixTimeSeconds(), claims.Text("azp"));
        double Time(string name) => claims.At(name) is { ValueKind: JsonValueKind.Number } time ? time.GetDouble() : double.NaN;
        var cause =
            claims.Text("iss") != platform.Issuer ? $"The launch names another issuer than the LMS that began it. {Again} {Report}"
            : !token.Audiences.Contains(platform.ClientId) || party != platform.ClientId && (party != "" || token.Audiences.Count() > 1)
                ? $"The launch is meant for another tool: its audience is not the client id {Fault.Quote(platform.ClientId)}. {Again} {Report}"
            : !(Time("exp") + Skew.TotalSeconds > now) || login.ExpiresAt < now ? $"The launch has expired. {Again}"
            : !(Time("iat") - Skew.TotalSeconds < now) || Time("nbf") - Skew.TotalSeconds > now
                ? $"The launch is dated in the future, so the LMS's clock or this service's is wrong. {Again} {Report}"
            : claims.Text("nonce") != login.Nonce
                ? $"The launch does not answer the login that this browser began: its nonce differs. {Again}"
            : null;
        if (cause is not null)
        {
            throw Refusal.Invalid(cause);
        }

        if (!platform.Has(deployment))
        {
            db.Attach(platform).Entity.RefusedDeployment = deployment.Brief(LmsPerson.LongestId);
            await db.TrySave();
            throw Refusal.Forbidden(
                $"This installation in the LMS is not allowed yet. Ask GraderService's administrator to add the deployment id {Fault.Quote(deployment)} to {Fault.Quote(platform.Name)}."
            );
        }

        var launch = Launch.Read(platform, claims);
        db.Add(
            new LaunchRow
            {
                NonceHash = Secrets.Hash(login.Nonce),
                ExpiresAt = Instant.FromUnixTimeSeconds(login.ExpiresAt),
                Json = JsonSerializer.Serialize(launch),
            }
        );
        return await db.TrySave() ? launch : throw Refusal.Invalid($"This launch has been used already. {Again}");
    }

    /// <summary>The launch that was accepted for a login, if it is not finished.</summary>
    public async Task<Launch> Resume(Login login) =>
        await db.Set<LaunchRow>().FindAsync(Secrets.Hash(login.Nonce)) is { Json: { } json } row
        && row.ExpiresAt > clock.GetCurrentInstant()
            ? JsonSerializer.Deserialize<Launch>(json)!
            : throw new Refusal(404, $"This page has expired. {Again}");

    public async Task Finish(Login login)
    {
        (await db.Set<LaunchRow>().FindAsync(Secrets.Hash(login.Nonce)))?.Json = null;
        await db.TrySave();
    }

    private static (JsonWebToken Token, JsonElement Claims) Read(string idToken)
    {
        try
        {
            var token = new JsonWebToken(idToken);
            return (token, JsonElement.Parse(Base64UrlEncoder.DecodeBytes(token.EncodedPayload)));
        }
        catch (Exception error) when (error is ArgumentException or JsonException or FormatException or SecurityTokenException)
        {
            throw Refusal.Invalid($"The LMS sent no launch that can be read. {Again} {Report}");
        }
    }

    // The library checks the signature. The claims are checked above, by the service's clock and each with its own advice.
    private async Task RequireSignature(Platform platform, JsonWebToken token)
    {
        async Task<bool> IsSigned(bool renew)
        {
            var rules = new TokenValidationParameters
            {
                IssuerSigningKeys = await keys.Of(platform, renew),
                ValidAlgorithms = [SecurityAlgorithms.RsaSha256, SecurityAlgorithms.RsaSha384, SecurityAlgorithms.RsaSha512],
                ValidateIssuer = false,
#pragma warning disable CA5404 // As said above.
                ValidateAudience = false,
                ValidateLifetime = false,
#pragma warning restore CA5404
            };
            return (await new JsonWebTokenHandler().ValidateTokenAsync(token, rules)).IsValid;
        }

        try
        {
            if (!await IsSigned(renew: false) && !await IsSigned(renew: true))
            {
                throw Refusal.Invalid($"The launch's signature does not fit any of the LMS's keys. {Again} {Report}");
            }
        }
        catch (LmsTrouble trouble)
        {
            throw new Refusal(
                424,
                $"The LMS's keys could not be fetched, so the launch cannot be checked. {trouble.Message} Try again in a minute. {Report}"
            );
        }
    }
}
