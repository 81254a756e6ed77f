using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Checks that students are told a number on which a key depends.</summary>
internal static class StatedNumbers
{
    /// <summary>Whether the text gives a number, or it repeats a value of the model, which is then in the figure or the data.</summary>
    public static bool IsTold(Quantity number, Template template, Wording wording)
    {
        var inModel = template.Model.Formulas.SelectMany(formula => FormulaShape.Quantities(formula.Tree));
        return wording.Gives(number) || template.Figure is { Sizes: true } && inModel.Any(other => Wording.AreAlike(other, number));
    }

    public static Fault NotGiven(Node node, Quantity quantity) =>
        node.Fault(
            $"a key depends on {Fault.Quote(quantity.ToString())}, which students are not told. "
                + "Give it in the text, or make it a parameter."
        );
}
