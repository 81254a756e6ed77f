using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Reads one of a template's parts.</summary>
internal sealed class PartReader(FormulaReader formulas, List<Parameter> parameters, List<Unknown> unknowns, IReadOnlySet<string> sought)
{
    private const int MostSymbols = 12;
    private const int MostSegments = 12;

    private static readonly string[] Common = ["ask", "points", "kind", "why"];

    private readonly Dictionary<string, Kind> earlier = [];
    private readonly SignReader signs = new(parameters, unknowns);

    public Part Read(Entry entry)
    {
        var kind = (entry.Value as Map)?["kind"]?.OneOf([
            .. Enum.GetValues<PartKind>().Select(value => (value.ToString().ToLowerInvariant(), value)),
        ]);
        if (entry.Name.Length is 0 or > 40 || !entry.Name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-') || entry.Name[0] == '-')
        {
            throw entry.Key.Error($"{Fault.Quote(entry.Name)} cannot be a part's name. Use up to 40 letters, digits, _ and -.");
        }

        return kind switch
        {
            PartKind.Choice => ReadChoice(entry),
            PartKind.Formula => ReadFormula(entry),
            PartKind.Diagram => ReadDiagram(entry),
            _ => ReadNumber(entry),
        };
    }

    private static Expression Innermost(Expression value) =>
        value is Call { Function: Results.Released or Results.Alone } call ? Innermost(call.Operands[^1]) : value;

    private static Unit UnitOf(Map map, Formula value)
    {
        var unit = map["unit"] is null && value.Kind == Kind.Angle ? Unit.Parse("rad") : FormulaReader.Unit(map["unit"]);
        return value.Kind.Fits(unit.Dimension) ? unit
            : unit == Unit.None ? throw map.Error($"the value is {value.Kind}, so the part needs a unit.")
            : throw map.Required("unit").Error($"the value is {value.Kind}, but {unit} is {unit.Describe()}.");
    }

    private Part Begin(Entry entry, Map map, PartKind kind, Formula value) =>
        new(entry.Name, map, kind, ProseReader.Read(map.Required("ask"), formulas, sought), value, map["points"]?.Number(0, 1e6) ?? 1)
        {
            Why = map["why"] is { } why ? WithAnswers(() => ProseReader.Read(why, formulas, new HashSet<string>())) : null,
        };

    private Formula ReadValue(Node node, Kind expected = default) => WithAnswers(() => formulas.Read(node, Reach.Results, expected));

    // A value, and the reason for it, may be written in terms of the parts before it.
    private T WithAnswers<T>(Func<T> read)
    {
        formulas.Answers = earlier;
        try
        {
            return read();
        }
        finally
        {
            formulas.Answers = new Dictionary<string, Kind>();
        }
    }

    private Part ReadNumber(Entry entry)
    {
        if (entry.Value is Map written && written["options"] is { } options)
        {
            throw options.Error("a part with options needs 'kind: choice'.");
        }

        // After a fault its name fits any dimension, so that later parts raise no more.
        var map = entry.Value.With([.. Common, "value", "unit", "tolerance", "signed", "positive", "reading"]);
        Formula? value = null;
        try
        {
            value = ReadValue(map.Required("value"));
        }
        finally
        {
            earlier[entry.Name] = value?.Kind ?? default;
        }

        var unit = UnitOf(map, value);
        var unknown = UnknownIn(value.Tree);
        var part = Begin(entry, map, PartKind.Number, value) with
        {
            Unit = unit,
            Tolerance = map["tolerance"] is { } tolerance ? ToleranceReader.Read(tolerance, unit) : null,
            Sense = SenseOf(value.Tree, map["signed"]?.Flag()),
            Bound = unknown?.Bound ?? Bound.None,
            IsStockSize = value.Tree is Name && unknown is { IsRounded: true },
        };
        return signs.Read(part, map, part.Sense);
    }

    private Part ReadChoice(Entry entry)
    {
        var map = entry.Value.With([.. Common, "options", "shuffle"]);
        var list = map.Required("options");
        Option ReadOption(Entry option)
        {
            var details = option.Value is Map ? option.Value.With("text", "when") : null;
            var when = details?["when"] ?? new Scalar(option.Value.Place, "false") { Path = option.Value.Path };
            return new Option(
                option.Name,
                ProseReader.Read(details?.Required("text") ?? option.Value, formulas, sought),
                ReadValue(
                    when is Scalar { Value: "true" or "false" } flag ? flag with { Value = flag.Flag() ? "0 == 0" : "0 != 0" } : when,
                    Kind.Truth
                )
            );
        }

        List<Option> options =
            list is Map
                ? [.. list.Named(AnswerForm.MostOptions).Select(ReadOption)]
                : throw list.Error("give each option a name, as in closes: { text: It closes, when: closed(wall) }.");
        return options.Count >= 2
            ? Begin(entry, map, PartKind.Choice, options[0].When with { Node = list }) with
            {
                Options = options,
                Shuffles = map["shuffle"]?.Flag() ?? true,
            }
            : throw list.Error("at least two options are needed.");
    }

    private Part ReadFormula(Entry entry)
    {
        var map = entry.Value.With([.. Common, "value", "symbols", "closed_form", "unit", "tolerance", "positive"]);
        var (value, names) = (ReadValue(map.Required("value")), map.Required("symbols").Items(MostSymbols));
        var usable = parameters.Where(p => p is not MaterialParameter && !sought.Contains(p.Name)).ToList();
        FormulaSymbol Symbol(Node name)
        {
            var parameter = usable.Find(p => p.Name == name.Text())
                ?? throw name.Error(
                    $"{Fault.Quote(name.Text())} is not a parameter with a number.{Spelling.Hint(name.Text(), usable.Select(p => p.Name))}"
                );
            return new(parameter.Name, parameter.Kind.Dimension ?? Dimension.None, Symbols.Spellings(parameter));
        }

        var closedForm = map["closed_form"] is { } form ? formulas.Read(form, Reach.Parameters, value.Kind with { AnglePower = 0 }) : null;
        var part = Begin(entry, map, PartKind.Formula, value) with
        {
            Unit = map["unit"] is null ? UnitTable.Suiting(value.Kind, [Unit.Parse("rad")]) : UnitOf(map, value),
            Tolerance = map["tolerance"] is { } tolerance ? ToleranceReader.Read(tolerance, null) : null,
            Symbols =
                names.Count > 0
                    ? [.. names.Select(Symbol).DistinctBy(symbol => symbol.Name)]
                    : throw map.Required("symbols").Error("at least one symbol is needed."),
            ClosedForm = closedForm,
        };
        return signs.Read(part, map, SenseOf(value.Tree, signed: null));
    }

    private Part ReadDiagram(Entry entry)
    {
        var map = entry.Value.With([.. Common, "of", "unit", "members", "tolerance"]);
        var plotted = map.Required("of")
            .OneOf(
                ("force", Plotted.Force),
                ("stress", Plotted.Stress),
                ("strain", Plotted.Strain),
                ("displacement", Plotted.Displacement)
            );
        var all = formulas.Subjects[Subject.Member];
        List<int> segments =
        [
            .. map["members"]?.Items().Select(member => formulas.IndexOf(Subject.Member, member)).Distinct()
                ?? Enumerable.Range(0, all.Count),
        ];
        if (segments.Count is 0 or > MostSegments)
        {
            throw map.Error($"a diagram needs a model, and from 1 to {MostSegments} members.");
        }

        var first =
            plotted == Plotted.Displacement ? $"u({all[segments[0]]}, 0)" : $"{plotted.ToString().ToLowerInvariant()}({all[segments[0]]})";
        var value = formulas.Read(new Scalar(map.Place, first) { Path = map.Path }, Reach.Results);
        var unit = UnitOf(map, value);
        return Begin(entry, map, PartKind.Diagram, value) with
        {
            Unit = unit,
            Tolerance = map["tolerance"] is { } tolerance ? ToleranceReader.Read(tolerance, unit) : null,
            Sense = plotted == Plotted.Displacement ? Sense.AlongAxis : Sense.Tension,
            Plotted = plotted,
            Segments = segments,
            SegmentNames = segments.ConvertAll(m => all[m]),
        };
    }

    private Unknown? UnknownIn(Expression value) =>
        unknowns.Find(u => u.Name == (value is Call { Function: Results.Required } call ? call.Operands[0] : value as Name)?.Text);

    private Sense SenseOf(Expression value, bool? signed)
    {
        if (!(signed ?? HasSign(value)))
        {
            return Sense.Magnitude;
        }

        return Innermost(value) switch
        {
            Call { Function: "Rx" or "Ry" or "ux" or "uy" } => Sense.AlongAxis,
            Call { Function: "rotation" } => Sense.Turning,
            _ => Sense.Tension,
        };
    }

    // A magnitude is an absolute value, a contact force, an unknown that cannot be negative, or a force counted positive in compression.
    private bool HasSign(Expression value) =>
        value switch
        {
            Call { Function: "abs" or "contact" or "max_stress" or "sqrt" or "hypot" } => false,
            Call { Function: "max" or "min" } call => call.Operands.Any(HasSign),
            Call { Function: Results.Released or Results.Alone } call => HasSign(call.Operands[^1]),
            Operation { Symbol: "-", Operands: [var negated] } => !HasSign(negated),
            Operation { Symbol: "*" or "/" } product => !product.Operands.Any(factor => !HasSign(factor))
                || product.Operands.Any(factor => factor is Call && HasSign(factor)),
            _ => UnknownIn(value) is not ({ Low.Tree: Literal { Quantity.Value: >= 0 } } or { Stock.Count: > 0 }),
        };
}
