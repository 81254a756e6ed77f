using System.Text.RegularExpressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Turns LaTeX into text for a screen reader, a search or a terminal.</summary>
internal static partial class PlainLatex
{
    private static readonly Dictionary<string, string> Words = new()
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

    private static readonly HashSet<string> Silent =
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
        // Each pass rewrites the outermost fractions and roots.
        for (var before = ""; before != latex; )
        {
            Effort.Spend(latex.Length);
            before = latex;
            latex = Construct()
                .Replace(latex, match =>
                    (match.Groups["name"].Value, match.Groups["group"].Captures.Select(group => group.Value[1..^1]).ToList()) switch
                    {
                        ("bar", [var letter, ..] groups) => $"{letter}\u0304{string.Concat(groups.Skip(1))}",
                        ("sqrt" or "sqrt[3]", [var inner, ..] groups) =>
                            $"{(match.Groups["name"].Length == 4 ? '√' : '∛')}{Grouped(inner)}{string.Concat(groups.Skip(1))}",
                        (_, [var top, var bottom, ..] groups) => $"{Grouped(top)}/{Grouped(bottom)}{string.Concat(groups.Skip(2))}",
                        _ => match.Value,
                    }
                );
        }

        return Unmarked(latex);
    }

    private static string Unmarked(string latex) => Spaces().Replace(Markup().Replace(Degree().Replace(latex, "°"), Plain), " ").Trim();

    private static string Grouped(string latex) =>
        latex.Contains("frac{", StringComparison.Ordinal) || Unmarked(latex).Any(c => " +-/×·".Contains(c, StringComparison.Ordinal))
            ? $"({latex})"
            : latex;

    private static string Plain(Match markup) =>
        markup.Groups[1].Value switch
        {
            "" => markup.Value is "{" or "}" or @"\!" ? "" : markup.Value[1..].Replace(',', ' ').Replace(';', ' '),
            var word when Silent.Contains(word) => "",
            var word => GreekLetters.ByName.TryGetValue(word, out var letter)
                ? letter + (markup.Groups[3].Success ? " " : "")
                : Words.GetValueOrDefault(word) ?? word + markup.Groups[2].Value,
        };

    [GeneratedRegex(@"\\([a-zA-Z]+)( ?) *(?=([=<>+-])?)|\\.|[{}]")]
    private static partial Regex Markup();

    // A command with its groups in balanced braces.
    [GeneratedRegex(@"\\(?<name>[dt]?frac|sqrt(?:\[3\])?|bar)(?<group>\{(?>[^{}]+|(?<open>\{)|(?<-open>\}))*(?(open)(?!))\}){1,2}")]
    private static partial Regex Construct();

    [GeneratedRegex(@"\{\}\^\\circ ?")]
    private static partial Regex Degree();

    [GeneratedRegex(" {2,}")]
    private static partial Regex Spaces();
}
