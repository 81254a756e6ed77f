using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Grader.Tests.Courses.Lti;

/// <summary>RS256 straight from RFC 7515, so that the platform shares no library with the service.</summary>
internal static class Jwt
{
    public static string Sign(JsonObject claims, RSA key, string kid, string algorithm = "RS256")
    {
        var signed = $"{Part(new JsonObject { ["alg"] = algorithm, ["typ"] = "JWT", ["kid"] = kid })}.{Part(claims)}";
        var signature = algorithm switch
        {
            "RS256" => key.SignData(Encoding.ASCII.GetBytes(signed), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1),
            "HS256" => HMACSHA256.HashData(key.ExportSubjectPublicKeyInfo(), Encoding.ASCII.GetBytes(signed)),
            _ => [],
        };
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }

    public static string KidOf(string token) => (string)Read(token.Split('.')[0])["kid"]!;

    /// <returns>Its claims, or null if no key of the set that has an alg and a use signed it.</returns>
    public static JsonObject? Verify(string token, JsonNode keySet)
    {
        var parts = token.Split('.');
        var jwk = keySet["keys"]!.AsArray().FirstOrDefault(key => (string?)key!["kid"] == KidOf(token));
        if (jwk is null || (string?)jwk["alg"] != "RS256" || (string?)jwk["use"] != "sig")
        {
            return null;
        }

        byte[] Bytes(string name) => Base64Url.DecodeFromChars((string)jwk[name]!);
        using var key = RSA.Create(new RSAParameters { Modulus = Bytes("n"), Exponent = Bytes("e") });
        var signed = Encoding.ASCII.GetBytes($"{parts[0]}.{parts[1]}");
        return key.VerifyData(signed, Base64Url.DecodeFromChars(parts[2]), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)
            ? Read(parts[1])
            : null;
    }

    public static object Jwk(RSA key, string kid) =>
        new
        {
            kty = "RSA",
            kid,
            alg = "RS256",
            use = "sig",
            n = Base64Url.EncodeToString(key.ExportParameters(false).Modulus),
            e = Base64Url.EncodeToString(key.ExportParameters(false).Exponent),
        };

    private static string Part(JsonObject json) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(json.ToJsonString()));

    private static JsonObject Read(string part) => JsonNode.Parse(Base64Url.DecodeFromChars(part))!.AsObject();
}
