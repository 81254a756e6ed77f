using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems.Labels;

/// <summary>Tells a formula that only states a value, such as 2A or mg, from one that works it out, such as FL/(EA).</summary>
internal static class FormulaShape
{
    /// <summary>The greatest complexity of a term that only states a value.</summary>
    private const int MostPlain = 2;

    /// <summary>The complexity given to anything that always counts as a step of working, such as π or a power of a value.</summary>
    private const int Working = MostPlain + 1;

    /// <summary>Whether each term of an expression combines at most two values, raises no value to a power, and has no π.</summary>
    public static bool IsPlain(Expression tree) => LinearForm.Of(tree).Atoms.All(atom => Complexity(atom) <= MostPlain);

    /// <summary>Whether it only adds multiples of names and numbers.</summary>
    public static bool IsLinear(Expression tree) => LinearForm.Of(tree).Atoms.All(atom => atom is Name or Literal);

    /// <summary>The numbers with units in it. Zeros, right angles and the steps of rounding are not counted.</summary>
    public static IEnumerable<Quantity> Quantities(Expression tree) =>
        tree switch
        {
            Literal literal => IsDatum(literal.Quantity) ? [literal.Quantity] : [],
            Call { Function: "round" or "floor" or "ceil" } => Quantities(tree.Operands[0]),
            _ => ResultFunctions.ValueOperands(tree).SelectMany(Quantities),
        };

    /// <summary>
    /// The pure numbers in it that are likely to be data, such as Poisson's ratio or a factor of safety of 1.67. Whole numbers,
    /// halves and quarters are taken to belong to the formula.
    /// </summary>
    public static IEnumerable<Quantity> Coefficients(Expression tree) =>
        tree switch
        {
            Literal { Quantity: var number } => IsCoefficient(number) ? [number] : [],
            Operation { Symbol: "^" } or Call { Function: "round" or "floor" or "ceil" } => Coefficients(tree.Operands[0]),
            _ => ResultFunctions.ValueOperands(tree).SelectMany(Coefficients),
        };

    private static bool IsCoefficient(Quantity number) =>
        number.Unit == Unit.None && !double.IsInteger(number.Value) && Math.Abs(number.Value) is not (0.5 or 0.25);

    private static bool IsDatum(Quantity quantity)
    {
        var quarterTurns = quantity.Si / (Math.PI / 2);
        var isRightAngle = quantity.Unit.AnglePower == 1 && Approximately.Equal(Math.Round(quarterTurns), quarterTurns);
        return quantity.Value != 0 && quantity.Unit != Unit.None && !isRightAngle;
    }

    /// <summary>How many values a term combines. Pure numbers and the functions of angles do not count.</summary>
    private static int Complexity(Expression tree) =>
        tree switch
        {
            Name => tree.Text == "pi" ? Working : 1,
            Literal literal => literal.Quantity.Unit == Unit.None ? 0 : 1,
            Call { IsTrigonometric: true } => 0,
            Call call when ResultFunctions.Names.Contains(call.Function) => 1,
            Call or Operation { Symbol: "^" } => tree.Operands.Sum(Complexity) > 0 ? Working : 0,
            _ => tree.Operands.Sum(Complexity),
        };
}
