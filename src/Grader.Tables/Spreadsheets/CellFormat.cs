using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;

namespace Grader.Tables.Spreadsheets;

/// <summary>What a cell's format adds to its number: an id's leading zeros, a percent sign or a unit. It never rounds the number.</summary>
internal sealed partial class CellFormat
{
    public const string MadeADate = "was made a date or a time by the spreadsheet. Format it as text, and type it again.";
    private const int LongestCode = 255;

    /// <summary>A spreadsheet keeps 15 figures, so from this size on a number has lost its last digits.</summary>
    private const double TooManyDigits = 1e15;

    public static readonly CellFormat General = new(0, null);

    private readonly NumberFormat? zeroPadding;
    private readonly bool isDate;
    private readonly bool isPercentage;
    private readonly string unit = "";

    /// <param name="id">Identifies a built-in format, which has no code: see ECMA-376, part 1, 18.8.30.</param>
    public CellFormat(uint id, string? code)
    {
        if (string.IsNullOrEmpty(code) || code.Length > LongestCode)
        {
            isDate = id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58);
            isPercentage = id is 9 or 10;
            return;
        }

        var format = new NumberFormat(code);
        var positiveSection = format.FormatString.Split(';')[0];
        var placeholders = Literals().Replace(positiveSection, "");
        var padsWithZeros = OnlyDigitPlaceholders().IsMatch(placeholders) && positiveSection.Count(c => c == '0') > 1;
        isDate = format.IsDateTimeFormat || format.IsTimeSpanFormat;
        isPercentage = placeholders.Contains('%', StringComparison.Ordinal);
        zeroPadding = padsWithZeros ? format : null;
        unit = UnitIn(positiveSection);
    }

    public CellContent Read(double value)
    {
        if (isDate)
        {
            return new CellContent($"a date ({Unformatted(value)})", MadeADate);
        }

        if (isPercentage)
        {
            return new CellContent(Unformatted(100 * value) + "%");
        }

        if (zeroPadding is not null && double.IsInteger(value) && value is >= 0 and < TooManyDigits)
        {
            return new CellContent(zeroPadding.Format(value, CultureInfo.InvariantCulture).Trim());
        }

        return new CellContent(Unformatted(value) + unit);
    }

    private static string UnitIn(string section)
    {
        var ending = TextAfterNumber().Match(section).Value;
        var unquoted = string.Concat(ending.Where(c => c is not ('"' or '\\')));
        var isUnit = unquoted.Any(c => char.IsLetter(c) || c is '°' or '%');
        return isUnit ? unquoted.TrimEnd() : "";
    }

    private static string Unformatted(double value)
    {
        var pattern = Math.Abs(value) < TooManyDigits ? "G15" : "0.0#############E+0";
        var text = value.ToString(pattern, CultureInfo.InvariantCulture);

        // Where the comma is the decimal mark, 127.324 would be read as 127324, so it is written as 127.3240.
        var hasThreeDecimals = text is [.., '.', not 'E', not 'E', _];
        return hasThreeDecimals ? text + "0" : text;
    }

    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[[^\]]*\]
            """
    )]
    private static partial Regex Literals();

    [GeneratedRegex(@"^[-0# ]+$")]
    private static partial Regex OnlyDigitPlaceholders();

    [GeneratedRegex("""(?<=[0#l])(?:"[^"]*"|\\.| )+$""")]
    private static partial Regex TextAfterNumber();
}
