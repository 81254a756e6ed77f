using System.Globalization;
using System.Text.RegularExpressions;

namespace Grader.Expressions.Answers.Text;

/// <summary>Refuses text that is valid as arithmetic, but whose writer may well have meant something else.</summary>
internal static partial class NotationSlips
{
    public const string TenToThe = @"10 ?(?:\^|\*\*)";

    private const string Times = "[*×·xXхХ]";

    /// <summary>Refuses the slips that can occur in the arithmetic of one value.</summary>
    public static void RefuseInArithmetic(string text)
    {
        if (IsRange(text))
        {
            throw UnreadableException.Ambiguous("This could be a range or a subtraction. Give one number.");
        }

        if (HyphenatedFraction().IsMatch(text))
        {
            throw UnreadableException.Ambiguous("This could be a mixed number or a subtraction. Write it as 1 1/2 or as a decimal.");
        }

        if (LostPower().IsMatch(text) || LostTen().IsMatch(text) || MixedExponent().IsMatch(text))
        {
            throw UnclearPower();
        }

        RefuseBareFractionalPower(text);
        if (RaisedPoint().IsMatch(text))
        {
            throw UnreadableException.Ambiguous("The raised dot could be a decimal point or a product. Write . or * instead.");
        }

        if (DivisorWithPower().IsMatch(text))
        {
            throw UnreadableException.Ambiguous("It is not clear whether the power of ten multiplies or divides. Add brackets.");
        }
    }

    /// <summary>
    /// Refuses a dash or a word that may or may not be a minus sign. It takes the whole answer, before its labels are removed.
    /// </summary>
    public static void RefuseUnclearSign(string text)
    {
        if (DashOrMinus().IsMatch(text))
        {
            throw UnreadableException.Ambiguous("It is not clear whether this is negative. Give the number alone, with + or −.");
        }
    }

    /// <summary>Refuses those slips that can also occur in a formula.</summary>
    public static void RefuseInFormula(string text)
    {
        if (ExponentWithTen().IsMatch(text))
        {
            throw UnclearPower();
        }

        RefuseBareFractionalPower(text);
    }

    private static void RefuseBareFractionalPower(string text)
    {
        if (FractionalPower().IsMatch(text))
        {
            throw UnreadableException.Ambiguous("Put brackets around a power that is a fraction, as in 2^(1/2).");
        }
    }

    private static UnreadableException UnclearPower() =>
        UnreadableException.Ambiguous("The power of ten is not clear. Write it as in 2.5*10^-4 or 2.5e-4.");

    private static bool IsRange(string text)
    {
        var range = Range().Match(text);
        return range.Success && ValueOf(range.Groups["from"]) < ValueOf(range.Groups["to"]);
    }

    private static double ValueOf(Group numeral) => double.Parse(numeral.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    // "27-28 kN" and "27 kN - 28 kN".
    [GeneratedRegex(
        @"^(?<from>[0-9]+(?:[.,][0-9]+)?)(?<unit> ?\p{L}+)? ?- ?(?<to>[0-9]+(?:[.,][0-9]+)?)(?(unit)\k<unit>|(?: ?\p{L}[^ ]*)?)$"
    )]
    private static partial Regex Range();

    // "Answer - 2.5", "F:- 2.5" and "negative: 2.5".
    [GeneratedRegex(
        @"(?:\b(?:ans|answer|about|approx|use|say|dia|diameter)\.? ?|:)- |\b(?:minus|negative) ?[:=] ?[0-9.]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DashOrMinus();

    // "1-1/2".
    [GeneratedRegex(@"^[+-]?[0-9]+ ?- ?[0-9]+/[0-9]+")]
    private static partial Regex HyphenatedFraction();

    // Matches a power of ten whose ^ is missing or misplaced, or whose superscript digits became ordinary ones when they were pasted.
    [GeneratedRegex(
        // 2.7x10-4, 2.7×104, 2.7x10e4
        $@"[0-9] ?{Times} ?\(?10(?:\)? ?- ?[0-9]|\+[0-9]|[1-9](?![0-9.,])| ?[eE] ?[+-]?[0-9])"
            // 2.10^4
            + @"|[0-9]\.10 ?\^"
            // 2.7x1^4
            + $@"|[0-9] ?{Times} ?1\^"
            // 2.7x10*4
            + $@"|^[+-]?[1-9][.,][0-9]+ ?{Times} ?10\*-?[0-9](?![0-9.,])"
            // 2.754 10-3
            + @"|[.,][0-9]+ 10(?: ?- ?[0-9]|[1-9](?![0-9]| [0-9]))"
    )]
    private static partial Regex LostPower();

    // Matches a power of ten whose ten is missing, as on a calculator's display.
    [GeneratedRegex(
        @"^[+-]?(?:"
            // 1.2^-3, 1.2^03
            + @"(?!10 ?\^)[0-9.,]+ ?\^ ?\(?(?:-|0[0-9])[0-9]*"
            // 2.754^4
            + @"|[0-9]+[.,][0-9]+ ?\^ ?\(?\+?(?:[3-9]|[1-9][0-9])"
            // 5.2-04
            + @"|[0-9.,]+ ?[+-]0[0-9]"
            // 7.52-4
            + @"|[1-9][.,][0-9]+-[1-9])"
            // A unit may follow.
            + @"\)?(?: ?[\p{L}%].*)?$"
    )]
    private static partial Regex LostTen();

    // Matches a mixture of E notation and a power of ten: 1.2E10-3, 2.754e10^4, 2.754E104, 1.2e^-3, 1.2*e-3, 1.2 EXP -3.
    [GeneratedRegex(
        @"[0-9.] ?[eE] ?(?:\(?10\)? ?[+-] ?[0-9]|[+-]?10[0-9](?![0-9])|[+-]? ?[0-9]+ ?(?:\^|\*\*)|\^ ?\(?[+-]?[0-9])"
            + $@"|[0-9] ?{Times} ?[eE]\^?[+-]?[0-9]"
            + @"|[0-9] ?(?i:exp|ee) ?\(?[+-]?[0-9]"
    )]
    private static partial Regex MixedExponent();

    // Matches 2e10^3 and 2*10-3. The other slips in a power of ten are not refused in a formula, because there E is a modulus and e may
    // be a symbol.
    [GeneratedRegex(@"[0-9]e10(?:\^|[+-][0-9])|[0-9][*×·]10-[0-9]")]
    private static partial Regex ExponentWithTen();

    // Matches a power of 1/2, 1/3 or 1/4 without brackets, as in 2^1/2, unless the base ends in 10.
    [GeneratedRegex(@"\^ ?-?1/[2-4](?![0-9.,])(?<!10 ?\^ ?-?1/.)")]
    private static partial Regex FractionalPower();

    // "27·54".
    [GeneratedRegex(@"(?<![0-9.,])[0-9]+·(?!10 ?\^)[0-9]")]
    private static partial Regex RaisedPoint();

    // "5/2×10^3".
    [GeneratedRegex(@"/ ?[0-9.,]+ ?[×·xX]? ?\(?(?<![0-9.,])" + TenToThe)]
    private static partial Regex DivisorWithPower();
}
