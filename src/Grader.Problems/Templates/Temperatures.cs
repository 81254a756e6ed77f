using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Input;
using Grader.Problems.Yaml;

namespace Grader.Problems.Templates;

/// <summary>
/// Works out which of a template's temperatures are readings (what a thermometer shows) and which are changes of temperature. All the
/// readings are on one scale, so the model computes with them as with any number. The scale's zero matters only where a value is typed or
/// shown in another unit.
/// </summary>
internal sealed class Temperatures
{
    private readonly Template template;
    private readonly TemperatureClues clues;
    private readonly Dictionary<string, ReadingCount> countOfName = [];
    private readonly Dictionary<string, TemperatureMeaning> meaningOfPart = [];

    /// <summary>The unit of the template's readings; null if it has none.</summary>
    private Unit? scale;

    /// <exception cref="InputException">
    /// The readings are not on one scale, or a value that has the key <c>reading</c> is not a temperature.
    /// </exception>
    public Temperatures(Template template)
    {
        this.template = template;
        clues = new TemperatureClues(template);

        // Each name is classified after those that it may be computed from.
        foreach (var parameter in template.Parameters.Where(parameter => !template.Sought.Contains(parameter.Name)))
        {
            Classify(parameter);
        }

        foreach (var unknown in template.Unknowns)
        {
            Classify(unknown);
        }

        foreach (var parameter in template.Parameters.Where(parameter => template.Sought.Contains(parameter.Name)))
        {
            Classify(parameter);
        }

        foreach (var part in template.Parts.Where(part => part.Kind == PartKind.Number))
        {
            Classify(part);
        }
    }

    /// <summary>Whether a part asks for a reading or for a change.</summary>
    public TemperatureMeaning Of(Part part) => meaningOfPart.GetValueOrDefault(part.Name);

    /// <summary>An expression's value, in the unit that a text asks for, if it asks for one.</summary>
    public Quantity Shown(Expression expression, Quantity value, Unit? unit)
    {
        if (scale is not null && value.Unit.Dimension == Dimension.Temperature && CountIn(expression).IsReading)
        {
            return TemperatureScale.Convert(value.In(scale), unit ?? scale);
        }

        return value.In(unit ?? value.Unit);
    }

    /// <summary>A value that is set for a parameter, converted to the template's scale if the parameter is a reading.</summary>
    public Quantity ToTemplateScale(string parameter, Quantity value)
    {
        if (scale is not null && CountOf(parameter).IsReading)
        {
            return TemperatureScale.Convert(value, scale);
        }

        return value;
    }

    /// <summary>
    /// A warning for each part or converted placeholder that looks like a reading, but that its author has not marked either way.
    /// </summary>
    public IEnumerable<Fault> Warnings()
    {
        foreach (var part in template.Parts.Where(part => Of(part) == TemperatureMeaning.Doubtful))
        {
            yield return part.Node.Fault(
                $"this looks like a temperature reading, so answers in any unit but {part.Unit} are refused. "
                    + "Add 'reading: true' to have them converted, or 'reading: false' if it is a change of temperature."
            );
        }

        var explanations = template.Parts.Select(part => part.Why).Append(template.Explanation).OfType<Prose>();
        var placeholders = template.Texts.Concat(explanations).SelectMany(text => text.Slots);
        foreach (var placeholder in placeholders.Where(IsDoubtfulConversion))
        {
            yield return placeholder.Node.Fault(
                $"{Fault.Quote(placeholder.Text)} looks like a temperature reading, but is converted to {placeholder.Unit} as a change: "
                    + "15 degC would be 27 degF. "
                    + "Add 'reading: true' to its parameter, or 'reading: false' if it is a change of temperature."
            );
        }
    }

    private static bool IsTemperature(ValueKind kind) => kind.Dimension == Dimension.Temperature;

    /// <summary>What the author says with <c>reading</c>; null if the key is not there.</summary>
    private static ReadingCount? DeclaredCount(YamlNode node, ValueKind kind)
    {
        var flag = (node as YamlMap)?["reading"];
        if (flag is null)
        {
            return null;
        }

        if (!IsTemperature(kind))
        {
            throw flag.Error($"only a temperature can be a reading, and this is {kind}.");
        }

        return flag.Flag() ? ReadingCount.Reading : ReadingCount.None;
    }

    /// <summary>The units of the values that are written as literals, such as 20 degC. A bare zero has no unit, and is skipped.</summary>
    private static IEnumerable<Unit> WrittenUnits(IEnumerable<Formula> values)
    {
        var literals = values.Select(value => value.Tree).OfType<Literal>();
        return literals.Where(literal => !literal.IsBareZero).Select(literal => literal.Quantity.Unit);
    }

    private bool IsDoubtfulConversion(Placeholder placeholder)
    {
        if (placeholder is not { Value: { } value, Unit: { } unit } || !IsTemperature(value.Kind))
        {
            return false;
        }

        var inputs = template.Parameters.Where(parameter => value.Names.Contains(parameter.Name));
        var inputUnits = WrittenUnits(inputs.SelectMany(parameter => parameter.WrittenValues));
        var inputScales = inputUnits.Select(TemperatureScale.Of).Distinct();
        var keepsItsScale = inputScales.SequenceEqual([TemperatureScale.Of(unit)]);
        return !keepsItsScale && CountIn(value.Tree).Meaning == TemperatureMeaning.Doubtful;
    }

    private void Classify(Parameter parameter)
    {
        var declared = DeclaredCount(parameter.Node, parameter.Kind);
        if (!IsTemperature(parameter.Kind))
        {
            return;
        }

        var count = declared ?? InferredCount(parameter);
        if (count.IsReading)
        {
            var units = WrittenUnits(parameter.WrittenValues);
            if (parameter is ListParameter { Unit: { } shownIn })
            {
                units = units.Append(shownIn);
            }

            ExpectOneScale(units, parameter.Node);
        }

        countOfName[parameter.Name] = count;
    }

    private void Classify(Unknown unknown)
    {
        var kind = ValueKind.Of(unknown.Unit);
        var declared = DeclaredCount(unknown.Node, kind);
        if (!IsTemperature(kind))
        {
            return;
        }

        List<Formula> bounds = [unknown.Low, unknown.High, .. unknown.Stock];
        var count = declared ?? GuessedCount(unknown.Name, unknown.Symbol, bounds);
        if (count.IsReading)
        {
            ExpectOneScale(WrittenUnits(bounds), unknown.Node);
        }

        countOfName[unknown.Name] = count;
    }

    private void Classify(Part part)
    {
        var kind = ValueKind.Of(part.Unit);
        var declared = DeclaredCount(part.Node, kind);
        if (!IsTemperature(kind))
        {
            return;
        }

        var count = declared ?? InferredCount(part);
        if (count.IsReading)
        {
            // The part's unit must be on the same scale as its inputs, including those that only look like readings.
            ExpectOneScale(UnitsOfPossibleReadings(part.Value).Append(part.Unit), part.Node);
        }

        meaningOfPart[part.Name] = count.Meaning;
        countOfName.TryAdd(part.Name, count);
    }

    private ReadingCount InferredCount(Parameter parameter)
    {
        if (parameter.Definition is { Tree: not Literal } definition)
        {
            return CountIn(definition.Tree);
        }

        return GuessedCount(parameter.Name, parameter.Symbol, parameter.WrittenValues);
    }

    private ReadingCount InferredCount(Part part)
    {
        var count = CountIn(part.Value.Tree);
        var question = part.Ask.Node?.Text() ?? "";
        var questionDisagrees = count.Meaning == TemperatureMeaning.Change && TemperatureClues.AsksForReading(question);
        return questionDisagrees ? ReadingCount.Doubtful : count;
    }

    /// <param name="values">The bounds of the parameter or unknown, or the values that it is drawn from.</param>
    private ReadingCount GuessedCount(string name, string? symbol, IEnumerable<Formula> values)
    {
        // If any of its bounds or options is a reading, the value is a reading too.
        if (values.Any(value => CountIn(value.Tree).IsReading))
        {
            return ReadingCount.Reading;
        }

        return clues.LooksLikeReading(name, symbol) ? ReadingCount.Doubtful : ReadingCount.None;
    }

    /// <summary>The units written for the parameters and unknowns in a formula that are readings, or may be.</summary>
    private IEnumerable<Unit> UnitsOfPossibleReadings(Formula formula)
    {
        var names = formula.Names.Where(name => CountOf(name) != ReadingCount.None).ToHashSet();
        var parameters = template.Parameters.Where(parameter => names.Contains(parameter.Name));
        var unknowns = template.Unknowns.Where(unknown => names.Contains(unknown.Name));
        var values = parameters.SelectMany(parameter => parameter.WrittenValues);
        var bounds = unknowns.SelectMany(unknown => new[] { unknown.Low, unknown.High });
        return WrittenUnits(values.Concat(bounds));
    }

    /// <summary>
    /// Refuses a reading with a unit that is not on the template's scale. The first unit that is checked sets that scale.
    /// </summary>
    private void ExpectOneScale(IEnumerable<Unit> units, YamlNode node)
    {
        foreach (var unit in units)
        {
            scale ??= unit;
            if (TemperatureScale.Of(unit) is null || TemperatureScale.Of(unit) != TemperatureScale.Of(scale))
            {
                throw node.Error(
                    $"a template's readings must all be written in one of degC, degF and K, but this has {unit} where another has {scale}. "
                        + "Students may still answer in any of them, and text may show any, as in {{T0 | degF}}."
                );
            }
        }
    }

    private ReadingCount CountOf(string name) => countOfName.GetValueOrDefault(name);

    private ReadingCount CountIn(Expression value) =>
        value switch
        {
            Name => CountOf(value.Text),
            Operation { IsSum: true } sum => CountInSum(sum),
            Operation { Symbol: "-", Operands: [var negated] } => CountIn(negated).Times(-1),
            Operation { Symbol: "*", Operands: [Literal factor, var other] } => CountIn(other).Times(factor.Quantity.Si),
            Operation { Symbol: "*", Operands: [var other, Literal factor] } => CountIn(other).Times(factor.Quantity.Si),
            Operation { Symbol: "/", Operands: [var other, Literal divisor] } => CountIn(other).Times(1 / divisor.Quantity.Si),
            Call { Function: "min" or "max" } => LargestCountAmong(value.Operands),
            Call { Function: Functions.If } => LargestCountAmong(value.Operands.Skip(1)),
            Call { Function: "round" or "floor" or "ceil" or ResultFunctions.Required } => CountIn(value.Operands[0]),
            _ => ReadingCount.None,
        };

    private ReadingCount LargestCountAmong(IEnumerable<Expression> values) => values.Select(CountIn).MaxBy(count => count.Possible);

    private ReadingCount CountInSum(Operation sum)
    {
        var left = CountInTerm(sum.Operands[0]);
        var right = CountInTerm(sum.Operands[1]);
        var sign = sum.Symbol == "-" ? -1 : 1;
        return left.Plus(right.Times(sign));
    }

    // In a sum, 20 degC may be a reading or a change.
    private ReadingCount CountInTerm(Expression term)
    {
        var isWrittenTemperature = term is Literal literal && literal.Quantity.Unit.Dimension == Dimension.Temperature;
        return isWrittenTemperature ? ReadingCount.Doubtful : CountIn(term);
    }
}
