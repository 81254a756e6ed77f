using System.Globalization;

namespace Grader.Expressions;

/// <summary>
/// Writes numbers the same way on every machine: a decimal point, no grouping, and <c>e</c> for the very large and small.
/// </summary>
public static class Numerals
{
    /// <summary>Significant figures beyond this many are treated as round-off.</summary>
    internal const int ExactFigures = 12;

    /// <summary>All the powers of ten that a double holds exactly.</summary>
    private static readonly double[] PowersOfTen =
    [
        .. Enumerable.Range(0, 23).Select(n => double.Parse($"1e{n}", CultureInfo.InvariantCulture)),
    ];

    /// <summary>To some significant figures, with trailing zeros kept: 2.460.</summary>
    public static string Rounded(double value, int figures) => Write(value, figures, trimZeros: false);

    /// <summary>As short as it can be without changing the number: 0.3, not 0.30000000000000004.</summary>
    public static string Exact(double value) => Write(value, ExactFigures, trimZeros: true);

    /// <summary>To some significant figures.</summary>
    public static double Round(double value, int figures)
    {
        // A fast path: scale by an exact power of ten, round to a whole number, and scale back. Unless the value is near a tie, this gives
        // the same double as formatting and parsing it.
        var shift = figures - 1 - Math.Floor(Math.Log10(Math.Abs(value)));
        if (figures <= ExactFigures && Math.Abs(shift) < PowersOfTen.Length)
        {
            var power = PowersOfTen[(int)Math.Abs(shift)];
            var scaled = shift < 0 ? value / power : value * power;
            var whole = Math.Round(scaled);
            var isFarFromTie = Math.Abs(scaled - whole) < 0.49;
            if (isFarFromTie)
            {
                return shift < 0 ? whole * power : whole / power;
            }
        }

        return double.Parse(Scientific(value, figures), CultureInfo.InvariantCulture);
    }

    /// <summary>Whether the value can be written in so many figures and lose nothing but round-off.</summary>
    public static bool Fits(double value, int figures) => Round(value, figures) == Round(value, ExactFigures);

    /// <summary>The place value of the last digit that is not a zero: 0.01 for 27.54, and 100 for 200.</summary>
    internal static double LastDigitPlace(double value)
    {
        var figures = Enumerable.Range(1, ExactFigures).First(count => Fits(value, count));
        return Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - figures);
    }

    internal static string Superscript(string integer) => string.Concat(integer.Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));

    private static string Scientific(double value, int figures) => value.ToString($"E{figures - 1}", CultureInfo.InvariantCulture);

    private static string Write(double value, int figures, bool trimZeros)
    {
        if (value == 0)
        {
            return "0";
        }

        if (!double.IsFinite(value))
        {
            return value.ToString(CultureInfo.InvariantCulture);
        }

        var pieces = Scientific(Math.Abs(value), figures).Split('E');
        var digits = pieces[0].Replace(".", "", StringComparison.Ordinal);
        var exponent = int.Parse(pieces[1], CultureInfo.InvariantCulture);
        var magnitude = PlacePoint(trimZeros ? digits.TrimEnd('0') : digits, exponent);
        return value < 0 ? "-" + magnitude : magnitude;
    }

    /// <param name="exponent">The power of ten of the first digit.</param>
    private static string PlacePoint(string digits, int exponent) =>
        exponent switch
        {
            < -3 or > 6 => FormattableString.Invariant($"{WithPointAfter(digits, 1)}e{exponent}"),
            < 0 => "0." + new string('0', -exponent - 1) + digits,
            _ => WithPointAfter(digits, exponent + 1),
        };

    private static string WithPointAfter(string digits, int count) =>
        digits.Length > count ? digits.Insert(count, ".") : digits.PadRight(count, '0');
}
