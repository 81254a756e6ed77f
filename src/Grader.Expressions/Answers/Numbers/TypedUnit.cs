using System.Globalization;
using System.Text.RegularExpressions;

namespace Grader.Expressions.Answers.Numbers;

/// <summary>Reads a unit as students type it: N/mm2, kN mm^-1, sq. in., pounds per square inch, (kN).</summary>
internal static partial class TypedUnit
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Word = @"(?<word>[\p{L}°]+|%|‰|#|""|''?)";

    /// <summary>The unit that a whole text names; null if it names none.</summary>
    public static Unit? ReadWhole(string text)
    {
        var end = 0;
        var unit = Read(text, ref end);
        return end == text.Length ? unit : null;
    }

    /// <summary>Reads the unit that starts at <paramref name="at"/> and moves past it. Null if none does.</summary>
    public static Unit? Read(string text, ref int at)
    {
        Unit? unit = null;
        while (true)
        {
            var separator = Separator().Match(text, at);

            // A multiplication sign cannot stand between a number and its unit. The exception is the hyphen in "a 20-mm rod".
            var startsWithTimes = unit is null && separator.Groups["times"].Success;
            if (startsWithTimes && !IsHyphenAfterNumber(text, separator))
            {
                return null;
            }

            var next = at + separator.Length;
            if (ReadFactor(text, ref next) is not { } factor)
            {
                return unit;
            }

            var power = separator.Groups["divides"].Success ? -1 : 1;
            unit = Combined(unit, factor, power);
            at = next;
        }
    }

    private static bool IsHyphenAfterNumber(string text, Match separator)
    {
        var at = separator.Index;
        var followsDigit = at > 0 && char.IsAsciiDigit(text[at - 1]);
        var precedesWord = at + 1 < text.Length && text[at + 1] != '(';
        return separator.Value == "-" && followsDigit && precedesWord;
    }

    // A single unit keeps its name, because only the name distinguishes K from °C. A product of units has no name.
    private static Unit Combined(Unit? first, Unit second, int power)
    {
        if (first is null && power == 1)
        {
            return second;
        }

        var product = (first ?? Unit.None).Times(second, power);
        return product with { Text = "" };
    }

    private static Unit? ReadFactor(string text, ref int at)
    {
        var isBracketed = at < text.Length && text[at] == '(';
        return isBracketed ? ReadBracketed(text, ref at) : ReadNamed(text, ref at);
    }

    private static Unit? ReadBracketed(string text, ref int at)
    {
        var inside = at + 1;
        if (Read(text, ref inside) is not { } unit)
        {
            return null;
        }

        var closing = ClosingBracket().Match(text, inside);
        if (!closing.Success)
        {
            return null;
        }

        at = inside + closing.Length;
        return Combined(first: null, unit, ReadPower(text, ref at));
    }

    private static Unit? ReadNamed(string text, ref int at)
    {
        var match = UnitName().Match(text, at);
        if (!match.Success)
        {
            return null;
        }

        var word = match.Groups["word"];
        var second = match.Groups["second"];
        var joined = second.Success ? UnitWords.FindJoined(word.Value, second.Value) : null;
        var units = joined is null ? UnitWords.Find(word.Value) : [joined];
        if (units.Length == 0)
        {
            return null;
        }

        var lastWord = joined is null ? word : second;
        at = lastWord.Index + lastWord.Length;
        var power = ReadPower(text, ref at) * PowerInWords(match);

        // Of two units that are run together, as in kNm2, the power belongs to the second.
        var leading = units.Length == 2 ? units[0] : null;
        return Combined(leading, units[^1], power);
    }

    private static int ReadPower(string text, ref int at)
    {
        var power = Power().Match(text, at);
        at += power.Length;
        var digit = power.Groups["digit"];
        return digit.Success ? int.Parse(digit.Value, CultureInfo.InvariantCulture) : PowerInWords(power);
    }

    private static int PowerInWords(Match match)
    {
        if (match.Groups["square"].Success)
        {
            return 2;
        }

        return match.Groups["cubic"].Success ? 3 : 1;
    }

    // What may stand before a factor: a sign, "per", a space or nothing.
    [GeneratedRegex(@"\G ?(?:(?<divides>/|(?<= )1/|per (?!cent\b))|(?<times>[*·×.-]))? ?", AnyCase)]
    private static partial Regex Separator();

    // Matches a word, with any "square" or "cubic" before it. The next word is captured too, because the two may name one unit, as in
    // "kilo newtons".
    [GeneratedRegex(@"\G(?:(?<square>square|sq\.?|平方) ?|(?<cubic>cubic|cu\.?) )?" + Word + @"(?:[ _-](?<second>\p{L}+))?", AnyCase)]
    private static partial Regex UnitName();

    [GeneratedRegex(
        // A full stop may end an abbreviation, as in "in.^2".
        @"\G(?:\.(?![\p{L}]))?"
            // mm^2, mm**2, mm^(-1)
            + @"(?: ?(?:\^|\*\*) ?(?:\( ?(?<digit>[+-]?[0-9]) ?\)|(?<digit>[+-]?[0-9])(?![0-9.,]))"
            // mm2, mm-1, and "mm 2" at the very end
            + @"|(?<=[\p{L}.])(?<digit>-?[1-4])(?![0-9.,]| ?\p{L}{2}$)| (?<digit>2)$"
            // mm squared, mm sq., mm cubed
            + @"| ?(?<square>squared|sq\b\.?(?! ?\p{L}))| ?(?<cubic>cubed))?",
        AnyCase
    )]
    private static partial Regex Power();

    [GeneratedRegex(@"\G ?\)")]
    private static partial Regex ClosingBracket();
}
