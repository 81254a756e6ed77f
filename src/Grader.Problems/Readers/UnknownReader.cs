using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Input;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>
/// Reads <c>find</c>, in two steps. The unknowns' names are declared before the parameters are read, and their conditions are read
/// after the model.
/// </summary>
internal sealed class UnknownReader(FormulaReader formulas, FaultList faults)
{
    private const int MostUnknowns = 20;
    private const int MostLimits = 100;
    private const int MostConditions = 100;
    private const int MostStockSizes = 100;

    private static readonly string[] Keys = ["between", "such_that", "smallest_with", "largest_with", "step", "stock", "symbol", "reading"];

    public void DeclareNames(YamlMap root, IReadOnlyList<YamlEntry> parameters)
    {
        foreach (var entry in EntriesIn(root))
        {
            faults.Try(() => MarkAsSought(entry, parameters));

            // An unknown has the kind of its range. That is worked out later, as the range may use parameters that have not been read yet.
            formulas.DeclareDeferred(entry.Name, () => Formula.CommonKind(ReadRange(entry.Value.AllowKeys(Keys))));
        }
    }

    public List<Unknown> Read(YamlMap root)
    {
        var unknowns = faults.Each(EntriesIn(root), ReadUnknown);
        formulas.Unknowns = unknowns;
        return unknowns;
    }

    private static IReadOnlyList<YamlEntry> EntriesIn(YamlMap root) => root["find"]?.NamedEntries(MostUnknowns) ?? [];

    private static Bound BoundOf(string goal) =>
        goal switch
        {
            "smallest_with" => Bound.AtLeast,
            "largest_with" => Bound.AtMost,
            _ => Bound.None,
        };

    private static void ExpectOneEquation(List<Limit> limits, YamlNode node)
    {
        var conditions = limits.Count == 1 ? limits[0].Conditions : [];
        if (conditions is not [{ Tree: Operation { Symbol: "==" } }])
        {
            throw node.Error("one equation is needed, such as ux(D) == 0.");
        }
    }

    private static void ExpectConditions(List<Limit> limits, YamlNode node)
    {
        if (limits.Count == 0 || limits.Exists(limit => limit.Conditions.Count == 0))
        {
            throw node.Error("at least one condition is needed.");
        }
    }

    /// <summary>The unit in which an unknown is shown, chosen from the units written in its range where one fits.</summary>
    private static Unit UnitOf(List<Formula> range)
    {
        var literals = range.SelectMany(end => end.Tree.All()).OfType<Literal>();
        return UnitTable.Suiting(Formula.CommonKind(range), literals.Select(literal => literal.Quantity.Unit));
    }

    private void MarkAsSought(YamlEntry entry, IReadOnlyList<YamlEntry> parameters)
    {
        if (parameters.Any(parameter => parameter.Name == entry.Name))
        {
            throw entry.Key.Error("this is already the name of a parameter.");
        }

        FormulaReader.ExpectUsableName(entry);
        formulas.Sought.Add(entry.Name);
    }

    private Unknown ReadUnknown(YamlEntry entry)
    {
        var map = entry.Value.AllowKeys(Keys);
        var range = ReadRange(map);
        var goal = map.AtMostOne("such_that", "smallest_with", "largest_with")
            ?? throw map.Error("give one of such_that, smallest_with and largest_with.");
        var bound = BoundOf(goal);
        var limits = ReadLimits(map.Required(goal));
        if (bound == Bound.None)
        {
            ExpectOneEquation(limits, map.Required(goal));
        }
        else
        {
            ExpectConditions(limits, map.Required(goal));
        }

        var rounding = map.AtMostOne("step", "stock");
        if (rounding is not null && bound == Bound.None)
        {
            throw map.Required(rounding).Error("only smallest_with and largest_with have a safe side to round to.");
        }

        var low = range[0];
        var high = range[1];
        return new Unknown(entry.Name, map, low, high, bound, limits, UnitOf(range), map["symbol"]?.Text())
        {
            Step = map["step"] is { } step ? ReadValuesLike(low, [step])[0] : null,
            Stock = ReadValuesLike(low, map["stock"]?.Items(MostStockSizes) ?? []),
        };
    }

    // Limits are written as a map whose keys name them, or as a list, in which case they are named 1, 2 and so on.
    private List<Limit> ReadLimits(YamlNode node)
    {
        if (node is YamlMap)
        {
            return [.. node.NamedEntries(MostLimits).Select(entry => ReadLimit(entry.Name, entry.Value))];
        }

        return [.. node.Items(MostLimits).Select((item, index) => ReadLimit($"{index + 1}", item))];
    }

    private Limit ReadLimit(string name, YamlNode node)
    {
        var conditions = node.Items(MostConditions).Select(item => formulas.Read(item, FormulaScope.Results, ValueKind.Truth));
        return new Limit(name, [.. conditions]);
    }

    /// <summary>Reads values that must have the same dimension as another.</summary>
    private List<Formula> ReadValuesLike(Formula other, IReadOnlyList<YamlNode> nodes) =>
        [.. formulas.ReadRangeOrList([other.Node, .. nodes]).Skip(1)];

    /// <summary>The lower and upper end of the range in which an unknown is looked for.</summary>
    private List<Formula> ReadRange(YamlMap map)
    {
        if (!map.Has("between") && map["stock"] is { } stock)
        {
            var sizes = formulas.ReadRangeOrList(stock.Items(MostStockSizes));
            if (sizes.Count > 0)
            {
                return RangeAround(sizes, stock);
            }
        }

        var between = map.Required("between");
        if (between is not YamlSequence { Nodes.Count: 2 } ends)
        {
            throw between.Error("two bounds are needed, such as [1 mm, 500 mm].");
        }

        return formulas.ReadRangeOrList(ends.Nodes);
    }

    // Without 'between', the range runs from a hundredth of the smallest stock size to a hundred times the largest, because a limit may
    // demand a value beyond the sizes in stock.
    private List<Formula> RangeAround(List<Formula> sizes, YamlNode stock)
    {
        var list = string.Join(", ", sizes.Select(size => size.Tree));
        var low = new YamlScalar(stock.Place, $"min({list})/100") { Path = stock.Path };
        var high = new YamlScalar(stock.Place, $"100*max({list})") { Path = stock.Path };
        return formulas.ReadRangeOrList([low, high]);
    }
}
