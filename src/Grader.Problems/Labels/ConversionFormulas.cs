using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Templates;

namespace Grader.Problems.Labels;

/// <summary>
/// The formulas in a model that turn what the text gives into what the model takes: a preload into a misfit, or a
/// diameter into an area. That step is the student's to make, so neither a figure nor the data show it.
/// </summary>
internal sealed class ConversionFormulas
{
    private readonly Variant variant;
    private readonly TemplateWording wording;

    // The names and quantities that the model uses unconverted: in a coordinate, or in a formula that only adds multiples of them.
    private readonly HashSet<string> directNames;
    private readonly List<Quantity> directQuantities;

    public ConversionFormulas(Variant variant, TemplateWording wording)
    {
        this.variant = variant;
        this.wording = wording;
        var model = variant.Template.Model;
        var coordinates = model.Joints.SelectMany(joint => new[] { joint.X, joint.Y }).OfType<Formula>();
        var direct = model.Formulas.Where(formula => FormulaShape.IsLinear(formula.Tree)).Concat(coordinates).ToList();
        directNames = [.. direct.SelectMany(formula => formula.Names)];
        directQuantities = [.. direct.SelectMany(formula => FormulaShape.Quantities(formula.Tree))];
    }

    private Template Template => variant.Template;

    /// <summary>
    /// Whether a formula is such a conversion. The text must give every value that only this formula uses, or the problem could not be
    /// solved with the formula hidden.
    /// </summary>
    public bool Includes(Formula formula)
    {
        if (IsAskedFor(formula))
        {
            return true;
        }

        if (
            FormulaShape.IsLinear(formula.Tree)
            || formula.Names.Any(name => name == MemberQuantity.Distance || Template.Symbolic.Contains(name))
        )
        {
            return false;
        }

        // A student could not guess that a value was rounded or capped, or that only some share of it was taken.
        var dimension = formula.Kind.Dimension;
        var hasChoices = formula.Tree.All().Any(node => node is Call { Function: "round" or "floor" or "ceil" or "min" or "max" or "if" });
        if (hasChoices || dimension == Dimension.None || !FormulaShape.Coefficients(formula.Tree).All(wording.Gives))
        {
            return false;
        }

        // Any textbook labels a load as mg, so that is shown. None labels a misfit as F/k, so a length or temperature may be hidden.
        var isDeformation = dimension == Dimension.Length || dimension == Dimension.Temperature;
        if (FormulaShape.IsPlain(formula.Tree) && !isDeformation)
        {
            return false;
        }

        return ConvertsWhatTextGives(formula);
    }

    /// <summary>Whether the values that only this formula uses are all in the text or sought, and one is of another dimension.</summary>
    private bool ConvertsWhatTextGives(Formula formula)
    {
        var ownNames = formula.Names.Where(name => !directNames.Contains(name) && DimensionOf(name) != Dimension.None).ToList();
        var ownQuantities = FormulaShape.Quantities(formula.Tree).Where(quantity => !IsTakenDirectly(quantity)).ToList();
        var dimensions = ownNames.Select(DimensionOf).Concat(ownQuantities.Select(quantity => quantity.Unit.Dimension));
        var changesDimension = dimensions.Any(dimension => dimension != formula.Kind.Dimension && dimension != Dimension.None);
        return changesDimension
            && ownNames.TrueForAll(name => wording.Prints(name) || Template.Sought.Contains(name))
            && ownQuantities.TrueForAll(wording.Gives);
    }

    private bool IsTakenDirectly(Quantity quantity) => directQuantities.Exists(direct => TemplateWording.HaveSameSize(direct, quantity));

    // To print n*p as a misfit would answer the part that asks for n*p.
    private bool IsAskedFor(Formula formula) =>
        formula.Names.Count() > 1
        && formula.Names.All(wording.Prints)
        && Template.Parts.Any(part => TextWithoutSign(part.Value.Tree) == TextWithoutSign(formula.Tree));

    private static string TextWithoutSign(Expression value)
    {
        var text = value.Text.Replace(" ", "", StringComparison.Ordinal);
        return value is Operation { IsSum: true } ? text : text.TrimStart('-');
    }

    private Dimension DimensionOf(string name)
    {
        if (variant.Givens.TryGetValue(name, out var value) || variant.Withheld.TryGetValue(name, out value))
        {
            return value.Unit.Dimension;
        }

        return Template.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Kind.Dimension ?? Dimension.None;
    }
}
