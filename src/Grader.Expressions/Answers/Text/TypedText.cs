using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Grader.Expressions.Answers.Text;

/// <summary>Converts the many ways of typing the same signs, digits and powers to one standard form.</summary>
internal static partial class TypedText
{
    public const char ArabicDecimalMark = '٫';

    private const string LatinLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

    // Each character of SuperscriptsAndSubscripts stands for the character at the same index in PlainCharacters.
    private const string SuperscriptsAndSubscripts = Superscripts + "₀₁₂₃₄₅₆₇₈₉/";
    private const string PlainCharacters = "0123456789-+" + "0123456789/";

    // Unicode's own compatibility forms are not used: they turn 10³ into 103 and 1½ into 11⁄2, and need ICU on the machine.
    private static readonly Dictionary<int, string> Ligatures = new()
    {
        ['¼'] = " 1/4",
        ['½'] = " 1/2",
        ['¾'] = " 3/4",
        ['⅓'] = " 1/3",
        ['⅔'] = " 2/3",
        ['⅕'] = " 1/5",
        ['⅖'] = " 2/5",
        ['⅗'] = " 3/5",
        ['⅘'] = " 4/5",
        ['⅙'] = " 1/6",
        ['⅚'] = " 5/6",
        ['⅐'] = " 1/7",
        ['⅛'] = " 1/8",
        ['⅜'] = " 3/8",
        ['⅝'] = " 5/8",
        ['⅞'] = " 7/8",
        ['⅑'] = " 1/9",
        ['⅒'] = " 1/10",
        ['℃'] = "°C",
        ['℉'] = "°F",
        ['\u212A'] = "K",
        ['µ'] = "μ",
        ['ϵ'] = "ε",
        ['ℓ'] = "l",
        ['ℎ'] = "h",
        ['㎚'] = "nm",
        ['㎛'] = "μm",
        ['㎜'] = "mm",
        ['㎝'] = "cm",
        ['㎞'] = "km",
        ['㎟'] = "mm²",
        ['㎠'] = "cm²",
        ['㎡'] = "m²",
        ['㎣'] = "mm³",
        ['㎤'] = "cm³",
        ['㎥'] = "m³",
        ['㎩'] = "Pa",
        ['㎪'] = "kPa",
        ['㎫'] = "MPa",
        ['㎬'] = "GPa",
        ['㎏'] = "kg",
        ['㎭'] = "rad",
        ['…'] = "...",
    };

    public static string Normalise(string typed)
    {
        if (PersianSlash().IsMatch(typed))
        {
            throw UnreadableException.Ambiguous(
                "Between Persian digits, / could be a decimal mark or a division. Write the decimal mark as ٫ or a point."
            );
        }

        var text = BoundFraction().Replace(typed, "($0)");
        text = string.Concat(text.EnumerateRunes().Select(PlainRune));
        text = WithMinusSign(text);
        text = WithPlainUnits(text);
        text = WithPlainFractionsAndPowers(text);
        text = TypedLatex.ToPlain(text);
        return Spaces().Replace(text, " ").Trim();
    }

    /// <summary>Replaces "minus", "negative" or "(-)" before a number with a minus sign.</summary>
    public static string WithMinusSign(string text) => SpeltSign().Replace(text, "-");

    private static string WithPlainUnits(string text)
    {
        text = RaisedZero().Replace(text, "°");
        text = Degrees().Replace(text, degrees => degrees.Groups["fahrenheit"].Success ? " °F" : " °C");
        text = text.Replace("p.s.i", "psi", StringComparison.OrdinalIgnoreCase);
        return NoUnitSign().Replace(text, " unitless");
    }

    private static string WithPlainFractionsAndPowers(string text)
    {
        text = BuiltFraction().Replace(text, fraction => " " + WithPlainDigits(fraction.Value));
        text = SuperscriptRun().Replace(text, power => $"^({WithPlainDigits(power.Value)})");
        return HtmlPower().Replace(text, "^($1)");
    }

    private static string WithPlainDigits(string digits) =>
        string.Concat(digits.Select(c => PlainCharacters[SuperscriptsAndSubscripts.IndexOf(c, StringComparison.Ordinal)]));

    private static string PlainRune(Rune rune) =>
        Rune.GetUnicodeCategory(rune) switch
        {
            UnicodeCategory.Format => "",
            UnicodeCategory.DecimalDigitNumber => Rune.GetNumericValue(rune).ToString(CultureInfo.InvariantCulture),
            UnicodeCategory.DashPunctuation => "-",
            _ when Rune.IsWhiteSpace(rune) => " ",
            _ => PlainSign(rune) ?? PlainLetter(rune)?.ToString() ?? rune.ToString(),
        };

    private static string? PlainSign(Rune rune) =>
        rune.Value switch
        {
            '−' or '˗' or '➖' or 'ー' => "-",
            '⋅' or '∙' or '•' or '・' => "·",
            '✕' or '✖' or '⨯' or '⨉' or '∗' => "×",
            '÷' or '⁄' or '∕' => "/",
            '’' or '‘' or '′' or '´' or 'ʼ' or '٬' => "'",
            '“' or '”' or '„' or '″' or '«' or '»' => "\"",
            'º' or '˚' or '∘' => "°",
            '。' => ".",
            '،' => ",",
            '٪' => "%",
            'ˆ' => "^",
            '≈' or '≃' or '≅' or '≒' => "=",
            '∼' => "~",
            '⩾' or '≧' => "≥",
            '⩽' or '≦' => "≤",
            '【' => "[",
            '】' => "]",
            '\uFE0F' => "",
            _ => Ligatures.GetValueOrDefault(rune.Value),
        };

    // Full-width forms, and the bold and italic letters of equation editors: Latin, then Greek capitals, then small Greek.
    private static char? PlainLetter(Rune rune) =>
        rune.Value switch
        {
            >= 0xFF01 and <= 0xFF5E => (char)('!' + rune.Value - 0xFF01),
            >= 0x1D400 and <= 0x1D6A3 => LatinLetters[(rune.Value - 0x1D400) % LatinLetters.Length],
            >= 0x1D6E2 and <= 0x1D6FA => (char)('Α' + rune.Value - 0x1D6E2),
            >= 0x1D6FC and <= 0x1D714 => (char)('α' + rune.Value - 0x1D6FC),
            _ => null,
        };

    // Matches a fraction character that needs brackets. If it were simply replaced by 1/2, then 60/½, √½ and ½² would change their
    // meaning.
    [GeneratedRegex(@"(?<=[/÷∕^√] ?)[¼½¾⅐-⅞]|(?<![0-9] ?)[¼½¾⅐-⅞](?=[²³^])")]
    private static partial Regex BoundFraction();

    // Matches a superscript zero that stands for a degree sign. Phone keyboards offer it beside the degree sign, and no one raises a
    // number to the power 0, except for the ten in 2.5×10⁰.
    [GeneratedRegex(@"(?<=[0-9/] ?)(?<!(?:[*×·xX(] ?|[0-9] )10\)?)⁰(?![" + Superscripts + "])")]
    private static partial Regex RaisedZero();

    // A fraction made of raised and lowered digits: ³/₁₆.
    [GeneratedRegex(@"[⁰¹²³⁴-⁹]+/[₀-₉]+")]
    private static partial Regex BuiltFraction();

    [GeneratedRegex("[" + Superscripts + "]+")]
    private static partial Regex SuperscriptRun();

    [GeneratedRegex("[۰-۹]/[۰-۹]")]
    private static partial Regex PersianSlash();

    [GeneratedRegex(@"(?:\b(?:minus|negative)|\(-\)) ?(?=[0-9.])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SpeltSign();

    // 50oC, 50 C°, and °С with a Cyrillic letter.
    [GeneratedRegex(@"(?<=[0-9/] ?)(?:o(?:C|(?<fahrenheit>F))|(?:C|(?<fahrenheit>F))°|° ?С)(?!\p{L})")]
    private static partial Regex Degrees();

    // Matches the [-] of "0.002 [-]", which means that there is no unit. "(-)" is not matched, because it could be a minus sign.
    [GeneratedRegex(@"(?<=[0-9]) ?\[-\] *$")]
    private static partial Regex NoUnitSign();

    [GeneratedRegex("<sup>([^<]*)</sup>")]
    private static partial Regex HtmlPower();

    [GeneratedRegex(" {2,}")]
    private static partial Regex Spaces();
}
