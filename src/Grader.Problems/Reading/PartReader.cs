using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Reads one of a template's parts.</summary>
internal sealed class PartReader(FormulaReader formulas, List<Unknown> unknowns, IReadOnlySet<string> sought)
{
    public Part Read(Entry entry)
    {
        var kindNode = (entry.Value as Map)?["kind"];
        var kind = kindNode?.OneOf(
            ("number", (PartKind?)PartKind.Number),
            ("formula", null),
            ("choice", PartKind.Choice),
            ("diagram", null)
        );
        if (kindNode is not null && kind is null)
        {
            throw kindNode.Error($"this release marks only numbers and choices, so a part cannot be a {kindNode.Text()}.");
        }

        if (entry.Name.Length is 0 or > 40 || !entry.Name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-') || entry.Name[0] == '-')
        {
            throw entry.Key.Error($"{Fault.Quote(entry.Name)} cannot be a part's name. Use up to 40 letters, digits, _ and -.");
        }

        return kind == PartKind.Choice ? ReadChoice(entry) : ReadNumber(entry);
    }

    private static bool IsAlongAxis(Expression value) =>
        value is Call { Function: "Rx" or "Ry" or "ux" or "uy" }
        || value is Call { Function: Results.Released or Results.Alone } call && IsAlongAxis(call.Operands[^1]);

    private Part Begin(Entry entry, Map map, PartKind kind, Formula value) =>
        new(entry.Name, map, kind, ProseReader.Read(map.Required("ask"), formulas, sought), value, map["points"]?.Number(0, 1e6) ?? 1);

    private Part ReadNumber(Entry entry)
    {
        if (entry.Value is Map written && written["options"] is { } options)
        {
            throw options.Error("a part with options needs 'kind: choice'.");
        }

        var map = entry.Value.With("ask", "value", "unit", "points", "tolerance", "kind", "signed");
        var value = formulas.Read(map.Required("value"), Reach.Results);
        var unit = map["unit"] is null && value.Kind == Kind.Angle ? Unit.Parse("rad") : FormulaReader.Unit(map["unit"]);
        if (!value.Kind.Fits(unit.Dimension))
        {
            throw unit == Unit.None
                ? map.Error($"the value is {value.Kind}, so the part needs a unit.")
                : map.Required("unit").Error($"the value is {value.Kind}, but {unit} is {unit.Describe()}.");
        }

        var unknown = UnknownIn(value.Tree);
        return Begin(entry, map, PartKind.Number, value) with
        {
            Unit = unit,
            Tolerance = map["tolerance"] is { } tolerance ? Tolerance.Read(tolerance, unit) : null,
            Sense =
                !(map["signed"]?.Flag() ?? HasSign(value.Tree)) ? Sense.Magnitude
                : IsAlongAxis(value.Tree) ? Sense.AlongAxis
                : Sense.Tension,
            Bound = unknown?.Bound ?? Bound.None,
            IsStockSize = value.Tree is Name && unknown is { IsRounded: true },
        };
    }

    private Part ReadChoice(Entry entry)
    {
        var map = entry.Value.With("ask", "options", "points", "kind", "shuffle");
        var list = map.Required("options");
        Option ReadOption(Entry option)
        {
            var details = option.Value is Map ? option.Value.With("text", "when") : null;
            var when = details?["when"] ?? new Scalar(option.Value.Place, "false") { Path = option.Value.Path };
            return new Option(
                option.Name,
                ProseReader.Read(details?.Required("text") ?? option.Value, formulas, sought),
                formulas.Read(
                    when is Scalar { Value: "true" or "false" } flag ? flag with { Value = flag.Flag() ? "0 == 0" : "0 != 0" } : when,
                    Reach.Results,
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

    private Unknown? UnknownIn(Expression value) =>
        unknowns.Find(u => u.Name == (value is Call { Function: Results.Required } call ? call.Operands[0] : value as Name)?.Text);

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
