using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Reads <c>materials</c>, <c>params</c> and <c>find</c>, and declares their names for the formulas that follow.</summary>
internal sealed class ParameterReader(FormulaReader formulas, FaultList faults)
{
    private const int MostParameters = 1000;
    private const int MostUnknowns = 20;
    private const int MostStock = 100;

    private static readonly string[] Common = ["symbol", "hidden", "reading"];

    private readonly List<Material> own = [];

    /// <summary>The unknowns, and the parameters computed from them.</summary>
    public HashSet<string> Sought { get; } = [];

    public static Material FindMaterial(Node node, IReadOnlyList<Material> known) =>
        known.FirstOrDefault(m => m.Name == node.Text())
        ?? throw node.Error($"unknown material {Fault.Quote(node.Text())}.{Spelling.Hint(node.Text(), known.Select(m => m.Name))}");

    public List<Parameter> ReadParameters(Map root)
    {
        own.AddRange(faults.Each(root["materials"]?.Named(100) ?? [], ReadMaterial));
        var entries = root["params"]?.Named(MostParameters) ?? [];
        foreach (var entry in entries)
        {
            if (formulas.Words.Contains(entry.Name))
            {
                throw entry.Key.Error("this is already a name under 'vary'.");
            }

            formulas.Announce(entry.Name, () =>
                throw new ExpressionException($"{Fault.Quote(entry.Name)} is not defined yet: a parameter can use only those above it.")
            );
        }

        foreach (var entry in root["find"]?.Named(MostUnknowns) ?? [])
        {
            faults.Try(() =>
                Sought.Add(
                    entries.Any(e => e.Name == entry.Name)
                        ? throw entry.Key.Error("this is already the name of a parameter.")
                        : ValidName(entry)
                )
            );
            formulas.Announce(entry.Name, () => KindOf(Between(entry.Value)));
        }

        return faults.Each(entries, entry =>
        {
            Parameter? parameter = null;
            try
            {
                return parameter = ReadParameter(ValidName(entry), entry.Value);
            }
            finally
            {
                // After a fault the name fits any dimension, so that its uses raise no more.
                Declare(entry.Name, parameter);
            }
        });
    }

    public List<Unknown> ReadUnknowns(Map root)
    {
        var unknowns = faults.Each(root["find"]?.Named(MostUnknowns) ?? [], ReadUnknown);
        formulas.Unknowns = unknowns;
        return unknowns;
    }

    private static string ValidName(Entry entry) =>
        Parser.IsName(entry.Name) && entry.Name != "pi"
            ? entry.Name
            : throw entry.Key.Error(
                $"{Fault.Quote(entry.Name)} cannot be a name. Use letters, digits and _, starting with a letter, and not pi, and, or, not."
            );

    private static Kind KindOf(IEnumerable<Formula> alike) => alike.Select(f => f.Kind).FirstOrDefault(kind => kind.Dimension is not null);

    private static Material ReadMaterial(Entry entry) =>
        new(
            entry.Name,
            entry
                .Value.With([.. Material.Dimensions.Keys])
                .Entries.ToDictionary(p => p.Name, p => FormulaReader.Constant(p.Value, new Kind(Material.Dimensions[p.Name])))
        );

    private void Declare(string name, Parameter? parameter)
    {
        if (parameter is MaterialParameter or ListParameter { Words.Count: > 0 })
        {
            formulas.Words.Add(name);
        }

        if (parameter is MaterialParameter material)
        {
            formulas.Materials[name] = material;
            formulas.Forget(name);
        }
        else
        {
            formulas.Declare(name, parameter?.Kind ?? default);
        }

        foreach (var property in (parameter as MaterialParameter)?.Properties ?? (parameter is null ? Material.Dimensions.Keys : []))
        {
            formulas.Declare($"{name}.{property}", new Kind(Material.Dimensions[property]));
        }
    }

    private Unknown ReadUnknown(Entry entry)
    {
        var (between, map) = (Between(entry.Value), (Map)entry.Value);
        var goal = map.AtMostOne("such_that", "smallest_with", "largest_with")
            ?? throw map.Error("give one of such_that, smallest_with and largest_with.");
        Limit ReadLimit(string name, Node node) =>
            new(name, [.. node.Items(100).Select(item => formulas.Read(item, Reach.Results, Kind.Truth))]);
        List<Limit> limits = map.Required(goal) is Map named
            ? [.. named.Named(100).Select(limit => ReadLimit(limit.Name, limit.Value))]
            : [.. map.Required(goal).Items(100).Select((node, i) => ReadLimit($"{i + 1}", node))];
        var bound = goal switch
        {
            "smallest_with" => Bound.AtLeast,
            "largest_with" => Bound.AtMost,
            _ => Bound.None,
        };
        if (
            bound == Bound.None
                ? limits is not [{ Conditions: [{ Tree: Operation { Symbol: "==" } }] }]
                : limits.Count == 0 || limits.Exists(l => l.Conditions.Count == 0)
        )
        {
            throw map.Required(goal)
                .Error(bound == Bound.None ? "one equation is needed, such as ux(D) == 0." : "at least one condition is needed.");
        }

        if (map.AtMostOne("step", "stock") is { } rounding && bound == Bound.None)
        {
            throw map.Required(rounding).Error("only smallest_with and largest_with have a safe side to round to.");
        }

        List<Formula> Like(IReadOnlyList<Node> nodes) => [.. Drawable([between[0].Node, .. nodes]).Skip(1)];
        var unit = UnitTable.Suiting(KindOf(between), between.SelectMany(f => f.Tree.All()).OfType<Literal>().Select(l => l.Quantity.Unit));
        return new Unknown(entry.Name, map, between[0], between[1], bound, limits, unit, map["symbol"]?.Text())
        {
            Step = map["step"] is { } step ? Like([step])[0] : null,
            Stock = Like(map["stock"]?.Items(MostStock) ?? []),
        };
    }

    // Stock sizes set their own range, with room on both sides for what a limit may demand.
    private List<Formula> Between(Node node)
    {
        var map = node.With("between", "such_that", "smallest_with", "largest_with", "step", "stock", "symbol", "reading");
        if (map["between"] is null && map["stock"] is { } stock && Drawable(stock.Items(MostStock)) is { Count: > 0 } sizes)
        {
            var list = string.Join(", ", sizes.Select(size => size.Tree));
            return Drawable([
                .. new[] { $"min({list})/100", $"100*max({list})" }.Select(end => new Scalar(stock.Place, end) { Path = stock.Path }),
            ]);
        }

        return map.Required("between") is Sequence { Nodes.Count: 2 } pair
            ? Drawable(pair.Nodes)
            : throw map.Required("between").Error("two bounds are needed, such as [1 mm, 500 mm].");
    }

    private Parameter ReadParameter(string name, Node node)
    {
        if (node is Sequence)
        {
            throw node.Error("to draw from a list, write { choose: [ ... ] }.");
        }

        var map = node is Map ? node.With(["from", "to", "step", "choose", "material", "value", "unit", "units", .. Common]) : null;
        Parameter parameter = map?.AtMostOne("from", "choose", "material", "value") switch
        {
            _ when map is null => Derived(name, node, node, null),
            "choose" => Choice(name, map.With(["choose", "unit", .. Common])),
            "material" => MaterialChoice(name, map.With("material", "units")),
            "value" => Derived(name, map.With(["value", "unit", .. Common]), map.Required("value"), map["unit"]),
            _ => Range(name, map.With(["from", "to", "step", .. Common])),
        };
        return parameter with { Symbol = map?["symbol"]?.Text(), Hidden = map?["hidden"]?.Flag() ?? false };
    }

    private RangeParameter Range(string name, Map map)
    {
        var range = Drawable([map.Required("from"), map.Required("to"), map.Required("step")]);
        return new RangeParameter(name, map, range[0], range[1], range[2]) { Kind = KindOf(range) };
    }

    private ListParameter Choice(string name, Map map)
    {
        var named = (map.Required("choose") as Map)?.Named(100);
        var list = Drawable(named?.Select(entry => entry.Value).ToList() ?? map.Required("choose").Items()) is { Count: > 0 } options
            ? List(name, map, options, map["unit"])
            : throw map.Required("choose").Error("there is nothing to choose from.");
        List<(string Word, Quantity Value)> words =
        [
            .. named?.Select(entry => (entry.Name, FormulaReader.Constant(entry.Value, list.Kind))) ?? [],
        ];
        return words.DistinctBy(word => word.Value.Si).Count() == words.Count
            ? list with
            {
                Words = words,
            }
            : throw map.Required("choose").Error("each word needs a value of its own.");
    }

    private ListParameter Derived(string name, Node node, Node value, Node? unit)
    {
        var formula = formulas.Read(value, Reach.Parameters);
        if (formula.Names.Any(Sought.Contains))
        {
            Sought.Add(name);
        }

        return List(name, node, [formula], unit);
    }

    private static ListParameter List(string name, Node node, List<Formula> options, Node? unitNode)
    {
        var (unit, kind) = (unitNode is null ? null : FormulaReader.Unit(unitNode), KindOf(options));
        return unit is null || kind.Fits(unit.Dimension)
            ? new ListParameter(name, node, options, unit) { Kind = unit is null ? kind : Kind.Of(unit) }
            : throw unitNode!.Error($"the value is {kind}, but {unit} is {unit.Describe()}.");
    }

    private MaterialParameter MaterialChoice(string name, Map map)
    {
        List<Material> known = [.. own, .. map["units"]?.OneOf(("si", Material.Si), ("us", Material.Customary)) ?? Material.Si];
        return map.Required("material").Items() is { Count: > 0 } names
            ? new MaterialParameter(name, map, [.. names.Select(node => FindMaterial(node, known))], known)
            : throw map.Required("material").Error("there is nothing to choose from.");
    }

    // Formulas of one dimension that can be computed before any unknown is found.
    private List<Formula> Drawable(IReadOnlyList<Node> nodes)
    {
        var read = nodes.Select(node => formulas.Read(node, Reach.Parameters)).ToList();
        var kind = read.Select(f => f.Kind)
            .OrderBy(k =>
                k.Dimension is null ? 2
                : k == Kind.Number ? 1
                : 0
            )
            .FirstOrDefault();
        return read.Find(f => f.Names.Any(Sought.Contains)) is { } sought
            ? throw sought.Node.Error("a range or a list cannot depend on an unknown.")
            : [.. nodes.Select(node => formulas.Read(node, Reach.Parameters, kind with { IsTruth = false }))];
    }
}
