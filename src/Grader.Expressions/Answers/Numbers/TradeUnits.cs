using System.Text.RegularExpressions;
using Grader.Expressions.Units;

namespace Grader.Expressions.Answers.Numbers;

/// <summary>Spells out the units that engineers shorten, where there is no doubt: k for kips, and kg and t for their weights.</summary>
internal static partial class TradeUnits
{
    private const string UnitSeparator = @"(?: ?[/*·.-] ?| per | )(?:sq\.? ?|square )?";
    private const string InchOrFoot = @"(?i:in|inch|inches|ft|foot|feet)(?!\p{L})";
    private const string Squared = @" ?(?:\^ ?\(?2\)?|\*\*2|2|squared)";

    /// <param name="asked">The part's unit, which the student sees beside the box.</param>
    public static string SpellOut(string text, Unit asked)
    {
        if (!asked.Dimension.HasTemperature)
        {
            text = KipsWithLength().Replace(text, "kip");
            text = LoneK().Replace(text, k => SpellOutLoneK(k, asked));
        }

        // If the part's own unit has a mass in it, such as kg/m², then kg and t mean masses and are left alone.
        if (!asked.Text.Split('*', '/').Any(IsUnitOfMass))
        {
            text = Weight().Replace(text, weight => weight.Groups["kilogram"].Success ? "kgf" : "tf");
        }

        return text;
    }

    private static bool IsUnitOfMass(string symbol) => UnitTable.Symbols.GetValueOrDefault(symbol)?.Dimension == Dimension.Mass;

    // If the part's unit is metric, such as kN or mm, "27 k" is as likely to mean 27 thousand or 27 kN as 27 kips.
    private static string SpellOutLoneK(Match k, Unit asked)
    {
        if (UnitTable.IsCustomary(asked))
        {
            return "kip";
        }

        throw UnreadableException.WrongDimension($"'{k.Value}' alone could be kips or a prefix. Write the whole unit.");
    }

    // The k of "k/ft", "k-in" and "ft-k".
    [GeneratedRegex(
        @"(?<![\p{L}°])[kK](?=" + UnitSeparator + InchOrFoot + @")|(?<=(?<!\p{L})" + InchOrFoot + @"\.? ?[/*·. -] ?)[kK](?!\p{L})"
    )]
    private static partial Regex KipsWithLength();

    // The k of "27 k". Not that of "k N" or "k-Pa", which is a prefix that has come loose.
    [GeneratedRegex(@"(?<=(?:^|[0-9)])[ (-]*)[kK](?!\p{L}|[ _-](?!or )\p{L})")]
    private static partial Regex LoneK();

    // The kg or t of "kg/cm2", "t per square meter", "kg/cm" and "kg·cm".
    [GeneratedRegex(
        @"(?<!\p{L})(?:(?<kilogram>kgs?|kilograms?)|t|tons?|tonnes?)"
            + @"(?=(?: ?/ ?| per )(?:(?:[cm]?m|meter)"
            + Squared
            + @"|(?:sq\.? ?|square )(?:[cm]?m|(?:centi|milli)?met(?:er|re))|cm$)| ?[*·.-] ?cm$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Weight();
}
