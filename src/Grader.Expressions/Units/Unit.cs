using System.Text.RegularExpressions;
using Grader.Expressions.Units;

namespace Grader.Expressions;

/// <summary>A unit of measure, such as <c>kN/mm</c>.</summary>
public sealed partial record Unit
{
    internal Unit(string text, double factor, Dimension dimension, int anglePower = 0)
    {
        Text = text;
        Factor = factor;
        Dimension = dimension;
        AnglePower = anglePower;
    }

    /// <summary>The unit of a pure number.</summary>
    public static Unit None { get; } = new("", 1, Dimension.None);

    /// <summary>As a template writes it.</summary>
    public string Text { get; internal init; }

    /// <summary>One of this unit, in SI.</summary>
    public double Factor { get; }

    public Dimension Dimension { get; }

    /// <summary>As it is printed: mm², °C, kN·m.</summary>
    public string Symbol
    {
        get
        {
            var symbol = Power().Replace(Text, power => Numerals.Superscript(power.Groups[1].Value));
            symbol = MicroPrefix().Replace(symbol, "µ");
            return symbol
                .Replace("degC", "°C", StringComparison.Ordinal)
                .Replace("degF", "°F", StringComparison.Ordinal)
                .Replace("deg", "°", StringComparison.Ordinal)
                .Replace('*', '·');
        }
    }

    /// <summary>
    /// The power of angle in the unit. Angles have no dimension, so this is what keeps an angle from being taken for a strain.
    /// </summary>
    internal int AnglePower { get; }

    /// <summary>What a quantity in this unit is called, with its article: "a force".</summary>
    internal string Describe() => Dimension == Dimension.None && AnglePower == 1 ? "an angle" : Dimension.ToString();

    /// <summary>Reads a unit as templates write it. The empty text is a pure number.</summary>
    /// <exception cref="ExpressionException">It is not a unit.</exception>
    public static Unit Parse(string text) => UnitParser.Parse(text);

    /// <summary>This unit times a power of another. The text is left to the caller.</summary>
    internal Unit Times(Unit other, int power)
    {
        var factor = power < 0 ? Factor / Math.Pow(other.Factor, -power) : Factor * Math.Pow(other.Factor, power);
        var raised = other.Dimension.Pow(power) ?? throw new ExpressionException("the power of a unit is too large.");
        return new Unit(Text, factor, Dimension * raised, AnglePower + power * other.AnglePower);
    }

    public override string ToString() => Text;

    [GeneratedRegex(@"\^\(?(-?\d+)\)?")]
    private static partial Regex Power();

    [GeneratedRegex(@"\bu(?=m\b)")]
    private static partial Regex MicroPrefix();
}
