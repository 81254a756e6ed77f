using Grader.Expressions.Language;
using Grader.Problems.Templates;

namespace Grader.Problems.Labels;

/// <summary>The parameters and unknowns of a variant whose numbers a student must not see.</summary>
internal sealed class SecretValues
{
    private readonly Template template;
    private readonly HashSet<string> names;
    private readonly HashSet<string> symbolic;

    public SecretValues(Variant variant)
    {
        template = variant.Template;
        symbolic = [.. template.Symbolic, .. template.DerivedFrom(template.Symbolic)];

        // A parameter that a part asks for is as secret as an unknown, unless the author prints it.
        var printed = template.Texts.SelectMany(text => text.Slots).Select(slot => slot.Text).ToHashSet();
        names = [.. template.Sought, .. variant.Withheld.Keys, .. symbolic, .. NamesAskedFor().Except(printed)];

        // So is a parameter that is computed from a secret. Each one added here counts as a secret for those after it.
        foreach (var parameter in template.Parameters.OfType<ListParameter>())
        {
            if (!printed.Contains(parameter.Name) && parameter.Options.Any(option => AreUsedBy(option.Tree)))
            {
                names.Add(parameter.Name);
            }
        }
    }

    public IReadOnlySet<string> Names => names;

    /// <summary>
    /// The secrets that are hidden only because they are symbols of a formula answer, and those derived from them. Drawing these to scale
    /// gives nothing away.
    /// </summary>
    public IReadOnlySet<string> Symbolic => symbolic;

    /// <summary>Whether an expression names a secret, or asks about a model that may hold one.</summary>
    public bool AreUsedBy(Expression expression) =>
        ResultFunctions.NamesIn(expression).Any(names.Contains) || (names.Count > 0 && ResultFunctions.UsesModel(expression));

    /// <summary>Whether a part asks for the very area that the member is defined by.</summary>
    public bool IsAreaAsked(ModelMember member) =>
        member.Section is { Shape: Shape.Any }
        && template.Parts.Any(part => part.Value.Tree is Call { Function: "area" } call && call.Operands[0].Text == member.Name);

    /// <summary>The names that are a part's whole answer, directly or as a member's area.</summary>
    private IEnumerable<string> NamesAskedFor()
    {
        var answers = template.Parts.Select(part => part.Value.Tree);
        var areas = template.Model.Members.Where(IsAreaAsked).Select(member => member.Section!.Sizes[0].Start.Tree);
        return answers.Concat(areas).OfType<Name>().Select(name => name.Text);
    }
}
