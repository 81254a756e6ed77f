using System.Globalization;
using Grader.Expressions;

namespace Grader.Problems;

/// <summary>Prints quantities as a textbook does, with a class's decimal mark: −1.5 mm², 12×10⁻⁶ /°C.</summary>
public sealed class Typography(DecimalMark mark)
{
    /// <summary>A computed value is written to so many significant figures.</summary>
    internal const int ResultFigures = 4;

    internal DecimalMark Mark => mark;

    /// <summary>LaTeX for between the items of a list of numbers.</summary>
    internal string Separator => mark == DecimalMark.Comma ? @";\ " : @",\ ";

    /// <summary>With all its figures, or rounded to so many.</summary>
    public string Text(Quantity quantity, int? figures = null)
    {
        var (digits, power) = Split(quantity.Value, figures);
        var number =
            digits.Replace('-', '−').Replace('.', mark == DecimalMark.Comma ? ',' : '.')
            + (power is null ? "" : "×10" + Numerals.Superscript(power));
        return quantity.Unit.Symbol is "" or "°" ? number + quantity.Unit.Symbol : $"{number}\u00A0{quantity.Unit.Symbol}";
    }

    internal string Latex(Quantity quantity, int? figures = null)
    {
        var (digits, power) = Split(quantity.Value, figures);
        var unit = string.Concat(
            quantity.Unit.Symbol.Select(c =>
                c switch
                {
                    '°' => @"{}^\circ ",
                    'µ' or 'μ' => @"\mu ",
                    '·' => @"{\cdot}",
                    '%' => @"\%",
                    '⁻' => "{}^{-}",
                    _ => char.IsNumber(c) && !char.IsAsciiDigit(c)
                        ? FormattableString.Invariant($"{{}}^{char.GetNumericValue(c)}")
                        : c.ToString(),
                }
            )
        );
        return digits.Replace(".", mark == DecimalMark.Comma ? "{,}" : ".", StringComparison.Ordinal)
            + (power is null ? "" : $@"\times 10^{{{power}}}")
            + (quantity.Unit.Symbol is "" or "°" ? unit : $@"\,\mathrm{{{unit}}}");
    }

    // Engineers tabulate small constants in millionths, so an exact 1.2e-5 is written 12×10⁻⁶.
    private static (string Digits, string? Power) Split(double value, int? figures)
    {
        if ((figures is { } count ? Numerals.Rounded(value, count) : Numerals.Exact(value)).Split('e') is not [var digits, var power])
        {
            return (figures is null ? Numerals.Exact(value) : Numerals.Rounded(value, figures.Value), null);
        }

        var exponent = int.Parse(power, CultureInfo.InvariantCulture);
        return figures is not null
            ? (digits, power)
            : exponent switch
            {
                -4 => (value.ToString("0.################", CultureInfo.InvariantCulture), null),
                -5 => (Numerals.Exact(value * 1e6), "-6"),
                > 0 => (Numerals.Exact(value / Math.Pow(10, exponent / 3 * 3)), $"{exponent / 3 * 3}"),
                _ => (digits, power),
            };
    }
}
