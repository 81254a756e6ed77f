using System.Text.RegularExpressions;

namespace Grader.Expressions;

/// <summary>What an answer's words say of its sign. Each is 1, −1, or 0 if they say nothing.</summary>
/// <param name="Stretch">Tension or elongation, against compression or shortening.</param>
/// <param name="Direction">Right or up, against left or down.</param>
/// <param name="Turn">Counter-clockwise, against clockwise.</param>
internal readonly partial record struct TypedSense(int Stretch, int Direction, int Turn)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Word = @"(?:in )?(?:(?<plus>tension|tensile|tens\.?)|(?<minus>compression|compressive|compr?\.?))";
    private const string Before = @"(?<=[0-9][^=:]*)(?:, ?)?\(? ?(?<!\p{L})";

    /// <summary>Removes the words from the text.</summary>
    public static TypedSense Take(ref string text, Unit unit)
    {
        if (unit.Dimension == Dimension.Length && unit.Text != "in" && InchOrIn().IsMatch(text))
        {
            throw UnreadableException.Ambiguous("The word 'in' could be inches. Give the unit, and the sign.");
        }

        // After a temperature, C is Celsius.
        var stretch = Take(ref text, Change()) + (unit.Dimension.HasTemperature ? 0 : Take(ref text, Tension()));
        return new TypedSense(Math.Sign(stretch), Take(ref text, Way()), Take(ref text, Turning()));
    }

    /// <param name="signed">Whether the number was typed with a + or a −.</param>
    public double Apply(double value, bool signed, Sense part)
    {
        var (sign, rule) = part switch
        {
            Sense.AlongAxis => (Direction, "Right and up are positive."),
            Sense.Turning => (Turn, "Counter-clockwise is positive."),
            _ => (Stretch, "Tension and elongation are positive."),
        };
        if (part == Sense.Magnitude || value == 0 || sign == 0 && (this == default || signed))
        {
            return value;
        }

        // Tension in a bar says nothing of which way a wall pushes on it, nor an arrow of whether the bar is stretched.
        return sign == 0 ? throw UnreadableException.Ambiguous($"Those words do not settle the sign here. Give it as + or −. {rule}")
            : (signed || value < 0) && Math.Sign(value) != sign
                ? throw UnreadableException.Ambiguous($"The sign says one thing and the words say the other. {rule}")
            : sign * Math.Abs(value);
    }

    private static int Take(ref string text, Regex words)
    {
        var signs = words.Matches(text).Select(match => match.Groups["plus"].Success ? 1 : -1).Distinct().ToList();
        text = words.Replace(text, "").Trim();
        return signs.Count < 2 ? signs.Sum() : throw UnreadableException.Ambiguous("This says both tension and compression.");
    }

    // A bare t or c counts only after a unit: after a number, t may be tonnes.
    [GeneratedRegex(
        @"(?i:(?<=^|[0-9].*)\( ?(?:"
            + Word
            + @"|(?<plus>t)|(?<minus>c)) ?\)(?! ?[=:~])|(?:, ?| - )?(?<!\p{L})"
            + Word
            + @"(?!\p{L}))"
            + @"|(?:, ?| |(?<=[0-9]))(?:(?<plus>T)|(?<minus>C))$|(?<=[\p{L})]|\p{L}\^?2),? (?:(?<plus>t)|(?<minus>c))$",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex Tension();

    [GeneratedRegex(
        Before
            + @"(?:(?<plus>elongat(?:ion|es)|extension|lengthen(?:s|ing)|longer|increase|stretch)|(?<minus>shorten(?:s|ing)|contract(?:ion|s)|shorter|decrease)) ?\)?$",
        AnyCase
    )]
    private static partial Regex Change();

    [GeneratedRegex(
        @"(?:" + Before + @"(?:to the )?(?:(?<plus>right|up)|(?<minus>left|down))(?:wards?)?|\(? ?(?:(?<plus>[→↑])|(?<minus>[←↓]))) ?\)?$",
        AnyCase
    )]
    private static partial Regex Way();

    [GeneratedRegex(
        @"(?:"
            + Before
            + @"(?:(?<plus>(?:counter|anti)[- ]?clockwise|ccw|acw)|(?<minus>clockwise|cw))|\(? ?(?:(?<plus>[↺⟲↶])|(?<minus>[↻⟳↷]))) ?\)?$",
        AnyCase
    )]
    private static partial Regex Turning();

    [GeneratedRegex("[0-9] ?in (?:tens|comp)", AnyCase)]
    private static partial Regex InchOrIn();
}
