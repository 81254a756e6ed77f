using System.Globalization;
using Grader.Expressions;

namespace Grader.Problems;

/// <summary>Prints quantities as a textbook does, with a class's decimal mark: −1.5 mm², 12×10⁻⁶ /°C.</summary>
public sealed class Typography(DecimalMark mark)
{
    /// <summary>The number of significant figures to which a computed value is written.</summary>
    internal const int ResultFigures = 4;

    internal DecimalMark Mark => mark;

    /// <summary>LaTeX for between the items of a list of numbers.</summary>
    internal string Separator => mark == DecimalMark.Comma ? @";\ " : @",\ ";

    /// <summary>A quantity as text, rounded to <paramref name="figures"/> significant figures unless that is null.</summary>
    public string Text(Quantity quantity, int? figures = null)
    {
        var (digits, power) = DigitsAndPowerOfTen(quantity.Value, figures);
        var number = digits.Replace('-', '−').Replace('.', mark == DecimalMark.Comma ? ',' : '.');
        if (power is not null)
        {
            number += "×10" + Numerals.Superscript(power);
        }

        var unit = quantity.Unit.Symbol;
        return FollowsWithoutSpace(unit) ? number + unit : $"{number}\u00A0{unit}";
    }

    /// <summary>A quantity as LaTeX, rounded to <paramref name="figures"/> significant figures unless that is null.</summary>
    internal string Latex(Quantity quantity, int? figures = null)
    {
        var (digits, power) = DigitsAndPowerOfTen(quantity.Value, figures);
        var number = digits.Replace(".", mark == DecimalMark.Comma ? "{,}" : ".", StringComparison.Ordinal);
        if (power is not null)
        {
            number += $@"\times 10^{{{power}}}";
        }

        var unit = string.Concat(quantity.Unit.Symbol.Select(UnitCharacterAsLatex));
        return FollowsWithoutSpace(quantity.Unit.Symbol) ? number + unit : $@"{number}\,\mathrm{{{unit}}}";
    }

    private static bool FollowsWithoutSpace(string unitSymbol) => unitSymbol is "" or "°";

    private static string UnitCharacterAsLatex(char character) =>
        character switch
        {
            '°' => @"{}^\circ ",
            'µ' or 'μ' => @"\mu ",
            '·' => @"{\cdot}",
            '%' => @"\%",
            '⁻' => "{}^{-}",
            _ when IsSuperscriptDigit(character) => FormattableString.Invariant($"{{}}^{char.GetNumericValue(character)}"),
            _ => character.ToString(),
        };

    private static bool IsSuperscriptDigit(char character) => char.IsNumber(character) && !char.IsAsciiDigit(character);

    /// <summary>The power is null for a number that is written without one.</summary>
    private static (string Digits, string? Power) DigitsAndPowerOfTen(double value, int? figures)
    {
        var numeral = figures is null ? Numerals.Exact(value) : Numerals.Rounded(value, figures.Value);
        if (numeral.Split('e') is not [var digits, var power])
        {
            return (numeral, null);
        }

        if (figures is not null)
        {
            return (digits, power);
        }

        var exponent = int.Parse(power, CultureInfo.InvariantCulture);
        switch (exponent)
        {
            case -4:
                return (value.ToString("0.################", CultureInfo.InvariantCulture), null);
            case -5:
                // Engineers tabulate small constants in millionths, so an exact 1.2e-5 is written 12×10⁻⁶.
                return (Numerals.Exact(value * 1e6), "-6");
            case > 0:
                var multipleOfThree = exponent / 3 * 3;
                return (Numerals.Exact(value / Math.Pow(10, multipleOfThree)), $"{multipleOfThree}");
            default:
                return (digits, power);
        }
    }
}
