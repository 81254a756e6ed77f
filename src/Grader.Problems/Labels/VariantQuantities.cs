using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Problems.Solving;
using Grader.Problems.Templates;
using Grader.Problems.Text;

namespace Grader.Problems.Labels;

/// <summary>Gives the value of a formula in one variant as a quantity, in the unit that a student would expect to see it in.</summary>
internal sealed class VariantQuantities(Variant variant, TemplateInstance instance)
{
    /// <summary>A value that differs from a key by less than this share of itself is that key.</summary>
    private const double RoundOff = 1e-9;

    private IEnumerable<Unit> GivenUnits => variant.Givens.Values.Select(given => given.Unit);

    public Quantity ValueOf(Formula formula) => ValueOf(formula.Tree, formula);

    /// <param name="tree">The formula's own tree, or a rewritten form of it.</param>
    public Quantity ValueOf(Expression tree, Formula formula)
    {
        if (tree is Literal literal)
        {
            return literal.Quantity;
        }

        if (variant.Givens.TryGetValue(tree.Text, out var given))
        {
            return given;
        }

        return Quantity.FromSi(instance.Value(tree, formula.Node), UnitFor(formula.Kind, [tree]));
    }

    /// <summary>The value of a <c>{{ }}</c> in a solution, whose text may also name a withheld value or a part.</summary>
    public Quantity ValueInSolution(string text, Formula formula)
    {
        var value = WithheldOrKey(text) ?? ValueOf(formula);
        var isComputedStress = ResultFunctions.UsesModel(formula.Tree) && value.Unit.Dimension == Dimension.Stress;
        return value.In(isComputedStress ? UsualStressUnit() : value.Unit);
    }

    /// <summary>A unit that suits the units written in some expressions, or else the units of the givens.</summary>
    public Unit UnitFor(ValueKind kind, IEnumerable<Expression> trees)
    {
        var inTrees = trees.SelectMany(tree => ResultFunctions.UnitsIn(tree, variant.Givens));
        return UnitTable.Suiting(kind, inTrees.Concat(GivenUnits));
    }

    /// <summary>Whether a value is one of the keys, but for its sign.</summary>
    public bool EqualsAKey(Quantity value)
    {
        var size = Math.Abs(value.Si);
        var likeKeys = variant.Keys.Where(key => key.Value.Unit.Dimension == value.Unit.Dimension);
        return likeKeys.Any(key => Math.Abs(Math.Abs(key.Value.Si) - size) < RoundOff * size);
    }

    private Quantity? WithheldOrKey(string name)
    {
        if (variant.Withheld.TryGetValue(name, out var withheld))
        {
            return withheld;
        }

        return variant.Givens.ContainsKey(name) ? null : variant.Keys.FirstOrDefault(key => key.Part == name)?.Value;
    }

    private Unit UsualStressUnit() => UsualUnits.ForStress([.. variant.Keys.Select(key => key.Value.Unit)], GivenUnits);
}
