using System.Text.RegularExpressions;

namespace Grader.Expressions;

/// <summary>Spells out the units that engineers shorten, where there is no doubt: k for kips, and kg and t for their weights.</summary>
internal static partial class TradeUnits
{
    private const string Joint = @"(?: ?[/*·.-] ?| per | )(?:sq\.? ?|square )?";
    private const string Customary = @"(?i:in|inch|inches|ft|foot|feet)(?!\p{L})";
    private const string Square = @" ?(?:\^ ?\(?2\)?|\*\*2|2|squared)";

    /// <param name="asked">The part's unit, which the student sees beside the box.</param>
    public static string SpellOut(string text, Unit asked)
    {
        if (!asked.Dimension.HasTemperature)
        {
            text = KipsWithLength().Replace(text, "kip");
            text = LoneK().Replace(text, k => SpellOutLoneK(k, asked));
        }

        // A part in kg/m² does mean the mass.
        if (!asked.Text.Split('*', '/').Any(symbol => UnitTable.Symbols.GetValueOrDefault(symbol)?.Dimension == Dimension.Mass))
        {
            text = Weight().Replace(text, weight => weight.Groups["kilogram"].Success ? "kgf" : "tf");
        }

        return text;
    }

    // Beside kN or mm, "27 k" is as likely to be 27 thousand, or kN cut short.
    private static string SpellOutLoneK(Match k, Unit asked)
    {
        if (UnitTable.IsCustomary(asked))
        {
            return "kip";
        }

        var cause = $"'{k.Value}' alone could be kips or a prefix. Write the whole unit.";
        throw new UnreadableException("wrong-dimension", cause);
    }

    [GeneratedRegex(@"(?<![\p{L}°])[kK](?=" + Joint + Customary + @")|(?<=(?<!\p{L})" + Customary + @"\.? ?[/*·. -] ?)[kK](?!\p{L})")]
    private static partial Regex KipsWithLength();

    // "k N" and "k-Pa" are prefixes that have come loose.
    [GeneratedRegex(@"(?<=(?:^|[0-9)])[ (-]*)[kK](?!\p{L}|[ _-](?!or )\p{L})")]
    private static partial Regex LoneK();

    [GeneratedRegex(
        @"(?<!\p{L})(?:(?<kilogram>kgs?|kilograms?)|t|tons?|tonnes?)"
            + @"(?=(?: ?/ ?| per )(?:(?:[cm]?m|meter)"
            + Square
            + @"|(?:sq\.? ?|square )(?:[cm]?m|(?:centi|milli)?met(?:er|re))|cm$)| ?[*·.-] ?cm$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Weight();
}
