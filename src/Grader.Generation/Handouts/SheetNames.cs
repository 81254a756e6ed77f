using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Grader.Generation.Handouts;

/// <summary>Turns student ids into file names that stay inside their folder and apart from each other, on any file system.</summary>
internal static partial class SheetNames
{
    private const int MostCharactersKept = 40;
    private const int BytesOfHash = 8;

    /// <summary>
    /// The file name for each id. A safe id is used as it is. Any other is reduced to its safe characters, with a hash of the whole id
    /// added.
    /// </summary>
    public static Dictionary<string, string> For(IEnumerable<string> ids)
    {
        var names = new Dictionary<string, string>();
        foreach (var sameButForCase in ids.GroupBy(id => id.ToUpperInvariant()))
        {
            var isUnique = sameButForCase.Count() == 1;
            foreach (var id in sameButForCase)
            {
                var name = isUnique && Safe().IsMatch(id) ? id : HashedName(id);
                names.Add(id, name + ".pdf");
            }
        }

        return names;
    }

    // No safe id contains a ~, so a hashed name never equals a plain one.
    private static string HashedName(string id)
    {
        var readable = string.Concat(id.Take(MostCharactersKept).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(id));
        return $"{readable}~{Convert.ToHexStringLower(hash, 0, BytesOfHash)}";
    }

    // Names such as "con" and "nul" are not safe: Windows reserves them for devices, whatever the extension.
    [GeneratedRegex(
        @"^(?!(?:con|prn|aux|nul|com[0-9]|lpt[0-9]) *(?:\.|$))[\p{L}\p{Nd}_][\p{L}\p{Nd}_.@+ -]{0,79}\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Safe();
}
