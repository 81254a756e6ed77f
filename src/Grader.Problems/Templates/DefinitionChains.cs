using Grader.Expressions.Language;
using Grader.Input;

namespace Grader.Problems.Templates;

/// <summary>
/// Limits how far a template's definitions may build on each other. They are followed by recursion, and running out of stack would
/// end the whole process.
/// </summary>
internal static class DefinitionChains
{
    private const int LongestChain = 2000;

    private static string TooLong =>
        $"with the definitions that it uses, this is a chain of more than the limit of {LongestChain} operators and names.";

    /// <summary>A fault at the first definition whose chain of operators and names is too long, if there is one.</summary>
    public static List<Fault> Faults(Template template)
    {
        var lengthOfName = new Dictionary<string, int>();
        foreach (var (name, value) in Definitions(template))
        {
            // A part may have the same name as a parameter, so the longer of their two chains is kept.
            var length = Math.Max(lengthOfName.GetValueOrDefault(name), ChainLength(value.Tree, lengthOfName));
            if (length > LongestChain)
            {
                return [value.Node.Fault(TooLong)];
            }

            lengthOfName[name] = length;
        }

        return [];
    }

    private static IEnumerable<(string Name, Formula Value)> Definitions(Template template)
    {
        foreach (var parameter in template.Parameters)
        {
            if (parameter.Definition is { } definition)
            {
                yield return (parameter.Name, definition);
            }
        }

        foreach (var part in template.Parts.Where(part => part.Kind == PartKind.Number))
        {
            yield return (part.Name, part.Value);
        }
    }

    private static int ChainLength(Expression tree, Dictionary<string, int> lengthOfName)
    {
        if (tree is Name)
        {
            return 1 + lengthOfName.GetValueOrDefault(tree.Text);
        }

        var longestOperand = 0;
        foreach (var operand in tree.Operands)
        {
            longestOperand = Math.Max(longestOperand, ChainLength(operand, lengthOfName));
        }

        return 1 + longestOperand;
    }
}
