using System.Buffers;
using System.Text.RegularExpressions;

namespace Grader.Expressions.Answers.Text;

/// <summary>Turns pasted LaTeX into the plain text that a student would type. Every kind of bracket becomes a round one.</summary>
internal static partial class TypedLatex
{
    /// <summary>What stands between a pair of braces, which may hold more pairs.</summary>
    private const string Braced = @"\{(?<part>(?>(?:[^{}]+|(?<open>\{)|(?<-open>\}))*)(?(open)(?!)))\}";

    private static readonly SearchValues<char> LatexMarks = SearchValues.Create(@"\{}[]$~^");

    private static readonly (string Plain, string Commands)[] Signs =
    [
        ("×", "times"),
        ("·", "cdot cdotp"),
        ("*", "ast"),
        ("/", "div per"),
        ("=", "approx simeq"),
        ("~", "sim"),
        ("≥", "ge geq geqslant"),
        ("≤", "le leq leqslant"),
        ("±", "pm"),
        ("μ", "mu"),
        ("ε", "epsilon varepsilon"),
        ("l", "ell"),
        ("°", "circ degree"),
        ("⌀", "varnothing diameter emptyset"),
        ("↑", "uparrow"),
        ("↓", "downarrow"),
        ("←", "leftarrow"),
        ("→", "rightarrow"),
        ("↺", "circlearrowleft curvearrowleft"),
        ("↻", "circlearrowright curvearrowright"),
        (" ", "quad qquad space thinspace"),
        ("", "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr rm it bf displaystyle textstyle"),
    ];

    private static readonly Dictionary<string, string> Commands = IndexByCommand();

    public static string ToPlain(string text)
    {
        if (!text.AsSpan().ContainsAny(LatexMarks))
        {
            return text;
        }

        text = text.Replace("{,}", ",", StringComparison.Ordinal).Replace(@"\%", "%", StringComparison.Ordinal);
        text = WithoutFonts(text);
        text = Layout().Replace(text, " ");
        text = EscapedBrace().Replace(text, "$1");
        text = CubeRoot().Replace(text, "cbrt");
        text = Over().Replace(text, @"\frac{${top}}{${bottom}}");
        text = WithoutFractions(text);
        text = Command().Replace(text, PlainCommand);
        text = RaisedDegree().Replace(text, "°");
        return text.Replace('{', '(').Replace('}', ')').Replace('[', '(').Replace(']', ')');
    }

    private static Dictionary<string, string> IndexByCommand()
    {
        var index = new Dictionary<string, string>();
        foreach (var (plain, commands) in Signs)
        {
            foreach (var command in commands.Split(' '))
            {
                index.Add(command, plain);
            }
        }

        return index;
    }

    // Any other command, such as \alpha or \sin, only loses its backslash.
    private static string PlainCommand(Match command)
    {
        var name = command.Groups[1].Value;
        return Commands.GetValueOrDefault(name, name);
    }

    private static string WithoutFonts(string latex) => Font().Replace(latex, ArgumentsOfFont);

    private static string ArgumentsOfFont(Match font) =>
        string.Concat(font.Groups["part"].Captures.Select(part => " " + WithoutFonts(part.Value)));

    private static string WithoutFractions(string latex) => Fraction().Replace(latex, PlainFraction);

    private static string PlainFraction(Match fraction)
    {
        var whole = fraction.Groups["whole"].Value;
        var parts = fraction.Groups["part"].Captures.Select(part => WithoutFractions(part.Value)).ToList();

        // Digits before a fraction of digits make a mixed number.
        var isMixed = whole.Length > 0 && parts.TrueForAll(part => part.All(char.IsAsciiDigit));
        return isMixed ? $"{whole} {parts[0]}/{parts[1]}" : $"{whole} (({parts[0]})/({parts[1]}))";
    }

    // A command that only says how its arguments look: \mathrm{kN}, \boxed{5}, \SI{5}{kN}.
    [GeneratedRegex(
        @"\\(?:text(?:rm|it|bf|normal)?|math(?:rm|it|bf|sf|normal)|boldsymbol|operatorname|boxed|mbox|underline|si|unit|num) ?"
            + Braced
            + @"|\\(?:SI|qty)(?:"
            + Braced
            + "){2}"
    )]
    private static partial Regex Font();

    // What only lays a formula out: environments, spaces, dollar signs, and marks of alignment.
    [GeneratedRegex(
        @"\\(?:begin|end)\{(?:equation|align|aligned|displaymath|math)\*?\}" + @"|\\[,;:! ()\[\]]|\\\\$|\$|&(?==)|(?<=\d)~(?= ?[\p{L}\\])"
    )]
    private static partial Regex Layout();

    [GeneratedRegex(@"\\([{}])")]
    private static partial Regex EscapedBrace();

    [GeneratedRegex(@"\\sqrt ?\[3\]")]
    private static partial Regex CubeRoot();

    // {a \over b}.
    [GeneratedRegex(@"(?:^|\{)(?<top>[^{}=]+)\\over(?![a-z])(?<bottom>[^{}=]+)(?:\}|$)")]
    private static partial Regex Over();

    // Without braces, an argument is one character: \frac12.
    [GeneratedRegex(@"(?<whole>\d+)? ?\\[cdt]?frac(?: *(?:" + Braced + @"|(?<part>[0-9a-zA-Z]|\\[a-zA-Z]+(?![a-zA-Z{])))){2}")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"\\([a-zA-Z]+)")]
    private static partial Regex Command();

    [GeneratedRegex(@"\^ ?(?:°|\{ ?° ?\})")]
    private static partial Regex RaisedDegree();
}
