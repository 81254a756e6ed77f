using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Finds what a key depends on, but a sheet cannot list without giving the method or the answer away.</summary>
internal sealed class Omissions(Variant variant)
{
    private readonly Template template = variant.Template;
    private readonly Wording wording = new(variant.Template);

    public List<Fault> Warnings() => [.. NumbersInParts(), .. HiddenParameters()];

    private IEnumerable<Fault> NumbersInParts()
    {
        // A value that is only a number is the answer itself.
        foreach (var formula in template.Parts.SelectMany(part => part.Formulas).Where(formula => formula.Tree is not Literal))
        {
            var numbers = FormulaShape.Quantities(formula.Tree).Concat(FormulaShape.Coefficients(formula.Tree));
            foreach (var number in numbers.Distinct().Where(number => !StatedNumbers.IsTold(number, template, wording)))
            {
                yield return StatedNumbers.NotGiven(formula.Node, number);
            }
        }
    }

    private IEnumerable<Fault> HiddenParameters()
    {
        // In an inverse problem the text prints a result, from which the student finds what is hidden.
        var slots = template.Texts.SelectMany(text => text.Slots);
        var printsResult = slots.Any(slot => slot.Value is { } value && Results.UsesModel(value.Tree));
        if (printsResult || template.Parts.All(part => part.Kind != PartKind.Number) || !template.Parameters.Any(p => p.Hidden))
        {
            yield break;
        }

        var keys = new KeyDependence(variant.ToInstance());
        var shown = Presentation.Of(variant, DecimalMark.Unstated).Givens;
        foreach (var parameter in template.Parameters.Where(p => p.Hidden && template.InputsOf(p.Name).Count == 0))
        {
            var isTold = template.DerivedFrom([parameter.Name]).Any(shown.ContainsKey) || parameter is ListParameter { Words.Count: > 0 };
            if (!isTold && variant.Withheld.ContainsKey(parameter.Name) && keys.IsProvenOn(parameter.Name))
            {
                yield return parameter.Node.Fault("a key depends on this parameter, but it is hidden, so students are not told its value.");
            }
        }
    }
}
