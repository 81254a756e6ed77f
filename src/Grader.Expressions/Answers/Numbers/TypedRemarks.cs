using System.Text.RegularExpressions;

namespace Grader.Expressions.Answers.Numbers;

/// <summary>Removes what stands round a number and does not change it: quotes, brackets, "about", "Ø", "(3 s.f.)".</summary>
internal static partial class TypedRemarks
{
    /// <summary>
    /// The most layers of remarks that are removed. No real answer has more; any that are left are refused as stray words.
    /// </summary>
    private const int MostLayers = 6;

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Figures =
        @"(?:(?:rounded |correct )?to )?[1-9] ?"
        + @"(?:s\.? ?f\.?|sig\.? ?figs?\.?|significant (?:figures|digits)|d\.? ?p\.?|decimals|decimal places?)";
    private const string Rounded = @"round(?:ed|ing)?(?: (?:up|down|off))?";
    private const string Zero = @"(?:a )?zero(?:[ -]force(?: (?:member|bar))?)?";
    private const string Size = @"dia(?:m|meter)?|min(?:imum)?|max(?:imum)?|required|total|magnitude|approximately|approx|roughly|exactly";

    /// <summary>
    /// Removes notes such as "(3 s.f.)", which hold a digit or a direction and so could be mistaken for part of the answer.
    /// </summary>
    public static string WithoutNotes(string text)
    {
        text = Note().Replace(text, "");
        return NoUnit().Replace(text, " unitless");
    }

    /// <summary>Without quotes, outer brackets, closing punctuation and words such as "about".</summary>
    public static string Unwrapped(string text)
    {
        for (var layer = 0; layer < MostLayers; layer++)
        {
            var inner = Filler().Replace(text, "").Trim();
            inner = Quoted().Replace(inner, "${inner}");
            inner = WithoutOuterBrackets(inner);
            if (inner == text)
            {
                break;
            }

            text = inner;
        }

        return text;
    }

    /// <summary>Removes descriptive words such as "diameter" from a value, and turns "zero" into 0. The text must not be a label.</summary>
    public static string WithoutDescriptions(string value, Unit asked)
    {
        if (asked.Text != "in" && InchOrIn().IsMatch(value))
        {
            throw UnreadableException.Ambiguous("The word 'in' could be inches. Give the number and its unit alone.");
        }

        for (var layer = 0; layer < MostLayers; layer++)
        {
            var shorter = Description().Replace(value, "");
            if (shorter == value)
            {
                break;
            }

            value = Unwrapped(shorter);
        }

        return SpeltZero().Replace(value, "0");
    }

    // The brackets at the ends of (a + b)/(c + d) are not a pair, and stay.
    private static string WithoutOuterBrackets(string text) => text is ['(', .. var middle, ')'] && IsBalanced(middle) ? middle : text;

    private static bool IsBalanced(string text)
    {
        var depth = 0;
        foreach (var c in text)
        {
            if (c == '(')
            {
                depth++;
            }
            else if (c == ')')
            {
                depth--;
            }

            if (depth < 0)
            {
                return false;
            }
        }

        return depth == 0;
    }

    // After a number: "(3 s.f.)", "(zero-force member)", or ", rounded up" at the end.
    [GeneratedRegex(
        $@",? ?\((?:{Figures}|{Rounded}|{Zero}|neither tension nor compression)\)(?<=[0-9].*\(.*)" + $"|,? (?:{Figures}|{Rounded})$",
        AnyCase
    )]
    private static partial Regex Note();

    [GeneratedRegex(@",? ?(?:\((?:no units?|no dimensions?)\)|\b(?:no|without) units?)$(?<=[0-9].*)", AnyCase)]
    private static partial Regex NoUnit();

    // "about", "answer" or "(a)" at the start, and punctuation or "(ans)" at the end.
    [GeneratedRegex(
        @"^(?:(?:about|around|roughly|approximately|approx\.?|ca\.|answer|ans\.?)(?!\p{L})|\(?[a-z]\) (?=[0-9+-])|'(?![^']*'$))"
            + @"|[.,;!?]+$|\((?:ans|answer|approx)\.?\)$|\b(?:ans|answer|approx)\b\.?$",
        AnyCase
    )]
    private static partial Regex Filler();

    [GeneratedRegex(@"^(?<quote>\*\*|[""'`*_])(?<inner>.+)\k<quote>$|^<(?<inner>.+)>$")]
    private static partial Regex Quoted();

    [GeneratedRegex(
        // At the start: "use", "therefore", "dia." or Ø.
        $@"^(?:(?:{Size}|use|say|take|choose|select|so|therefore|thus|hence|it|an?|of|by|moves)(?:\.? |\.(?![0-9]))|[Øø⌀∅φϕΦ∴] ?)"
            // At the end: "in diameter", "minimum" or "thick", but not the minutes of an angle.
            + @"|(?<!(?:°|deg|degrees) ?[0-9.,]+)(?:[ -]|(?<=[0-9]))"
            + @"(?:(?<=[\p{L}.] )in (?:diameter|length|total|magnitude)|"
            + $"{Size}|long|thick|wide|each|rod|bolt|wire|acting)$"
            // At the end: "(safe)" or Ø.
            + $@"| ?\((?:{Size}|each|safe|ok)\.?\)$| ?[Øø⌀∅]$|(?<=[0-9].*) [φϕΦ]$",
        AnyCase
    )]
    private static partial Regex Description();

    [GeneratedRegex(@"[0-9] ?in (?:diameter|length|total|magnitude)$", AnyCase)]
    private static partial Regex InchOrIn();

    [GeneratedRegex(@"^(?:" + Zero + @"|nil)(?![\p{L}-])(?!.*[0-9]{2}| ?[0-9.,])", AnyCase)]
    private static partial Regex SpeltZero();
}
