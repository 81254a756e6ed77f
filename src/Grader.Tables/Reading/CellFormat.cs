using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;

namespace Grader.Tables;

/// <summary>What a cell's format adds to its number: an id's leading zeros, a percent sign or a unit. It never rounds the number.</summary>
internal sealed partial class CellFormat
{
    public const string MadeADate = "was made a date or a time by the spreadsheet. Format it as text, and type it again.";
    private const int LongestCode = 255;

    public static readonly CellFormat General = new(0, null);

    private readonly NumberFormat? padding;
    private readonly bool date;
    private readonly bool percent;
    private readonly string unit;

    /// <param name="id">Those that have no code are built in: ECMA-376, part 1, 18.8.30.</param>
    public CellFormat(uint id, string? code)
    {
        var format = code is { Length: > 0 and <= LongestCode } ? new NumberFormat(code) : null;
        var positive = format?.FormatString.Split(';')[0] ?? "";
        var digits = Literals().Replace(positive, "");
        date = format is null
            ? id is >= 14 and <= 22 or >= 27 and <= 36 or >= 45 and <= 47 or >= 50 and <= 58
            : format.IsDateTimeFormat || format.IsTimeSpanFormat;
        percent = format is null ? id is 9 or 10 : digits.Contains('%', StringComparison.Ordinal);
        padding = Padded().IsMatch(digits) && positive.Count(c => c == '0') > 1 ? format : null;
        unit = string.Concat(Ending().Match(positive).Value.Where(c => c is not ('"' or '\\')));
        unit = unit.Any(c => char.IsLetter(c) || c is '°' or '%') ? unit.TrimEnd() : "";
    }

    public (string Text, string? Damage) Read(double value) =>
        date ? ($"a date ({Plain(value)})", (string?)MadeADate)
        : percent ? (Plain(100 * value) + "%", null)
        : padding is not null && double.IsInteger(value) && value is >= 0 and < 1e15
            ? (padding.Format(value, CultureInfo.InvariantCulture).Trim(), null)
        : (Plain(value) + unit, null);

    // A spreadsheet keeps 15 figures. Where the comma is the decimal mark 127.324 is thousands, so it is given as 127.3240.
    private static string Plain(double value) =>
        value.ToString(Math.Abs(value) < 1e15 ? "G15" : "0.0#############E+0", CultureInfo.InvariantCulture) is var text
        && text is [.., '.', not 'E', not 'E', _]
            ? text + "0"
            : text;

    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[[^\]]*\]
            """
    )]
    private static partial Regex Literals();

    [GeneratedRegex(@"^[-0# ]+$")]
    private static partial Regex Padded();

    [GeneratedRegex("""(?<=[0#l])(?:"[^"]*"|\\.| )+$""")]
    private static partial Regex Ending();
}
