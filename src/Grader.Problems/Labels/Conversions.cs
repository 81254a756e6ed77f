using Grader.Expressions;

namespace Grader.Problems;

/// <summary>
/// Finds the formulas in a model that turn what the text gives into what the model takes: a preload into a misfit, or a
/// diameter into an area. That step is the student's to make, so neither a figure nor the data show it.
/// </summary>
internal sealed class Conversions
{
    private readonly Variant variant;
    private readonly Wording wording;
    private readonly HashSet<string> modelNames;
    private readonly List<Quantity> modelQuantities;

    public Conversions(Variant variant, Wording wording)
    {
        this.variant = variant;
        this.wording = wording;
        var model = variant.Template.Model;
        var coordinates = model.Joints.SelectMany(joint => new[] { joint.X, joint.Y }).OfType<Formula>();
        var stated = model.Formulas.Where(formula => FormulaShape.IsLinear(formula.Tree)).Concat(coordinates).ToList();
        modelNames = [.. stated.SelectMany(formula => formula.Names)];
        modelQuantities = [.. stated.SelectMany(formula => FormulaShape.Quantities(formula.Tree))];
    }

    /// <summary>False unless the text gives all that only this formula uses, as the problem could not else be solved without it.</summary>
    public bool Includes(Formula formula)
    {
        var template = variant.Template;
        if (IsAskedFor(formula))
        {
            return true;
        }

        if (FormulaShape.IsLinear(formula.Tree) || formula.Names.Any(name => name == Span.Distance || template.Symbolic.Contains(name)))
        {
            return false;
        }

        // A student could not guess that a value was rounded or capped, or that only some share of it was taken.
        var hasChoices = formula.Tree.All().Any(node => node is Call { Function: "round" or "floor" or "ceil" or "min" or "max" or "if" });
        if (hasChoices || formula.Kind.Dimension == Dimension.None || !FormulaShape.Coefficients(formula.Tree).All(wording.Gives))
        {
            return false;
        }

        // A load such as mg is labelled so in any textbook, but a misfit such as F/k is not.
        var isDeformation = formula.Kind.Dimension == Dimension.Length || formula.Kind.Dimension == Dimension.Temperature;
        if (FormulaShape.IsPlain(formula.Tree) && !isDeformation)
        {
            return false;
        }

        var names = formula.Names.Where(name => !modelNames.Contains(name) && DimensionOf(name) != Dimension.None).ToList();
        var quantities = FormulaShape
            .Quantities(formula.Tree)
            .Where(quantity => !modelQuantities.Exists(other => Wording.AreAlike(other, quantity)))
            .ToList();
        var dimensions = names.Select(DimensionOf).Concat(quantities.Select(quantity => quantity.Unit.Dimension));
        return dimensions.Any(dimension => dimension != formula.Kind.Dimension && dimension != Dimension.None)
            && names.TrueForAll(name => wording.Prints(name) || template.Sought.Contains(name))
            && quantities.TrueForAll(wording.Gives);
    }

    private static string WithoutSign(Expression value)
    {
        var size = value.Text.Replace(" ", "", StringComparison.Ordinal);
        return value is Operation { IsSum: true } ? size : size.TrimStart('-');
    }

    // To print n*p as a misfit would answer the part that asks for n*p.
    private bool IsAskedFor(Formula formula) =>
        formula.Names.Count() > 1
        && formula.Names.All(wording.Prints)
        && variant.Template.Parts.Any(part => WithoutSign(part.Value.Tree) == WithoutSign(formula.Tree));

    private Dimension DimensionOf(string name)
    {
        if (variant.Givens.TryGetValue(name, out var value) || variant.Withheld.TryGetValue(name, out value))
        {
            return value.Unit.Dimension;
        }

        return variant.Template.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Kind.Dimension ?? Dimension.None;
    }
}
