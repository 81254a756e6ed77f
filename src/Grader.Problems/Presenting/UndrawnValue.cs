using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Labels;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems.Presenting;

/// <summary>A value of the model that the figure does not show, and that may therefore have to be listed as data.</summary>
/// <param name="Noun">What the value is called: a word such as "diameter", or a phrase such as "force at B".</param>
/// <param name="Forms">Its formula, or one for each end of a taper.</param>
/// <param name="Show">Writes its value, which from then on counts as shown.</param>
/// <param name="IsNeeded">Whether a key depends on it. This solves the model again, so it is asked last.</param>
internal sealed record UndrawnValue(Caption Noun, IReadOnlyList<LinearForm> Forms, Func<Caption> Show, Func<bool> IsNeeded)
{
    /// <summary>The member that it is a property of.</summary>
    public ModelMember? Member { get; init; }

    /// <summary>The joints that its caption names.</summary>
    public IReadOnlyList<int> Joints { get; init; } = [];

    /// <summary>Whether its noun is a symbol that every student knows, as E is.</summary>
    public bool IsSymbol { get; init; }

    /// <summary>The numbers with units that a student must be told. A sum of such numbers counts as its total.</summary>
    public IEnumerable<Quantity> Quantities => Forms.SelectMany(QuantitiesIn);

    private static IEnumerable<Quantity> QuantitiesIn(LinearForm form)
    {
        if (form.Terms.Count < 2 || !form.Atoms.All(atom => atom is Literal))
        {
            return form.Atoms.SelectMany(FormulaShape.Quantities);
        }

        var total = form.Terms.Sum(term => term.Factor * ((Literal)term.Atom).Quantity.Si);
        return [Quantity.FromSi(total, ((Literal)form.Terms[0].Atom).Quantity.Unit)];
    }
}
