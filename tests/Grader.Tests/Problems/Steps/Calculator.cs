using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Expressions.Language;

namespace Grader.Tests.Problems.Steps;

/// <summary>Works out printed arithmetic from its text alone.</summary>
internal static class Calculator
{
    private static readonly (string Pattern, string Replacement)[] Keystrokes =
    [
        (@"(\d) × 10\^(-?\d+)", "$1e$2"),
        ("°([CF])", "deg$1"),
        (" ?°", " deg"),
        (@"(sin|cos|tan)(\^\d)? (\d[\d.]* deg)", "$1($3)$2"),
        (@"arc(sin|cos|tan)", "a$1"),
        (@"\|([^|]*)\|", "abs($1)"),
        ("√", "sqrt"),
        (@"([\w)]) π", "$1 × π"),
        (@"(π|\)) (?=[(\w])", "$1 × "),
        ("π", "pi"),
        ("[×·]", "*"),
    ];

    /// <summary>In SI; null if the text holds a symbol.</summary>
    public static double? Value(string printed)
    {
        try
        {
            var tree = ExpressionParser.Parse(
                Keystrokes.Aggregate(printed, (text, key) => Regex.Replace(text, key.Pattern, key.Replacement))
            );
            return tree.All()
                .Any(node => node is Name { Text: not "pi" } || node is Call call && !Functions.ByName.ContainsKey(call.Function))
                ? null
                : new Evaluator().Evaluate(tree);
        }
        catch (ExpressionException)
        {
            return null;
        }
    }
}
