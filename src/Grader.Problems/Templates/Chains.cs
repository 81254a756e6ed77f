using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Definitions that build on each other are followed by recursion, and running out of stack would end the whole process.</summary>
internal static class Chains
{
    private const int Longest = 2000;

    /// <summary>A fault at the first definition that stands on too long a chain of operators and names, if there is one.</summary>
    public static List<Fault> Faults(Template template)
    {
        var lengths = new Dictionary<string, int>();
        int Length(Expression tree) =>
            1 + (tree is Name ? lengths.GetValueOrDefault(tree.Text) : tree.Operands.Select(Length).DefaultIfEmpty().Max());
        var definitions = template
            .Parameters.OfType<ListParameter>()
            .Where(parameter => parameter.Options.Count == 1)
            .Select(parameter => (parameter.Name, Value: parameter.Options[0]))
            .Concat(template.Parts.Where(part => part.Kind == PartKind.Number).Select(part => (part.Name, part.Value)));
        foreach (var (name, value) in definitions)
        {
            if ((lengths[name] = Math.Max(lengths.GetValueOrDefault(name), Length(value.Tree))) > Longest)
            {
                return
                [
                    value.Node.Fault(
                        $"with the definitions that it uses, this is a chain of more than the limit of {Longest} operators and names."
                    ),
                ];
            }
        }

        return [];
    }
}
