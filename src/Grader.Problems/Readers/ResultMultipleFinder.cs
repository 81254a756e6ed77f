using Grader.Expressions;
using Grader.Expressions.Answers;
using Grader.Expressions.Language;
using Grader.Problems.Templates;

namespace Grader.Problems.Readers;

/// <summary>Recognises a part's value as a <see cref="ResultMultiple"/>, also where it is written in terms of earlier parts.</summary>
internal sealed class ResultMultipleFinder(KnownSigns signs)
{
    private static readonly Directions InPlane = Directions.Right.And(Directions.Up);

    private readonly Dictionary<string, ResultMultiple?> earlierParts = [];

    /// <summary>
    /// The part's value as a multiple of a result; null if it is not one. The answer is remembered, as later parts may refer to this part.
    /// </summary>
    public ResultMultiple? FindAndRemember(Part part)
    {
        var multiple = Find(part.Value.Tree);

        // In a formula, a parameter or an unknown hides a part of the same name.
        if (!signs.IsDeclared(part.Name))
        {
            earlierParts[part.Name] = multiple;
        }

        return multiple;
    }

    public bool IsEarlierPart(string name) => earlierParts.ContainsKey(name);

    private static ResultMultiple OfResult(Call call, Directions positive)
    {
        var dimension = ResultFunctions.ByName[call.Function].Kind.Dimension!.Value;
        return new ResultMultiple([new DirectionSource(call, positive)], dimension);
    }

    private static ResultMultiple OfDisplacementAlongMember(Call call)
    {
        var source = new DirectionSource(call, InPlane) { Along = call.Operands[0].Text };
        return new ResultMultiple([source], Dimension.Length);
    }

    // The stress is sampled at both ends and the middle, because it may change sign along the member. If it does, neither "tension" nor
    // "compression" is a wrong word in an answer.
    private static ResultMultiple OfLargestStress(Call call)
    {
        var member = call.Operands[0].Text;
        string[] distances = ["0", $"length({member})/2", $"length({member})"];
        var sources = distances.Select(s => new DirectionSource(ExpressionParser.Parse($"stress({member}, {s})"), Directions.Tension));
        return new ResultMultiple([.. sources], Dimension.Stress) { IsSize = true };
    }

    /// <summary>
    /// Wraps a source's result in a call to <c>released</c> or <c>alone</c>, so that it is computed in the altered model.
    /// </summary>
    private static DirectionSource InsideCall(DirectionSource source, Call call)
    {
        var result = new Call(call.Text, call.Function, [.. call.Operands.SkipLast(1), source.Result]);
        return source with { Result = result };
    }

    /// <summary>x for x^2; null for anything else.</summary>
    private static Expression? BaseOfSquare(Expression value) =>
        value is Operation { Symbol: "^", Operands: [var root, Literal { Quantity.Value: 2 }] } ? root : null;

    private ResultMultiple? Find(Expression value) =>
        value switch
        {
            Name => earlierParts.GetValueOrDefault(value.Text),
            Call call => OfCall(call),
            Operation { Symbol: "-", Operands: [var negated] } => Find(negated)?.Times(-1),
            Operation { Symbol: "*" or "/" } product => OfProduct(product),
            Operation { IsSum: true } sum => OfSum(sum),
            _ => null,
        };

    private ResultMultiple? OfCall(Call call) =>
        call.Function switch
        {
            "ux" or "Rx" => OfResult(call, Directions.Right),
            "uy" or "Ry" => OfResult(call, Directions.Up),
            "rotation" => OfResult(call, Directions.CounterClockwise),
            "force" or "stress" or "strain" or "elongation" => OfResult(call, Directions.Tension),
            "u" => OfDisplacementAlongMember(call),
            "max_stress" => OfLargestStress(call),
            ResultFunctions.Released or ResultFunctions.Alone => OfReleasedOrAlone(call),
            "abs" => Find(call.Operands[0])?.Size(),
            "hypot" when call.Operands is [var x, var y] => OfResultant(x, y),
            "sqrt" => OfRootOfSquares(call.Operands[0]),
            _ => null,
        };

    private ResultMultiple? OfReleasedOrAlone(Call call)
    {
        var inner = Find(call.Operands[^1]);
        if (inner is null)
        {
            return null;
        }

        return inner with
        {
            Sources = [.. inner.Sources.Select(source => InsideCall(source, call))],
        };
    }

    /// <summary>sqrt(x^2 + y^2) is the same as hypot(x, y).</summary>
    private ResultMultiple? OfRootOfSquares(Expression underRoot)
    {
        if (underRoot is not Operation { Symbol: "+", Operands: [var left, var right] })
        {
            return null;
        }

        return OfResultant(BaseOfSquare(left), BaseOfSquare(right));
    }

    /// <summary>The size of a vector, if one of its components is horizontal and the other vertical.</summary>
    private ResultMultiple? OfResultant(Expression? x, Expression? y)
    {
        var first = x is null ? null : Find(x);
        var second = y is null ? null : Find(y);
        if (first?.Sources is not [{ Along: null } one] || second?.Sources is not [{ Along: null } other])
        {
            return null;
        }

        var spansPlane = one.Axis.And(other.Axis) == InPlane;
        return spansPlane ? first with { Sources = [one, other], IsSize = true } : null;
    }

    // Only one operand may hold a result, and it may not be the divisor.
    private ResultMultiple? OfProduct(Operation product)
    {
        var left = Find(product.Operands[0]);
        var right = Find(product.Operands[1]);
        if (right is null)
        {
            return left?.Times(signs.Of(product.Operands[1]));
        }

        return left is null && product.Symbol == "*" ? right.Times(signs.Of(product.Operands[0])) : null;
    }

    // Two results that are positive in the same direction add up to a result with that direction. Their difference is another kind of
    // quantity, such as a change of length, so it gives null.
    private ResultMultiple? OfSum(Operation sum)
    {
        var left = Find(sum.Operands[0]);
        var right = Find(sum.Operands[1])?.Times(sum.Symbol == "-" ? -1 : 1);
        if (sum.Operands.Any(operand => operand is Literal { Quantity.Value: 0 }))
        {
            return left ?? right;
        }

        if (left is not { IsSize: false, Sign: not 0 } || right is not { IsSize: false, Sign: not 0 })
        {
            return null;
        }

        var leftPositive = left.Sources[0].Positive.Times(left.Sign);
        var rightPositive = right.Sources[0].Positive.Times(right.Sign);
        var areAlike = leftPositive == rightPositive && left.Sources[0].Along is null;
        return areAlike ? new ResultMultiple([new DirectionSource(sum, leftPositive)], left.Dimension) : null;
    }
}
