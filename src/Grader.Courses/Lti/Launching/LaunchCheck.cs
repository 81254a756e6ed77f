using System.Text.Json;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Messages;
using Grader.Input;
using Microsoft.EntityFrameworkCore;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using NodaTime;

namespace Grader.Courses.Lti.Launching;

/// <summary>What a browser is given at login, and must still hold at the launch.</summary>
internal sealed record LtiLogin(string Issuer, string ClientId, string Nonce, long ExpiresAt);

/// <summary>The two steps by which an LMS proves who has come: the login, and the launch that answers it.</summary>
internal sealed class LaunchCheck(CourseDb db, PlatformKeys keys, IClock clock)
{
    public const string Again = "Go back to your course in the LMS, reload its page, and open the link again.";

    /// <summary>
    /// How long a person has from the login to finish the launch, including any choices that they must make on its pages.
    /// </summary>
    public static readonly Duration Lifetime = Duration.FromMinutes(30);

    private const string Report = "If it happens again, send this message to GraderService's administrator.";

    /// <summary>How far the LMS's clock may differ from the service's.</summary>
    private static readonly Duration Skew = Duration.FromMinutes(2);

    /// <summary>Finds the platform that a login request names, and makes a login with a new nonce.</summary>
    /// <param name="clientId">Empty if the platform left it out. The deployment may be empty too.</param>
    public async Task<(Platform Platform, LtiLogin Login)> Begin(string issuer, string clientId, string deployment)
    {
        var all = await db.Set<Platform>().AsNoTracking().Where(platform => platform.Issuer != "").OrderBy(p => p.Id).ToListAsync();
        var candidates = all.FindAll(platform => platform.Issuer == issuer && (clientId == "" || platform.ClientId == clientId));
        var found = candidates.Find(platform => platform.ListsDeployment(deployment));
        if (found is null && candidates.DistinctBy(platform => platform.ClientId).Count() == 1)
        {
            found = candidates[0];
        }

        if (found is null)
        {
            throw NotRegistered(issuer, clientId);
        }

        var expiresAt = clock.GetCurrentInstant() + Lifetime;
        return (found, new LtiLogin(found.Issuer, found.ClientId, Nonce: Secrets.New(), expiresAt.ToUnixTimeSeconds()));
    }

    /// <summary>Checks a launch, and uses up its nonce.</summary>
    public async Task<Launch> Accept(LtiLogin login, string idToken)
    {
        var (token, claims) = Read(idToken);
        var deployment = claims.Text(LtiNames.Claim + "deployment_id");
        var (platform, _) = await Begin(login.Issuer, login.ClientId, deployment);
        await RequireSignature(platform, token);
        RequireParties(platform, token, claims);
        RequireCurrent(login, claims);
        if (claims.Text("nonce") != login.Nonce)
        {
            throw Refusal.Invalid($"The launch does not answer the login that this browser began: its nonce differs. {Again}");
        }

        if (!platform.ListsDeployment(deployment))
        {
            db.Attach(platform);
            platform.RefusedDeployment = deployment.Brief(LmsPerson.LongestId);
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
        if (!await db.TrySave())
        {
            throw Refusal.Invalid($"This launch has been used already. {Again}");
        }

        return launch;
    }

    /// <summary>The launch that was accepted for a login, if it is not finished.</summary>
    public async Task<Launch> Resume(LtiLogin login)
    {
        var row = await db.Set<LaunchRow>().FindAsync(Secrets.Hash(login.Nonce));
        if (row?.Json is null || row.ExpiresAt <= clock.GetCurrentInstant())
        {
            throw new Refusal(404, $"This page has expired. {Again}");
        }

        return JsonSerializer.Deserialize<Launch>(row.Json)!;
    }

    public async Task Finish(LtiLogin login)
    {
        var row = await db.Set<LaunchRow>().FindAsync(Secrets.Hash(login.Nonce));
        row?.Json = null;
        await db.TrySave();
    }

    private static Refusal NotRegistered(string issuer, string clientId)
    {
        if (issuer == "")
        {
            return Refusal.Invalid("This address is for an LMS to call. Open GraderService from a link in your course.");
        }

        return Refusal.Invalid(
            $"This LMS is not registered here. Ask GraderService's administrator to register the issuer {Fault.Quote(issuer)} with the client id {Fault.Quote(clientId)}."
        );
    }

    /// <summary>Checks that the launch is from this platform, and for this tool.</summary>
    private static void RequireParties(Platform platform, JsonWebToken token, JsonElement claims)
    {
        if (claims.Text("iss") != platform.Issuer)
        {
            throw Refusal.Invalid($"The launch names another issuer than the LMS that began it. {Again} {Report}");
        }

        // The authorised party may be left out only if there is a single audience.
        var party = claims.Text("azp");
        var isAuthorised = party == platform.ClientId || (party == "" && token.Audiences.Count() <= 1);
        if (!token.Audiences.Contains(platform.ClientId) || !isAuthorised)
        {
            throw Refusal.Invalid(
                $"The launch is meant for another tool: its audience is not the client id {Fault.Quote(platform.ClientId)}. {Again} {Report}"
            );
        }
    }

    private static double? SecondsIn(JsonElement claim) => claim.ValueKind == JsonValueKind.Number ? claim.GetDouble() : null;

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

    // The claims exp (expiry) and iat (issued at) are required: a missing one fails its comparison. The claim nbf (not before) is optional.
    private void RequireCurrent(LtiLogin login, JsonElement claims)
    {
        var now = clock.GetCurrentInstant().ToUnixTimeSeconds();
        var isUnexpired = SecondsIn(claims.At("exp")) + Skew.TotalSeconds > now;
        if (!isUnexpired || login.ExpiresAt < now)
        {
            throw Refusal.Invalid($"The launch has expired. {Again}");
        }

        var hasBeenIssued = SecondsIn(claims.At("iat")) - Skew.TotalSeconds < now;
        var isTooEarly = SecondsIn(claims.At("nbf")) - Skew.TotalSeconds > now;
        if (!hasBeenIssued || isTooEarly)
        {
            throw Refusal.Invalid($"The launch is dated in the future, so the LMS's clock or this service's is wrong. {Again} {Report}");
        }
    }

    // The library checks only the signature. RequireParties and RequireCurrent check the claims, so that the service's own clock is
    // used and each refusal gives its own advice.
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
            var result = await new JsonWebTokenHandler().ValidateTokenAsync(token, rules);
            return result.IsValid;
        }

        try
        {
            if (!await IsSigned(renew: false) && !await IsSigned(renew: true))
            {
                throw Refusal.Invalid($"The launch's signature does not fit any of the LMS's keys. {Again} {Report}");
            }
        }
        catch (LmsException trouble)
        {
            throw new Refusal(
                424,
                $"The LMS's keys could not be fetched, so the launch cannot be checked. {trouble.Message} Try again in a minute. {Report}"
            );
        }
    }
}
