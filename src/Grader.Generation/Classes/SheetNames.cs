using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Grader.Generation;

/// <summary>Turns student ids into file names that stay inside their folder and apart from each other, on any file system.</summary>
internal static partial class SheetNames
{
    /// <summary>An id is its own name where that is safe. Any other gets its safe characters and a hash of the whole.</summary>
    public static Dictionary<string, string> For(IEnumerable<string> ids) =>
        ids.GroupBy(id => id.ToUpperInvariant())
            .SelectMany(alike =>
                alike.Select(id => KeyValuePair.Create(id, (alike.Count() == 1 && Safe().IsMatch(id) ? id : Hashed(id)) + ".pdf"))
            )
            .ToDictionary();

    // No safe id holds a ~, so a hashed name never meets a plain one.
    private static string Hashed(string id) =>
        $"{string.Concat(id.Take(40).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'))}~{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(id)), 0, 8)}";

    // Windows keeps some names for devices, whatever follows the dot.
    [GeneratedRegex(
        @"^(?!(?:con|prn|aux|nul|com[0-9]|lpt[0-9]) *(?:\.|$))[\p{L}\p{Nd}_][\p{L}\p{Nd}_.@+ -]{0,79}\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Safe();
}
