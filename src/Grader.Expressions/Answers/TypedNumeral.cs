using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Expressions;

/// <summary>Decides which of the points, commas, spaces and apostrophes among some digits is the decimal mark.</summary>
internal static partial class TypedNumeral
{
    /// <summary>Digits and their separators. A space belongs only where it can group digits.</summary>
    public const string Pattern =
        @"(?:[0-9]{1,3}(?:(?: [0-9]{2})* [0-9]{3}(?![0-9/]))+|[0-9]+|(?=[.,٫][0-9]))"
        + @"(?:[.,٫'_][0-9]+)*(?:(?<=[.,][0-9]{3})(?: [0-9]{3}(?![0-9]))*(?: [0-9]{1,2}(?![0-9/^]))?|\.(?![0-9.]))?";

    /// <param name="scientific">Whether a power of ten follows. Calculators write those with a point in every country.</param>
    public static double Read(string numeral, DecimalMark mark, bool scientific)
    {
        var digits = numeral.TrimEnd('.');
        var at = DecimalMarkAt(digits, scientific ? MarkBeforePower(digits, mark) : mark);
        var (whole, fraction) = at < 0 ? (digits, "") : (digits[..at], digits[(at + 1)..].Replace(" ", "", StringComparison.Ordinal));
        if (!(whole.All(char.IsAsciiDigit) || Grouped().IsMatch(whole)) || !fraction.All(char.IsAsciiDigit))
        {
            throw UnreadableException.NotANumber(
                $"{Fault.Quote(numeral)} is not a number: check its decimal mark and the grouping of its digits."
            );
        }

        return double.Parse($"0{string.Concat(whole.Where(char.IsAsciiDigit))}.{fraction}", CultureInfo.InvariantCulture);
    }

    // Hardly anyone groups the thousands before a power of ten, so the class's mark does not make 2,754e4 into 2754e4.
    private static DecimalMark MarkBeforePower(string digits, DecimalMark mark)
    {
        if (digits.Contains('.', StringComparison.Ordinal))
        {
            return DecimalMark.Point;
        }

        return mark == DecimalMark.Point ? DecimalMark.Unstated : mark;
    }

    private static int DecimalMarkAt(string digits, DecimalMark mark)
    {
        var last = digits.LastIndexOfAny(['.', ',', TypedText.ArabicDecimalMark]);
        if (last < 0 || digits.IndexOf(digits[last], StringComparison.Ordinal) < last)
        {
            return -1;
        }

        if (!EitherWay().IsMatch(digits))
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

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    // Thousands, or the Indian lakhs and crores, with one separator throughout.
    [GeneratedRegex(@"^[1-9][0-9]{0,2}([., '_])(?:[0-9]{3}\1)*[0-9]{3}$|^[1-9][0-9]?([., '_])(?:[0-9]{2}\2)+[0-9]{3}$")]
    private static partial Regex Grouped();
}
