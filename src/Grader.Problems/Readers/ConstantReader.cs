using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads quantities and units, which need none of a template's names.</summary>
internal static class ConstantReader
{
    /// <summary>Reads a number and its unit. A bare zero takes a unit of the kind expected.</summary>
    public static Quantity ReadQuantity(YamlNode node, ValueKind expected = default) =>
        FormulaReader.WithFaultsAt(node, () => ParseQuantity(node.Text(), expected));

    /// <summary>Reads a unit. A missing or empty one means a pure number.</summary>
    public static Unit ReadUnit(YamlNode? node)
    {
        if (node is null or YamlScalar { Value: "" })
        {
            return Unit.None;
        }

        return FormulaReader.WithFaultsAt(node, () => Unit.Parse(node.Text()));
    }

    private static Quantity ParseQuantity(string text, ValueKind expected)
    {
        var quantity = Quantity.Parse(text);
        if (expected.Dimension is not { } dimension)
        {
            return quantity;
        }

        var tree = ExpressionParser.Parse(text);
        new DimensionChecker().Expect(tree, dimension);
        FormulaReader.RefuseBareAngle(tree, expected);
        return tree is Literal { IsBareZero: true } ? new Quantity(0, UnitTable.Suiting(expected, [])) : quantity;
    }
}
