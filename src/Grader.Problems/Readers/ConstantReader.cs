using Grader.Expressions;

namespace Grader.Problems;

/// <summary>Reads quantities and units, which need none of a template's names.</summary>
internal static class ConstantReader
{
    /// <summary>Reads a number and its unit. A bare zero takes a unit of the kind expected.</summary>
    public static Quantity ReadQuantity(Node node, Kind expected = default) =>
        FormulaReader.WithFaultsAt(node, () => ParseQuantity(node.Text(), expected));

    /// <summary>A unit that is left out or empty is that of a pure number.</summary>
    public static Unit ReadUnit(Node? node)
    {
        if (node is null or Scalar { Value: "" })
        {
            return Unit.None;
        }

        return FormulaReader.WithFaultsAt(node, () => Unit.Parse(node.Text()));
    }

    private static Quantity ParseQuantity(string text, Kind expected)
    {
        var quantity = Quantity.Parse(text);
        if (expected.Dimension is not { } dimension)
        {
            return quantity;
        }

        var tree = Parser.Parse(text);
        new Checker().Expect(tree, dimension);
        FormulaReader.RefuseBareAngle(tree, expected);
        return tree is Literal { IsBareZero: true } ? new Quantity(0, UnitTable.Suiting(expected, [])) : quantity;
    }
}
