using Grader.Expressions;

namespace Grader.Problems;

/// <summary>Finds from a part's value what words such as "down" and "(C)" mean in its answer: -uy(B) is positive downward.</summary>
internal sealed class SignReader(IReadOnlyList<Parameter> parameters, IReadOnlyList<Unknown> unknowns)
{
    private static readonly Directions InPlane = Directions.Right.And(Directions.Up);

    private readonly KnownSigns signs = new(parameters, unknowns);
    private readonly Dictionary<string, Multiple?> earlierParts = [];

    /// <summary>The part with its rule for words, and with the results that the words are held to.</summary>
    /// <param name="sense">What the outermost operation of its value suggests.</param>
    public Part Read(Part part, Map map, Sense sense)
    {
        var multiple = MultipleIn(part.Value.Tree);
        if (!signs.IsDeclared(part.Name))
        {
            earlierParts[part.Name] = multiple;
        }

        var signed = map["signed"]?.Flag();
        if (map["positive"] is { } positive)
        {
            return signed == false
                ? throw positive.Error("a part with 'signed: false' has no positive direction.")
                : part with
                {
                    Signs = new SignRule(ReadDirection(positive)),
                };
        }

        if (multiple is null || multiple.IsSize && signed == true)
        {
            return part with { Signs = RuleWithoutResult(part, sense, signed) };
        }

        if (multiple.IsSize || signed == false)
        {
            // An author who says that it has no sign wants (T) and (C) let be.
            var sources = multiple.Sources.Where(source => signed is null || source.Positive.Stretch == 0).ToList();
            return part with { Signs = SignRule.Of(Sense.Magnitude) with { Checked = AxesOf(sources) }, DirectionSources = sources };
        }

        return Signed(part, multiple, sense);
    }

    private static Directions ReadDirection(Node node) =>
        node.OneOf(
            ("right", Directions.Right),
            ("left", Directions.Right.Times(-1)),
            ("up", Directions.Up),
            ("down", Directions.Up.Times(-1)),
            ("tension", Directions.Tension),
            ("compression", Directions.Tension.Times(-1)),
            ("counter-clockwise", Directions.CounterClockwise),
            ("clockwise", Directions.CounterClockwise.Times(-1))
        );

    private static Directions AxesOf(IEnumerable<DirectionSource> sources) =>
        sources.Aggregate(Directions.None, (axes, source) => axes.And(source.Axis));

    private static Part Signed(Part part, Multiple multiple, Sense sense)
    {
        var source = multiple.Sources[0];
        var isKnown = multiple.Sign != 0 && source.Along is null;
        var positive = isKnown ? source.Positive.Times(multiple.Sign) : Directions.None;

        // ux(B)/L is a strain, and 2*ux(B) may be an elongation.
        if (sense == Sense.Tension && multiple.Sign >= 0 && positive.Stretch == 0)
        {
            positive = positive.And(Directions.Tension);
        }

        var isChecked = !isKnown && !positive.Follows(source.Axis);
        var rule = new SignRule(positive)
        {
            Checked = isChecked ? source.Axis : Directions.None,
            IsMagnitude = sense == Sense.Magnitude && isKnown && part.Value.Kind.Fits(multiple.Dimension),
        };
        return part with { Signs = rule, DirectionSources = isChecked ? multiple.Sources : [] };
    }

    private static bool IsNegated(Expression value) =>
        value is Operation { Symbol: "-", Operands.Count: 1 } || value is Operation { Symbol: "*" or "/" } && value.Operands.Any(IsNegated);

    private static Multiple Of(Call call, Directions positive) =>
        new([new DirectionSource(call, positive)], Results.ByName[call.Function].Kind.Dimension!.Value);

    // The stress may change its sign along the member, and then neither word is wrong.
    private static Multiple LargestStress(Call call)
    {
        var member = call.Operands[0].Text;
        string[] places = ["0", $"length({member})/2", $"length({member})"];
        var sources = places.Select(place => new DirectionSource(Parser.Parse($"stress({member}, {place})"), Directions.Tension));
        return new Multiple([.. sources], Dimension.Stress) { IsSize = true };
    }

    private static Multiple? Altered(Call call, Multiple? inner)
    {
        DirectionSource Wrapped(DirectionSource source) =>
            source with
            {
                Result = new Call(call.Text, call.Function, [.. call.Operands.SkipLast(1), source.Result]),
            };
        return inner is null ? null : inner with { Sources = [.. inner.Sources.Select(Wrapped)] };
    }

    private static Expression? Squared(Expression value) =>
        value is Operation { Symbol: "^", Operands: [var root, Literal { Quantity.Value: 2 }] } ? root : null;

    private SignRule RuleWithoutResult(Part part, Sense sense, bool? signed)
    {
        var value = part.Value.Tree;
        if (sense != Sense.Magnitude)
        {
            return SignRule.Of(sense);
        }

        // -P/A is a stress with its sign. Of a negated sum of results, nothing is known.
        if (signed is null && IsNegated(value))
        {
            var usesResults = Results.UsesModel(value) || Results.NamesIn(value).Any(earlierParts.ContainsKey);
            return usesResults ? new SignRule(Directions.None) : SignRule.Of(Sense.Tension);
        }

        var isMovement = value.All().Any(node => node is Call { Function: "ux" or "uy" or "u" });
        return SignRule.Of(sense) with { HasNoDirection = isMovement && part.Unit.Dimension == Dimension.Length };
    }

    private Multiple? MultipleIn(Expression value) =>
        value switch
        {
            Name => earlierParts.GetValueOrDefault(value.Text),
            Call { Function: "ux" or "Rx" } call => Of(call, Directions.Right),
            Call { Function: "uy" or "Ry" } call => Of(call, Directions.Up),
            Call { Function: "rotation" } call => Of(call, Directions.CounterClockwise),
            Call { Function: "force" or "stress" or "strain" or "elongation" } call => Of(call, Directions.Tension),
            Call { Function: "u" } call => new([new(call, InPlane) { Along = call.Operands[0].Text }], Dimension.Length),
            Call { Function: "max_stress" } call => LargestStress(call),
            Call { Function: Results.Released or Results.Alone } call => Altered(call, MultipleIn(call.Operands[^1])),
            Call { Function: "abs" } => MultipleIn(value.Operands[0])?.Size(),
            Call { Function: "hypot", Operands: [var x, var y] } => Resultant(x, y),
            Call { Function: "sqrt", Operands: [Operation { Symbol: "+", Operands: [var x, var y] }] } => Resultant(Squared(x), Squared(y)),
            Operation { Symbol: "-", Operands: [var negated] } => MultipleIn(negated)?.Times(-1),
            Operation { Symbol: "*" or "/" } product => Product(product),
            Operation { IsSum: true } sum => Sum(sum),
            _ => null,
        };

    private Multiple? Resultant(Expression? x, Expression? y)
    {
        var first = x is null ? null : MultipleIn(x);
        var second = y is null ? null : MultipleIn(y);
        if (first?.Sources is not [{ Along: null } one] || second?.Sources is not [{ Along: null } other])
        {
            return null;
        }

        var isPair = one.Axis.And(other.Axis) == InPlane;
        return isPair ? first with { Sources = [one, other], IsSize = true } : null;
    }

    private Multiple? Product(Operation product)
    {
        var left = MultipleIn(product.Operands[0]);
        var right = MultipleIn(product.Operands[1]);
        if (right is null)
        {
            return left?.Times(signs.Of(product.Operands[1]));
        }

        return left is null && product.Symbol == "*" ? right.Times(signs.Of(product.Operands[0])) : null;
    }

    // Like results add up to one more of their kind. Their difference is something else, such as a change of length.
    private Multiple? Sum(Operation sum)
    {
        var left = MultipleIn(sum.Operands[0]);
        var right = MultipleIn(sum.Operands[1])?.Times(sum.Symbol == "-" ? -1 : 1);
        if (sum.Operands.Any(operand => operand is Literal { Quantity.Value: 0 }))
        {
            return left ?? right;
        }

        if (left is not { IsSize: false, Sign: not 0 } || right is not { IsSize: false, Sign: not 0 })
        {
            return null;
        }

        var positive = left.Sources[0].Positive.Times(left.Sign);
        var isAlike = positive == right.Sources[0].Positive.Times(right.Sign) && left.Sources[0].Along is null;
        return isAlike ? new Multiple([new DirectionSource(sum, positive)], left.Dimension) : null;
    }

    /// <summary>A value that is a result times some factors, or the size of one.</summary>
    /// <param name="Dimension">The result's own.</param>
    private sealed record Multiple(IReadOnlyList<DirectionSource> Sources, Dimension Dimension)
    {
        /// <summary>The sign of the factors; 0 if it may differ between variants.</summary>
        public int Sign { get; init; } = 1;

        public bool IsSize { get; init; }

        public Multiple Size() => this with { IsSize = true };

        // A size with a sign put on it no longer follows its result.
        public Multiple? Times(int sign) => IsSize && sign != 1 ? null : this with { Sign = Sign * sign };
    }
}
