using System.Text.RegularExpressions;
using Grader.Mechanics;

namespace Grader.Problems.Text;

/// <summary>Turns LaTeX into text for a screen reader, a search or a terminal.</summary>
internal static partial class PlainLatex
{
    private static readonly Dictionary<string, string> CommandTexts = new()
    {
        ["times"] = " × ",
        ["cdot"] = "·",
        ["le"] = "≤ ",
        ["leq"] = "≤ ",
        ["ge"] = "≥ ",
        ["geq"] = "≥ ",
        ["ne"] = "≠ ",
        ["sum"] = "Σ",
        ["int"] = "∫",
        ["Rightarrow"] = "⇒",
        ["quad"] = " ",
        ["circ"] = "°",
    };

    /// <summary>The commands that only affect how a formula looks.</summary>
    private static readonly HashSet<string> StyleCommands =
    [
        "mathrm",
        "text",
        "left",
        "right",
        "mathit",
        "operatorname",
        "textstyle",
        "displaystyle",
        "boxed",
    ];

    public static string Of(string latex)
    {
        // Each pass rewrites the outermost fractions, roots and bars.
        var before = "";
        while (before != latex)
        {
            Effort.Spend(latex.Length);
            before = latex;
            latex = CommandWithArguments().Replace(latex, RewriteCommand);
        }

        return WithoutMarkup(latex);
    }

    private static string RewriteCommand(Match command)
    {
        const char CombiningMacron = '\u0304';
        var groups = command.Groups["group"].Captures;
        var first = WithoutBraces(groups[0]);

        // A fraction's second group is its denominator. After a root or a bar, a second group is ordinary text, and is kept.
        var second = groups.Count > 1 ? WithoutBraces(groups[1]) : null;
        return command.Groups["name"].Value switch
        {
            "bar" => $"{first}{CombiningMacron}{second}",
            "sqrt" => $"√{BracketedIfCompound(first)}{second}",
            "sqrt[3]" => $"∛{BracketedIfCompound(first)}{second}",

            // The only other commands that are matched are fractions.
            _ when second is not null => $"{BracketedIfCompound(first)}/{BracketedIfCompound(second)}",
            _ => command.Value,
        };
    }

    private static string WithoutBraces(Capture group) => group.Value[1..^1];

    private static string BracketedIfCompound(string latex)
    {
        var isCompound = latex.Contains("frac{", StringComparison.Ordinal) || WithoutMarkup(latex).Any(IsSpaceOrOperator);
        return isCompound ? $"({latex})" : latex;
    }

    private static bool IsSpaceOrOperator(char character) => character is ' ' or '+' or '-' or '/' or '×' or '·';

    private static string WithoutMarkup(string latex)
    {
        var withDegreeSigns = DegreeSign().Replace(latex, "°");
        var text = Markup().Replace(withDegreeSigns, TextOf);
        return RepeatedSpaces().Replace(text, " ").Trim();
    }

    private static string TextOf(Match markup)
    {
        var command = markup.Groups["command"].Value;
        if (command.Length == 0)
        {
            return TextOfPunctuation(markup.Value);
        }

        if (StyleCommands.Contains(command))
        {
            return "";
        }

        if (GreekLetters.ByName.TryGetValue(command, out var letter))
        {
            var isBeforeOperator = markup.Groups["operator"].Success;
            return isBeforeOperator ? $"{letter} " : $"{letter}";
        }

        return CommandTexts.GetValueOrDefault(command) ?? command + markup.Groups["space"].Value;
    }

    /// <param name="markup">A brace, or a backslash and one character.</param>
    private static string TextOfPunctuation(string markup) =>
        markup switch
        {
            "{" or "}" or @"\!" => "",
            @"\," or @"\;" => " ",
            _ => markup[1..],
        };

    // A command with the spaces after it, an escaped character, or a brace.
    [GeneratedRegex(@"\\(?<command>[a-zA-Z]+)(?<space> ?) *(?=(?<operator>[=<>+-])?)|\\.|[{}]")]
    private static partial Regex Markup();

    // A fraction, a root or a bar, with one or two groups in balanced braces.
    [GeneratedRegex(@"\\(?<name>[dt]?frac|sqrt(?:\[3\])?|bar)(?<group>\{(?>[^{}]+|(?<open>\{)|(?<-open>\}))*(?(open)(?!))\}){1,2}")]
    private static partial Regex CommandWithArguments();

    [GeneratedRegex(@"\{\}\^\\circ ?")]
    private static partial Regex DegreeSign();

    [GeneratedRegex(" {2,}")]
    private static partial Regex RepeatedSpaces();
}
