using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>
/// Tells a template's temperature readings from its changes of temperature. All its readings are on one scale, so the model computes
/// with them as with any number, and the scale's zero matters only where a value is typed or shown in another unit.
/// </summary>
internal sealed partial class Temperatures
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly Template template;
    private readonly Dictionary<string, Count> names = [];
    private readonly Dictionary<string, TemperatureMeaning> parts = [];
    private readonly HashSet<string> usedAsChange = [];
    private readonly HashSet<string> usedInSum = [];
    private Unit? scale;

    /// <exception cref="InputException">Its readings are not on one scale, or one is no temperature.</exception>
    public Temperatures(Template template)
    {
        this.template = template;
        NoteUses();
        foreach (var parameter in template.Parameters.Where(p => !template.Sought.Contains(p.Name)))
        {
            Add(parameter);
        }

        foreach (var unknown in template.Unknowns)
        {
            Add(unknown);
        }

        foreach (var parameter in template.Parameters.Where(p => template.Sought.Contains(p.Name)))
        {
            Add(parameter);
        }

        foreach (var part in template.Parts.Where(part => part.Kind == PartKind.Number))
        {
            Add(part);
        }
    }

    public TemperatureMeaning Of(Part part) => parts.GetValueOrDefault(part.Name);

    /// <summary>An expression's value, in the unit that a text asks for, if it asks for one.</summary>
    public Quantity Shown(Expression expression, Quantity value, Unit? unit) =>
        scale is not null && value.Unit.Dimension == Dimension.Temperature && CountIn(expression).Meaning == TemperatureMeaning.Reading
            ? TemperatureScale.Convert(value.In(scale), unit ?? scale)
            : value.In(unit ?? value.Unit);

    /// <summary>A value that is set for a parameter, on the template's scale if it is a reading.</summary>
    public Quantity Setting(string name, Quantity value) =>
        scale is not null && names.GetValueOrDefault(name).Meaning == TemperatureMeaning.Reading
            ? TemperatureScale.Convert(value, scale)
            : value;

    /// <summary>Where a temperature looks like a reading, but its author has not said what it is.</summary>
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
        foreach (var slot in template.Texts.Concat(explanations).SelectMany(text => text.Slots).Where(IsDoubtfulConversion))
        {
            yield return slot.Node.Fault(
                $"{Fault.Quote(slot.Text)} looks like a temperature reading, but is converted to {slot.Unit} as a change: "
                    + "15 degC would be 27 degF. "
                    + "Add 'reading: true' to its parameter, or 'reading: false' if it is a change of temperature."
            );
        }
    }

    private static bool IsTemperature(Kind kind) => kind.Dimension == Dimension.Temperature;

    private static bool? Declared(Node node, Kind kind)
    {
        var flag = (node as Map)?["reading"];
        return flag is null || IsTemperature(kind)
            ? flag?.Flag()
            : throw flag.Error($"only a temperature can be a reading, and this is {kind}.");
    }

    private static IEnumerable<Unit> WrittenUnits(IEnumerable<Formula> values) =>
        values.Select(value => value.Tree).OfType<Literal>().Where(literal => !literal.IsBareZero).Select(literal => literal.Quantity.Unit);

    private static IEnumerable<Formula> ValuesOf(Parameter parameter) =>
        parameter switch
        {
            RangeParameter range => [range.From, range.To],
            ListParameter list => list.Options,
            _ => [],
        };

    private bool IsDoubtfulConversion(Slot slot)
    {
        if (slot is not { Value: { } value, Unit: { } unit } || !IsTemperature(value.Kind))
        {
            return false;
        }

        var own = value.Names.SelectMany(name => template.Parameters.Where(p => p.Name == name)).SelectMany(p => WrittenUnits(ValuesOf(p)));
        var isOwnScale = own.Select(TemperatureScale.Of).Distinct().SequenceEqual([TemperatureScale.Of(unit)]);
        return !isOwnScale && CountIn(value.Tree).Meaning == TemperatureMeaning.Doubtful;
    }

    // Only a change is ever multiplied by a coefficient or applied to a member. A reading is added or subtracted first.
    private void NoteUses()
    {
        var formulas = template
            .Model.Formulas.Concat(template.Parameters.SelectMany(ValuesOf))
            .Concat(template.Unknowns.SelectMany(unknown => unknown.Conditions))
            .Concat(template.Parts.SelectMany(part => part.Formulas));
        foreach (var operation in formulas.SelectMany(formula => formula.Tree.All()).OfType<Operation>().Where(o => !o.IsComparison))
        {
            (operation.IsSum ? usedInSum : usedAsChange).UnionWith(operation.Operands.OfType<Name>().Select(name => name.Text));
        }

        var applied = template.Model.Members.SelectMany(member => member.Formulas).Select(formula => formula.Tree);
        usedAsChange.UnionWith(applied.OfType<Name>().Select(name => name.Text));
    }

    private void Add(Parameter parameter)
    {
        var declared = Declared(parameter.Node, parameter.Kind);
        if (!IsTemperature(parameter.Kind))
        {
            return;
        }

        var values = ValuesOf(parameter).ToList();
        var count = parameter is ListParameter { Options: [{ Tree: not Literal } derived] }
            ? CountIn(derived.Tree)
            : Guess(parameter.Name, parameter.Symbol, values);
        var shownIn = parameter is ListParameter { Unit: { } unit } ? new[] { unit } : [];
        names[parameter.Name] = Settle(count, declared, parameter.Node, WrittenUnits(values).Concat(shownIn));
    }

    private void Add(Unknown unknown)
    {
        var kind = Kind.Of(unknown.Unit);
        var declared = Declared(unknown.Node, kind);
        if (IsTemperature(kind))
        {
            List<Formula> bounds = [unknown.Low, unknown.High, .. unknown.Stock];
            names[unknown.Name] = Settle(Guess(unknown.Name, unknown.Symbol, bounds), declared, unknown.Node, WrittenUnits(bounds));
        }
    }

    private void Add(Part part)
    {
        var declared = Declared(part.Node, Kind.Of(part.Unit));
        if (part.Unit.Dimension != Dimension.Temperature)
        {
            return;
        }

        var count = CountIn(part.Value.Tree);
        var ask = part.Ask.Node?.Text() ?? "";
        if (count.Meaning == TemperatureMeaning.Change && TemperatureWord().IsMatch(ask) && !ChangeWord().IsMatch(ask))
        {
            count = Count.Doubtful;
        }

        // A reading is on the scale of what it is computed from, whether or not that is marked.
        var inputs = template.Parameters.Where(p => part.Value.Names.Contains(p.Name) && names.GetValueOrDefault(p.Name) != default);
        var bounds = template.Unknowns.Where(u => part.Value.Names.Contains(u.Name) && names.GetValueOrDefault(u.Name) != default);
        var units = WrittenUnits(inputs.SelectMany(ValuesOf).Concat(bounds.SelectMany(u => new[] { u.Low, u.High }))).Append(part.Unit);
        count = Settle(count, declared, part.Node, units);
        parts[part.Name] = count.Meaning;
        names.TryAdd(part.Name, count);
    }

    private Count Guess(string name, string? symbol, List<Formula> values)
    {
        // What lies between a reading and something else is a reading.
        if (values.Exists(value => CountIn(value.Tree).Meaning == TemperatureMeaning.Reading))
        {
            return Count.Reading;
        }

        var isChange = usedAsChange.Contains(name) || ChangeName().IsMatch(name) || ChangeName().IsMatch(symbol ?? "");
        return !isChange && (usedInSum.Contains(name) || ReadingName().IsMatch(name)) ? Count.Doubtful : default;
    }

    private Count Settle(Count found, bool? declared, Node node, IEnumerable<Unit> units)
    {
        var count = declared switch
        {
            true => Count.Reading,
            false => default,
            null => found,
        };
        foreach (var unit in count.Meaning == TemperatureMeaning.Reading ? units : [])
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

        return count;
    }

    private Count CountIn(Expression value) =>
        value switch
        {
            Name => names.GetValueOrDefault(value.Text),
            Operation { IsSum: true, Operands: [var left, var right] } sum => Term(left)
                .Plus(Term(right).Times(sum.Symbol == "-" ? -1 : 1)),
            Operation { Symbol: "-", Operands: [var negated] } => CountIn(negated).Times(-1),
            Operation { Symbol: "*", Operands: [Literal factor, var other] } => CountIn(other).Times(factor.Quantity.Si),
            Operation { Symbol: "*", Operands: [var other, Literal factor] } => CountIn(other).Times(factor.Quantity.Si),
            Operation { Symbol: "/", Operands: [var other, Literal divisor] } => CountIn(other).Times(1 / divisor.Quantity.Si),
            Call { Function: "min" or "max" } => value.Operands.Select(CountIn).MaxBy(count => count.Possible),
            Call { Function: Functions.If } => value.Operands.Skip(1).Select(CountIn).MaxBy(count => count.Possible),
            Call { Function: "round" or "floor" or "ceil" or Results.Required } => CountIn(value.Operands[0]),
            _ => default,
        };

    // In a sum, 20 degC may be either.
    private Count Term(Expression term) =>
        term is Literal literal && literal.Quantity.Unit.Dimension == Dimension.Temperature ? Count.Doubtful : CountIn(term);

    [GeneratedRegex(@"^(?:[dD]_?T|Δ|∆|\\?[Dd]elta)|(?i:rise|drop|change|swing|diff|increase|decrease)")]
    private static partial Regex ChangeName();

    [GeneratedRegex("^(?:T|temp|theta)", AnyCase)]
    private static partial Regex ReadingName();

    [GeneratedRegex("temperatur|حرار", AnyCase)]
    private static partial Regex TemperatureWord();

    [GeneratedRegex(
        "change|rise|drop|fall|increase|decrease|difference|range|how m|delta|Δ|∆"
            + "|änderung|differenz|erhöhung|anstieg|تغير|فرق|ارتفاع|انخفاض|زياد",
        AnyCase
    )]
    private static partial Regex ChangeWord();

    /// <summary>How many readings a value adds up: one for T0 + dT, and none for T − T0.</summary>
    /// <param name="Sure">Counting those that the author has marked.</param>
    /// <param name="Possible">Counting also those that look like readings.</param>
    private readonly record struct Count(double Sure, double Possible)
    {
        public static Count Reading => new(1, 1);

        public static Count Doubtful => new(0, 1);

        public TemperatureMeaning Meaning
        {
            get
            {
                var count = new Count(Math.Round(Sure, 9), Math.Round(Possible, 9));
                if (count == Reading)
                {
                    return TemperatureMeaning.Reading;
                }

                return count is { Sure: 0, Possible: 0 } ? TemperatureMeaning.Change : TemperatureMeaning.Doubtful;
            }
        }

        public Count Plus(Count other) => new(Sure + other.Sure, Possible + other.Possible);

        public Count Times(double factor) => this == default ? this : new(factor * Sure, factor * Possible);
    }
}
