using System.Text.RegularExpressions;

namespace Grader.Expressions.Answers.Numbers;

/// <summary>Rewrites a value that is given in a unit and its subdivision as arithmetic in one unit.</summary>
internal static partial class MixedUnits
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static string ToArithmetic(string text)
    {
        text = DegreesAndMinutes().Replace(text, DecimalDegrees);
        return FeetAndInches().Replace(text, "(12*(${feet})+(${inches})) in");
    }

    private static string DecimalDegrees(Match angle)
    {
        var seconds = angle.Groups["seconds"].Success ? angle.Groups["seconds"].Value : "0";
        return $"({angle.Groups["degrees"]}+{angle.Groups["minutes"]}/60+{seconds}/3600) deg";
    }

    // 5'-3" and "5 ft 3 1/2 in".
    [GeneratedRegex(
        @"(?<![0-9.,])(?<feet>[0-9]+)[ -]?(?:'|ft\.?|feet|foot)(?: ?- ?| |, )?(?<inches>[0-9][0-9./ ]*?)[ -]?(?:""|''|inches|inch|in\.?)$",
        AnyCase
    )]
    private static partial Regex FeetAndInches();

    // 36°52'12" and "36 deg 52 min".
    [GeneratedRegex(
        @"(?<![0-9.,])(?<degrees>[0-9]+) ?(?:°|deg(?:rees?)?) ?(?<minutes>[0-5]?[0-9](?:[.,][0-9]+)?) ?(?:'(?!')|min(?:utes?)?\b)"
            + @"(?: ?(?<seconds>[0-5]?[0-9](?:[.,][0-9]+)?) ?(?:""|''|sec(?:onds?)?\b))?",
        AnyCase
    )]
    private static partial Regex DegreesAndMinutes();
}
