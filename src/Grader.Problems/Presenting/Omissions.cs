using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Input;
using Grader.Problems.Labels;
using Grader.Problems.Templates;

namespace Grader.Problems.Presenting;

/// <summary>Finds what a key depends on, but a sheet cannot list without giving the method or the answer away.</summary>
internal sealed class Omissions(Variant variant)
{
    private readonly Template template = variant.Template;
    private readonly TemplateWording wording = new(variant.Template);

    public List<Fault> Warnings() => [.. UntoldNumbersInParts(), .. HiddenParametersThatMatter()];

    private IEnumerable<Fault> UntoldNumbersInParts()
    {
        // A part whose value is just a number is skipped: that number is the answer, so students must not be told it.
        foreach (var formula in template.Parts.SelectMany(part => part.Formulas).Where(formula => formula.Tree is not Literal))
        {
            var numbers = FormulaShape.Quantities(formula.Tree).Concat(FormulaShape.Coefficients(formula.Tree));
            foreach (var number in numbers.Distinct().Where(number => !StatedNumbers.IsTold(number, template, wording)))
            {
                yield return StatedNumbers.NotToldWarning(formula.Node, number);
            }
        }
    }

    private IEnumerable<Fault> HiddenParametersThatMatter()
    {
        var hidden = template.Parameters.Where(parameter => parameter.Hidden).ToList();
        var asksForNumber = template.Parts.Any(part => part.Kind == PartKind.Number);
        if (IsInverseProblem() || !asksForNumber || hidden.Count == 0)
        {
            yield break;
        }

        var keys = new KeyDependence(variant.ToInstance());
        var shown = Presentation.Of(variant, DecimalMark.Unstated).Givens;
        foreach (var parameter in hidden.Where(parameter => template.InputsOf(parameter.Name).Count == 0))
        {
            var isToldByDerivedValue = template.DerivedFrom([parameter.Name]).Any(shown.ContainsKey);
            var isToldInWords = parameter is ListParameter { Words.Count: > 0 };
            var isUntold = !isToldByDerivedValue && !isToldInWords && variant.Withheld.ContainsKey(parameter.Name);
            if (isUntold && keys.AreProvenToDependOn(parameter.Name))
            {
                yield return parameter.Node.Fault("a key depends on this parameter, but it is hidden, so students are not told its value.");
            }
        }
    }

    // In an inverse problem the text prints a result, from which the student finds what is hidden.
    private bool IsInverseProblem()
    {
        var slots = template.Texts.SelectMany(text => text.Slots);
        return slots.Any(slot => slot.Value is { } value && ResultFunctions.UsesModel(value.Tree));
    }
}
