using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Microsoft.EntityFrameworkCore;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using NodaTime;

namespace Grader.Courses.Lti.Protocol;

/// <summary>
/// The service's signing keys. Platforms cache them, so a new key is published before it is first used, and an old key stays published for
/// a while after its last use.
/// </summary>
internal sealed class ToolKeys(CourseDb db, AccountDirectory accounts, IClock clock)
{
    /// <summary>How long a key is published before it is used.</summary>
    private static readonly Duration Notice = Duration.FromHours(1);
    private static readonly Duration Lifetime = Duration.FromMinutes(5);

    /// <summary>Moodle refuses a token dated even a second after its own clock, and Canvas one that is over five minutes old.</summary>
    private static readonly Duration Backdating = Duration.FromMinutes(1);

    /// <summary>The public keys, as a JSON Web Key Set. Canvas refuses a key without the "alg" and "use" fields.</summary>
    public async Task<JsonObject> Published()
    {
        var keys = new JsonArray();
        foreach (var key in await InForce())
        {
            using var rsa = Open(key);
            var jwk = Public(rsa);
            keys.Add(
                new JsonObject
                {
                    ["kty"] = jwk.Kty,
                    ["kid"] = jwk.Kid,
                    ["alg"] = SecurityAlgorithms.RsaSha256,
                    ["use"] = "sig",
                    ["n"] = jwk.N,
                    ["e"] = jwk.E,
                }
            );
        }

        return new JsonObject { ["keys"] = keys };
    }

    /// <summary>Signs the claims as good for five minutes.</summary>
    public async Task<string> Sign(JsonObject claims)
    {
        var keys = await InForce();
        var now = clock.GetCurrentInstant();
        claims["iat"] = (now - Backdating).ToUnixTimeSeconds();
        claims["exp"] = (now + Lifetime).ToUnixTimeSeconds();
        using var rsa = Open(keys.FindLast(key => key.CreatedAt + Notice <= now) ?? keys[0]);

        // The library would otherwise keep the key after it is disposed of here.
        var signer = new RsaSecurityKey(rsa)
        {
            KeyId = Public(rsa).Kid,
            CryptoProviderFactory = new() { CacheSignatureProviders = false },
        };
        var handler = new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false };
        return handler.CreateToken(claims.ToJsonString(), new SigningCredentials(signer, SecurityAlgorithms.RsaSha256));
    }

    public async Task Rotate()
    {
        await accounts.RequireAdministrator();
        var keys = await InForce();
        await Add(keys[^1].Number + 1);
    }

    private static RSA Open(ToolKey key)
    {
        var rsa = RSA.Create();
        rsa.ImportPkcs8PrivateKey(key.PrivateKey, out _);
        return rsa;
    }

    private static JsonWebKey Public(RSA rsa)
    {
        var jwk = JsonWebKeyConverter.ConvertFromRSASecurityKey(new RsaSecurityKey(rsa.ExportParameters(includePrivateParameters: false)));
        jwk.Kid = Base64UrlEncoder.Encode(jwk.ComputeJwkThumbprint());
        return jwk;
    }

    /// <summary>Oldest first.</summary>
    private async Task<List<ToolKey>> InForce()
    {
        var keys = await db.Set<ToolKey>().AsNoTracking().OrderBy(key => key.Number).ToListAsync();
        if (keys.Count == 0)
        {
            await Add(1);
            return await InForce();
        }

        // A key comes into use one Notice period after it is made. After a second such period, all older keys are withdrawn.
        var now = clock.GetCurrentInstant();
        var established = keys.FindLastIndex(key => key.CreatedAt + 2 * Notice <= now);
        return keys[Math.Max(0, established)..];
    }

    private async Task Add(int number)
    {
        using var rsa = RSA.Create(2048);
        await using var own = db.Another();
        own.Add(
            new ToolKey
            {
                Number = number,
                PrivateKey = rsa.ExportPkcs8PrivateKey(),
                CreatedAt = clock.GetCurrentInstant(),
            }
        );
        await own.TrySave();
    }
}
