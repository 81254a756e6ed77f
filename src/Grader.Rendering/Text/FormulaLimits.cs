using System.Text;
using System.Text.RegularExpressions;

namespace Grader.Rendering.Text;

/// <summary>
/// The limits on a formula's LaTeX. RaTeX is native, so what could exhaust its stack or memory is refused before it is called.
/// </summary>
internal static partial class FormulaLimits
{
    private const int LongestFormula = 2000;
    private const int DeepestBraces = 24;
    private const int MostNestingCommands = 2 * DeepestBraces;
    private const int MostCommands = 200;

    /// <summary>Why a formula must not be given to RaTeX, or null if it may be.</summary>
    public static string? ReasonToRefuse(string latex)
    {
        if (latex.Length > LongestFormula)
        {
            return $"it is longer than the limit of {LongestFormula} characters";
        }

        if (DepthOfBraces(latex) > DeepestBraces || NestingCommand().Count(latex) > MostNestingCommands)
        {
            return "it is nested too deeply";
        }

        if (latex.Count(character => character == '\\') > MostCommands)
        {
            return $"it has more than the limit of {MostCommands} commands";
        }

        if (latex.EnumerateRunes().Any(rune => rune.Value == 0 || rune == Rune.ReplacementChar))
        {
            return "it holds a zero byte or a broken character";
        }

        if (MacroDefinition().IsMatch(latex))
        {
            return "it defines a macro";
        }

        if (UnboundedEnvironment().IsMatch(latex))
        {
            return @"\begin needs a plain name in braces, and alignat at most 99 columns";
        }

        return null;
    }

    private static int DepthOfBraces(string latex)
    {
        var depth = 0;
        var deepest = 0;
        foreach (var character in latex)
        {
            if (character == '{')
            {
                depth++;
                deepest = Math.Max(deepest, depth);
            }
            else if (character == '}')
            {
                depth--;
            }
        }

        return deepest;
    }

    [GeneratedRegex(@"\\(?:left|begin|sqrt)(?![a-zA-Z])")]
    private static partial Regex NestingCommand();

    [GeneratedRegex(@"\\(?:[gex]?def|let|futurelet|(?:re)?newcommand|providecommand)(?![a-zA-Z])")]
    private static partial Regex MacroDefinition();

    // RaTeX allocates every column that alignat or alignedat asks for. So an environment's name and its number of columns must be written
    // out where they can be checked, and not come from a macro.
    [GeneratedRegex(
        @"\\begin(?![a-zA-Z])(?!\s*\{\s*(?:(?!align(?:ed)?at)[a-zA-Z]+\*?\s*\}|align(?:ed)?at\*?\s*\}\s*(?:\{\s*[0-9]{1,2}\s*\}|[0-9])))"
            + @"|\\(?:@|TextOrMath|expandafter).*\\begin",
        RegexOptions.Singleline
    )]
    private static partial Regex UnboundedEnvironment();
}
