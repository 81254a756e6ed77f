using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems.Labels;

/// <summary>Finds the numbers that are written out in an author's plain text, each with its unit.</summary>
internal static partial class WrittenQuantities
{
    /// <summary>
    /// For each number, the ways to read it. 1,200 may be 1200 or 1.2, as the text does not say which decimal mark it uses.
    /// </summary>
    public static List<Quantity[]> In(string text) => [.. NumberWithUnit().Matches(text).Select(Readings)];

    private static Quantity[] Readings(Match match)
    {
        Effort.Spend(100);
        var digits = match.Groups["digits"].Value.Replace(" ", "", StringComparison.Ordinal);

        // Normalising makes superscripts into ordinary digits.
        var power = match.Groups["power"].Value.Normalize(NormalizationForm.FormKC).Replace('−', '-');
        var exponent = power.Length == 0 ? "" : "e" + power;
        var unit = UnitOf(match.Groups["unit"].Value);
        var withCommaForThousands = digits.Replace(",", "", StringComparison.Ordinal);
        var withDecimalComma = digits.Replace(',', '.');
        var readings = new List<Quantity>();
        foreach (var number in new[] { withCommaForThousands, withDecimalComma })
        {
            if (double.TryParse(number + exponent, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            {
                readings.Add(new Quantity(value, unit));
            }
        }

        return [.. readings];
    }

    private static Unit UnitOf(string written)
    {
        var spelt = written
            .Replace("degrees", "deg", StringComparison.Ordinal)
            .Replace("°", "deg", StringComparison.Ordinal)
            .Replace("²", "^2", StringComparison.Ordinal)
            .Replace("³", "^3", StringComparison.Ordinal)
            .Replace('·', '*');
        try
        {
            return Unit.Parse(spelt);
        }
        catch (ExpressionException)
        {
            // What follows the number is not a unit, only the next word of the sentence.
            return Unit.None;
        }
    }

    /// <summary>Digits that do not continue a name, then perhaps a power of ten as × 10⁻⁶ or e-6, then perhaps a unit.</summary>
    [GeneratedRegex(
        @"(?<![0-9A-Za-z_.,^])(?<digits>[0-9]+(?: [0-9]{3}(?![0-9]))*(?:[.,][0-9]+)*)"
            + @"(?:(?: ?× ?10\^?|e)(?<power>[-−⁻]?[0-9⁰¹²³⁴-⁹]{1,3}))?[ -]?(?<unit>[%°µ/A-Za-z][°/^·²³A-Za-z0-9]*)?"
    )]
    private static partial Regex NumberWithUnit();
}
