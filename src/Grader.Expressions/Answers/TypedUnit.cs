using System.Globalization;
using System.Text.RegularExpressions;

namespace Grader.Expressions;

/// <summary>Reads a unit as students type it: N/mm2, kN mm^-1, sq. in., pounds per square inch, (kN).</summary>
internal static partial class TypedUnit
{
    private const string Word = @"(?<word>[\p{L}°]+|%|‰|#|""|''?)";

    /// <summary>Reads the unit that starts at <paramref name="at"/> and moves past it. Null if none does.</summary>
    public static Unit? Read(string text, ref int at)
    {
        Unit? unit = null;
        while (true)
        {
            var joint = Joint().Match(text, at);
            var divides = joint.Groups["divides"].Success;
            var next = at + joint.Length;

            // No sign stands between a number and its unit, but for the hyphen of "a 20-mm rod".
            var isHyphen = joint.Value == "-" && at > 0 && char.IsAsciiDigit(text[at - 1]) && next < text.Length && text[next] != '(';
            if (unit is null && joint.Groups["times"].Success && !isHyphen || ReadFactor(text, ref next) is not { } factor)
            {
                return unit;
            }

            unit = Combined(unit, factor, divides ? -1 : 1);
            at = next;
        }
    }

    // A unit that stands alone keeps its name, which is all that tells K from °C.
    private static Unit Combined(Unit? first, Unit second, int power) =>
        first is null && power == 1 ? second : (first ?? Unit.None).Times(second, power) with { Text = "" };

    private static Unit? ReadFactor(string text, ref int at)
    {
        if (at < text.Length && text[at] == '(')
        {
            var inside = at + 1;
            if (Read(text, ref inside) is not { } group || Closing().Match(text, inside) is not { Success: true } closing)
            {
                return null;
            }

            at = inside + closing.Length;
            return Combined(null, group, ReadPower(text, ref at));
        }

        if (Named().Match(text, at) is not { Success: true } match)
        {
            return null;
        }

        var (word, second) = (match.Groups["word"], match.Groups["second"]);
        var joined = second.Success ? UnitWords.FindJoined(word.Value, second.Value) : null;
        var units = joined is null ? UnitWords.Find(word.Value) : [joined];
        if (units.Length == 0)
        {
            return null;
        }

        at = joined is null ? word.Index + word.Length : second.Index + second.Length;
        var power =
            ReadPower(text, ref at)
            * (
                match.Groups["square"].Success ? 2
                : match.Groups["cubic"].Success ? 3
                : 1
            );
        return Combined(units.Length == 2 ? units[0] : null, units[^1], power);
    }

    private static int ReadPower(string text, ref int at)
    {
        var power = Power().Match(text, at);
        at += power.Length;
        return power.Groups["digit"].Success ? int.Parse(power.Groups["digit"].Value, CultureInfo.InvariantCulture)
            : power.Groups["square"].Success ? 2
            : power.Groups["cubic"].Success ? 3
            : 1;
    }

    [GeneratedRegex(
        @"\G ?(?:(?<divides>/|(?<= )1/|per (?!cent\b))|(?<times>[*·×.-]))? ?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Joint();

    [GeneratedRegex(
        @"\G(?:(?<square>square|sq\.?|平方) ?|(?<cubic>cubic|cu\.?) )?" + Word + @"(?:[ _-](?<second>\p{L}+))?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Named();

    // A full stop may end an abbreviation, as in "in.^2".
    [GeneratedRegex(
        @"\G(?:\.(?![\p{L}]))?(?: ?(?:\^|\*\*) ?(?:\( ?(?<digit>[+-]?[0-9]) ?\)|(?<digit>[+-]?[0-9])(?![0-9.,]))|(?<=[\p{L}.])(?<digit>-?[1-4])(?![0-9.,]| ?\p{L}{2}$)| (?<digit>2)$"
            + @"| ?(?<square>squared|sq\b\.?(?! ?\p{L}))| ?(?<cubic>cubed))?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Power();

    [GeneratedRegex(@"\G ?\)")]
    private static partial Regex Closing();
}
