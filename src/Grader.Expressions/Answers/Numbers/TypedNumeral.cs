using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Expressions.Answers.Text;
using Grader.Input;

namespace Grader.Expressions.Answers.Numbers;

/// <summary>
/// Reads one number: 27.54, 27 540, 2,754e4 or 1 1/2. It decides which of the points, commas, spaces and apostrophes among
/// the digits is the decimal mark.
/// </summary>
internal static partial class TypedNumeral
{
    /// <summary>Digits and their separators. A space belongs only where it can group digits.</summary>
    private const string Digits =
        // The first digits: grouped by spaces, or plain, or none before a decimal mark.
        @"(?:[0-9]{1,3}(?:(?: [0-9]{2})* [0-9]{3}(?![0-9/]))+|[0-9]+|(?=[.,٫][0-9]))"
        // More digits, each time after a separator.
        + @"(?:[.,٫'_][0-9]+)*"
        // Decimals that are grouped by spaces, or a closing point.
        + @"(?:(?<=[.,][0-9]{3})(?: [0-9]{3}(?![0-9]))*(?: [0-9]{1,2}(?![0-9/^]))?|\.(?![0-9.]))?";

    /// <summary>Digits, with any exponent: 27 540, 2,754e4.</summary>
    public const string Pattern = "(?<digits>" + Digits + @")(?: ?[eE] ?(?:(?<exponent>(?:[+-] ?)?[0-9]+)|\((?<exponent>[+-]?[0-9]+)\)))?";

    /// <summary>A whole number and a fraction: 1 1/2.</summary>
    public const string MixedPattern = "([0-9]+) ([0-9]{1,2}) ?/ ?([0-9]+)(?![0-9.,^])";

    /// <param name="numeral">A match of <see cref="Pattern"/>.</param>
    /// <param name="isBeforePowerOfTen">Whether something such as ×10^4 follows it.</param>
    public static double ValueOf(Match numeral, DecimalMark mark, bool isBeforePowerOfTen)
    {
        var exponent = numeral.Groups["exponent"];
        var isScientific = exponent.Success || isBeforePowerOfTen;
        var value = ValueOfDigits(numeral.Groups["digits"].Value, mark, isScientific);
        return exponent.Success && double.IsFinite(value) ? WithExponent(value, exponent.Value) : value;
    }

    /// <param name="mixed">A match of <see cref="MixedPattern"/>.</param>
    public static double ValueOfMixed(Match mixed)
    {
        var whole = double.Parse(mixed.Groups[1].Value, CultureInfo.InvariantCulture);
        var numerator = double.Parse(mixed.Groups[2].Value, CultureInfo.InvariantCulture);
        var denominator = double.Parse(mixed.Groups[3].Value, CultureInfo.InvariantCulture);
        if (numerator >= denominator)
        {
            throw UnreadableException.Ambiguous("This is not a mixed number, such as 1 1/2. Give one number.");
        }

        return whole + numerator / denominator;
    }

    private static double WithExponent(double value, string exponent)
    {
        var power = exponent.Replace(" ", "", StringComparison.Ordinal);
        return double.Parse(FormattableString.Invariant($"{value:F30}e{power}"), CultureInfo.InvariantCulture);
    }

    /// <param name="isScientific">Whether a power of ten follows. Calculators write those with a point in every country.</param>
    private static double ValueOfDigits(string numeral, DecimalMark mark, bool isScientific)
    {
        var digits = numeral.TrimEnd('.');
        var markAt = DecimalMarkAt(digits, isScientific ? MarkBeforePower(digits, mark) : mark);
        var whole = markAt < 0 ? digits : digits[..markAt];
        var fraction = markAt < 0 ? "" : digits[(markAt + 1)..].Replace(" ", "", StringComparison.Ordinal);
        var isWholeValid = whole.All(char.IsAsciiDigit) || Grouped().IsMatch(whole);
        if (!isWholeValid || !fraction.All(char.IsAsciiDigit))
        {
            throw UnreadableException.NotANumber(
                $"{Fault.Quote(numeral)} is not a number: check its decimal mark and the grouping of its digits."
            );
        }

        var ungrouped = string.Concat(whole.Where(char.IsAsciiDigit));
        return double.Parse($"0{ungrouped}.{fraction}", CultureInfo.InvariantCulture);
    }

    // Hardly anyone groups thousands before a power of ten. So a point there is a decimal mark in every class, and 2,754e4 is refused as
    // ambiguous, not read as 2754e4, in a class that writes a decimal point.
    private static DecimalMark MarkBeforePower(string digits, DecimalMark mark)
    {
        if (digits.Contains('.', StringComparison.Ordinal))
        {
            return DecimalMark.Point;
        }

        return mark == DecimalMark.Point ? DecimalMark.Unstated : mark;
    }

    /// <returns>−1 if there is no decimal mark.</returns>
    private static int DecimalMarkAt(string digits, DecimalMark mark)
    {
        var last = digits.LastIndexOfAny(['.', ',', TypedText.ArabicDecimalMark]);
        if (last < 0)
        {
            return -1;
        }

        var isRepeated = digits.IndexOf(digits[last], StringComparison.Ordinal) < last;
        if (isRepeated)
        {
            return -1;
        }

        if (!DecimalsOrThousands().IsMatch(digits))
        {
            return last;
        }

        return (digits[last], mark) switch
        {
            (',', DecimalMark.Unstated) => throw UnreadableException.Ambiguous(
                $"{Fault.Quote(digits)} could mean {digits.Replace(',', '.')} or {digits.Remove(last, 1)}. Write it as one of those."
            ),
            (',', DecimalMark.Point) or ('.', DecimalMark.Comma) => -1,
            _ => last,
        };
    }

    // 27,540 and 27.540.
    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex DecimalsOrThousands();

    // Thousands, or the Indian lakhs and crores, with one separator throughout.
    [GeneratedRegex(@"^[1-9][0-9]{0,2}([., '_])(?:[0-9]{3}\1)*[0-9]{3}$|^[1-9][0-9]?([., '_])(?:[0-9]{2}\2)+[0-9]{3}$")]
    private static partial Regex Grouped();
}
