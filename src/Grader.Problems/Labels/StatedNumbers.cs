using Grader.Expressions;
using Grader.Input;
using Grader.Problems.Yaml;

namespace Grader.Problems.Labels;

/// <summary>Checks that students are told a number on which a key depends.</summary>
internal static class StatedNumbers
{
    /// <summary>
    /// Whether students are told a number: either the text gives it, or it equals a value of the model, which the figure or the data list
    /// then shows.
    /// </summary>
    public static bool IsTold(Quantity number, Template template, TemplateWording wording)
    {
        if (wording.Gives(number))
        {
            return true;
        }

        var inModel = template.Model.Formulas.SelectMany(formula => FormulaShape.Quantities(formula.Tree));
        return template.Figure is { Sizes: true } && inModel.Any(other => TemplateWording.HaveSameSize(other, number));
    }

    public static Fault NotToldWarning(YamlNode node, Quantity quantity) =>
        node.Fault(
            $"a key depends on {Fault.Quote(quantity.ToString())}, which students are not told. "
                + "Give it in the text, or make it a parameter."
        );
}
