using Grader.Expressions;
using Grader.Expressions.Answers;
using Grader.Expressions.Language;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Finds from a part's value what words such as "down" and "(C)" mean in its answer: -uy(B) is positive downward.</summary>
internal sealed class SignReader(IReadOnlyList<Parameter> parameters, IReadOnlyList<Unknown> unknowns)
{
    private readonly ResultMultipleFinder multiples = new(new KnownSigns(parameters, unknowns));

    /// <summary>Adds to a part its rule for reading direction words, and the results that those words are checked against.</summary>
    /// <param name="sense">The sense suggested by the outermost operation of the part's value.</param>
    public Part WithSignRule(Part part, YamlMap map, Sense sense)
    {
        var multiple = multiples.FindAndRemember(part);
        var signed = map["signed"]?.Flag();
        if (map["positive"] is { } positive)
        {
            if (signed == false)
            {
                throw positive.Error("a part with 'signed: false' has no positive direction.");
            }

            return part with
            {
                Signs = new SignRule(ReadDirection(positive)),
            };
        }

        if (multiple is null || (multiple.IsSize && signed == true))
        {
            return part with { Signs = RuleWithoutResult(part, sense, signed) };
        }

        if (multiple.IsSize || signed == false)
        {
            return AsSizeOfResult(part, multiple, signed);
        }

        return AsSignedResult(part, multiple, sense);
    }

    private static Directions ReadDirection(YamlNode node) =>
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

    private static Part AsSizeOfResult(Part part, ResultMultiple multiple, bool? signed)
    {
        // An author who writes 'signed: false' does not want (T) and (C) checked.
        var sources = multiple.Sources.Where(source => signed is null || source.Positive.Stretch == 0).ToList();
        var checkedAxes = Directions.None;
        foreach (var source in sources)
        {
            checkedAxes = checkedAxes.And(source.Axis);
        }

        var rule = SignRule.Of(Sense.Magnitude) with { Checked = checkedAxes };
        return part with { Signs = rule, DirectionSources = sources };
    }

    private static Part AsSignedResult(Part part, ResultMultiple multiple, Sense sense)
    {
        var source = multiple.Sources[0];
        var isSameInEveryVariant = multiple.Sign != 0 && source.Along is null;
        var positive = isSameInEveryVariant ? source.Positive.Times(multiple.Sign) : Directions.None;

        // A multiple of a displacement can also mean tension: ux(B)/L is a strain, and 2*ux(B) may be an elongation.
        if (sense == Sense.Tension && multiple.Sign >= 0 && positive.Stretch == 0)
        {
            positive = positive.And(Directions.Tension);
        }

        var isChecked = !isSameInEveryVariant && !positive.Follows(source.Axis);
        var rule = new SignRule(positive)
        {
            Checked = isChecked ? source.Axis : Directions.None,
            IsMagnitude = sense == Sense.Magnitude && isSameInEveryVariant && part.Value.Kind.Fits(multiple.Dimension),
        };
        return part with { Signs = rule, DirectionSources = isChecked ? multiple.Sources : [] };
    }

    /// <summary>Whether a value, or any factor of it, has a minus sign before it.</summary>
    private static bool IsNegated(Expression value) =>
        value switch
        {
            Operation { Symbol: "-", Operands.Count: 1 } => true,
            Operation { Symbol: "*" or "/" } => value.Operands.Any(IsNegated),
            _ => false,
        };

    private SignRule RuleWithoutResult(Part part, Sense sense, bool? signed)
    {
        var value = part.Value.Tree;
        if (sense != Sense.Magnitude)
        {
            return SignRule.Of(sense);
        }

        // A negated value such as -P/A is taken to be positive in tension. If it uses results, its positive direction is unknown.
        if (signed is null && IsNegated(value))
        {
            var usesResults = ResultFunctions.UsesModel(value) || ResultFunctions.NamesIn(value).Any(multiples.IsEarlierPart);
            return usesResults ? new SignRule(Directions.None) : SignRule.Of(Sense.Tension);
        }

        var isMovement = value.All().Any(node => node is Call { Function: "ux" or "uy" or "u" });
        return SignRule.Of(sense) with { HasNoDirection = isMovement && part.Unit.Dimension == Dimension.Length };
    }
}
