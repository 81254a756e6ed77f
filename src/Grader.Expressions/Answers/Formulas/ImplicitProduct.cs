using Grader.Expressions.Language;

namespace Grader.Expressions.Answers.Formulas;

/// <summary>One of some factors that stand side by side, and how it was written.</summary>
/// <param name="IsSpaced">Whether a space stands before it.</param>
internal sealed record WrittenFactor(Expression Value, bool IsSpaced, bool IsBracketed, bool IsFunction);

/// <summary>Factors that stand side by side with no sign between them, as in 2Fl.</summary>
internal sealed class ImplicitProduct(List<WrittenFactor> factors)
{
    public Expression ToExpression() => ProductOfFirst(factors.Count);

    /// <summary>What stands before a *, multiplied by these factors one by one.</summary>
    public Expression Multiply(Expression left) => Times(left, factors);

    /// <summary>What stands before a /, divided by those factors that are under the line and multiplied by the rest.</summary>
    /// <param name="top">The whole of the term before the /.</param>
    /// <param name="endOfTop">The part of <paramref name="top"/> after its last *.</param>
    public Expression Divide(Expression top, Expression endOfTop, FormulaDimensions dimensions)
    {
        if (factors.Count == 1 || StartsWithWholeDenominator())
        {
            return Quotient(top, underLine: 1);
        }

        if (CompletesLeadingFraction(top, endOfTop))
        {
            // 1/2 F is half of F. But in 1/2π and 1/2cos α, people may mean the second factor to be above or under the line.
            var second = factors[1];
            if (!second.IsSpaced && (FormulaNodes.IsConstant(second.Value) || second.IsFunction))
            {
                throw TwoReadings(top, underLine: 1);
            }

            return Quotient(top, underLine: 1);
        }

        RefuseLoosePureNumber(top, dimensions);
        return Quotient(top, underLine: factors.Count);
    }

    private static Expression Times(Expression first, IEnumerable<WrittenFactor> others)
    {
        var product = first;
        foreach (var factor in others)
        {
            product = FormulaNodes.Apply("*", product, factor.Value);
        }

        return product;
    }

    private Expression ProductOfFirst(int count) => Times(factors[0].Value, factors[1..count]);

    /// <param name="underLine">How many of the factors are under the line.</param>
    private Expression Quotient(Expression top, int underLine)
    {
        var fraction = FormulaNodes.Apply("/", top, ProductOfFirst(underLine));
        return Times(fraction, factors.Skip(underLine));
    }

    // The brackets in F/(EA)l can have no other purpose than to end the denominator.
    private bool StartsWithWholeDenominator()
    {
        var first = factors[0];
        var isProduct = first.Value is Operation { Symbol: "*" };
        var isLoneSymbol = first.Value is Name && !factors[1].IsBracketed;
        return first.IsBracketed && (isProduct || isLoneSymbol);
    }

    // Whether the first factor is the 2 of 1/2 Fl, or of F*1/2 l.
    private bool CompletesLeadingFraction(Expression top, Expression endOfTop)
    {
        var first = factors[0].Value;
        var isSetApart = factors[1].IsSpaced;
        var startsWithNumber = FormulaNodes.IsConstant(first) && (first is not Name || isSetApart);
        if (!startsWithNumber)
        {
            return false;
        }

        return FormulaNodes.IsConstant(top) || (isSetApart && FormulaNodes.IsConstant(endOfTop));
    }

    // Dimensionless factors at the end, set apart by a space or a bracket, could be above or under the line, so they are refused.
    private void RefuseLoosePureNumber(Expression top, FormulaDimensions dimensions)
    {
        var tailDimension = Dimension.None;
        for (var i = factors.Count - 1; i > 0; i--)
        {
            tailDimension *= dimensions.Of(factors[i].Value);
            var isSetApart = factors[i].IsSpaced || factors[i].IsBracketed || factors[i - 1].IsBracketed;
            if (tailDimension == Dimension.None && isSetApart)
            {
                throw TwoReadings(top, underLine: i);
            }
        }
    }

    private UnreadableException TwoReadings(Expression top, int underLine)
    {
        var allUnder = FormulaText.Of(Quotient(top, factors.Count), name => name);
        var someUnder = FormulaText.Of(Quotient(top, underLine), name => name);
        return UnreadableException.Ambiguous($"This could be {allUnder} or {someUnder}. Put brackets around all that is under the line.");
    }
}
