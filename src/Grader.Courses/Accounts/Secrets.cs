using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Grader.Courses.Accounts;

/// <summary>
/// Makes and hashes the secrets of tokens and links. A secret is 256 random bits, so a plain hash is enough to stop someone with a copy of
/// the database from recovering it.
/// </summary>
internal static class Secrets
{
    public static string New() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
