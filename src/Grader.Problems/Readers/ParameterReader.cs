using Grader.Expressions;
using Grader.Expressions.Units;
using Grader.Input;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads <c>materials</c> and <c>params</c>, and declares the parameters' names for the formulas that follow.</summary>
internal sealed class ParameterReader(FormulaReader formulas, UnknownReader unknowns, FaultList faults)
{
    public const int MostParameters = 1000;
    private const int MostMaterials = 100;
    private const int MostNamedOptions = 100;

    private static readonly string[] CommonKeys = ["symbol", "hidden", "reading"];

    /// <summary>The materials that the template defines for itself.</summary>
    private readonly List<Material> ownMaterials = [];

    public static Material FindMaterial(YamlNode node, IReadOnlyList<Material> known)
    {
        var name = node.Text();
        if (known.FirstOrDefault(material => material.Name == name) is { } found)
        {
            return found;
        }

        var hint = Spelling.Hint(name, known.Select(material => material.Name));
        throw node.Error($"unknown material {Fault.Quote(name)}.{hint}");
    }

    public List<Parameter> Read(YamlMap root)
    {
        var materialEntries = root["materials"]?.NamedEntries(MostMaterials) ?? [];
        ownMaterials.AddRange(faults.Each(materialEntries, ReadMaterial));
        var entries = root["params"]?.NamedEntries(MostParameters) ?? [];
        foreach (var entry in entries)
        {
            ReserveName(entry);
        }

        // The unknowns are declared before the parameters are read, because a parameter may be computed from an unknown.
        unknowns.DeclareNames(root, parameters: entries);
        return faults.Each(entries, ReadAndDeclare);
    }

    private static Material ReadMaterial(YamlEntry entry)
    {
        var map = entry.Value.AllowKeys([.. Material.Dimensions.Keys]);
        var properties = new Dictionary<string, Quantity>();
        foreach (var property in map.Entries)
        {
            var expected = new ValueKind(Material.Dimensions[property.Name]);
            properties.Add(property.Name, ConstantReader.ReadQuantity(property.Value, expected));
        }

        return new Material(entry.Name, properties);
    }

    /// <summary>Makes a parameter that is drawn from these options. If its author gives a unit, the value is shown in that unit.</summary>
    private static ListParameter ListOf(string name, YamlNode node, List<Formula> options, YamlNode? unitNode)
    {
        var kind = Formula.CommonKind(options);
        if (unitNode is null)
        {
            return new ListParameter(name, node, options, Unit: null) { Kind = kind };
        }

        var unit = ConstantReader.ReadUnit(unitNode);
        if (!kind.Fits(unit.Dimension))
        {
            throw unitNode.Error($"the value is {kind}, but {unit} is {unit.Describe()}.");
        }

        return new ListParameter(name, node, options, unit) { Kind = ValueKind.Of(unit) };
    }

    private static List<(string Word, Quantity Value)> ReadWords(YamlMap named, ValueKind kind)
    {
        var words = named.Entries.Select(entry => (Word: entry.Name, Value: ConstantReader.ReadQuantity(entry.Value, kind))).ToList();
        var distinctValues = words.DistinctBy(word => word.Value.Si).Count();
        if (distinctValues < words.Count)
        {
            throw named.Error("each word needs a value of its own.");
        }

        return words;
    }

    /// <summary>Makes any use of a parameter a fault until it has been read.</summary>
    private void ReserveName(YamlEntry entry)
    {
        if (formulas.ShownAsWords.Contains(entry.Name))
        {
            throw entry.Key.Error("this is already a name under 'vary'.");
        }

        formulas.DeclareDeferred(entry.Name, () =>
            throw new ExpressionException($"{Fault.Quote(entry.Name)} is not defined yet: a parameter can use only those above it.")
        );
    }

    private Parameter ReadAndDeclare(YamlEntry entry)
    {
        try
        {
            FormulaReader.ExpectUsableName(entry);
            var parameter = ReadParameter(entry.Name, entry.Value);
            Declare(parameter);
            return parameter;
        }
        catch (InputException)
        {
            // The faulty parameter is still declared, with any dimension and with every material property, so that formulas that use it
            // raise no further faults.
            formulas.Declare(entry.Name, default);
            DeclareProperties(entry.Name, Material.Dimensions.Keys);
            throw;
        }
    }

    private void Declare(Parameter parameter)
    {
        if (parameter is MaterialParameter or ListParameter { Words.Count: > 0 })
        {
            formulas.ShownAsWords.Add(parameter.Name);
        }

        if (parameter is MaterialParameter material)
        {
            formulas.DeclareMaterial(material);
            DeclareProperties(material.Name, material.Properties);
        }
        else
        {
            formulas.Declare(parameter.Name, parameter.Kind);
        }
    }

    private void DeclareProperties(string material, IEnumerable<string> properties)
    {
        foreach (var property in properties)
        {
            formulas.Declare($"{material}.{property}", new ValueKind(Material.Dimensions[property]));
        }
    }

    private Parameter ReadParameter(string name, YamlNode node) =>
        node switch
        {
            YamlMap map => ReadFromMap(name, map),
            YamlSequence => throw node.Error("to draw from a list, write { choose: [ ... ] }."),
            _ => ReadComputed(name, node, value: node, unit: null),
        };

    private Parameter ReadFromMap(string name, YamlMap map)
    {
        map.AllowKeys(["from", "to", "step", "choose", "material", "value", "unit", "units", .. CommonKeys]);
        Parameter parameter = map.AtMostOne("from", "choose", "material", "value") switch
        {
            "choose" => ReadList(name, map.AllowKeys(["choose", "unit", .. CommonKeys])),
            "material" => ReadMaterialList(name, map.AllowKeys("material", "units")),
            "value" => ReadComputed(name, map.AllowKeys(["value", "unit", .. CommonKeys]), map.Required("value"), map["unit"]),
            _ => ReadRange(name, map.AllowKeys(["from", "to", "step", .. CommonKeys])),
        };
        return parameter with { Symbol = map["symbol"]?.Text(), Hidden = map["hidden"]?.Flag() ?? false };
    }

    private RangeParameter ReadRange(string name, YamlMap map)
    {
        var range = formulas.ReadRangeOrList([map.Required("from"), map.Required("to"), map.Required("step")]);
        return new RangeParameter(name, map, From: range[0], To: range[1], Step: range[2]) { Kind = Formula.CommonKind(range) };
    }

    // The options are a list of values, or a map from a word to each value.
    private ListParameter ReadList(string name, YamlMap map)
    {
        var choose = map.Required("choose");
        var values = choose is YamlMap ? [.. choose.NamedEntries(MostNamedOptions).Select(entry => entry.Value)] : choose.Items();
        var options = formulas.ReadRangeOrList(values);
        if (options.Count == 0)
        {
            throw choose.Error("there is nothing to choose from.");
        }

        var list = ListOf(name, map, options, map["unit"]);
        return choose is YamlMap named ? list with { Words = ReadWords(named, list.Kind) } : list;
    }

    /// <summary>Reads a constant, or a value that is derived from others.</summary>
    private ListParameter ReadComputed(string name, YamlNode node, YamlNode value, YamlNode? unit)
    {
        var formula = formulas.Read(value, FormulaScope.Parameters);
        if (formulas.DependsOnUnknown(formula))
        {
            formulas.Sought.Add(name);
        }

        return ListOf(name, node, [formula], unit);
    }

    private MaterialParameter ReadMaterialList(string name, YamlMap map)
    {
        var builtIn = map["units"]?.OneOf(("si", Material.Si), ("us", Material.Customary)) ?? Material.Si;
        List<Material> known = [.. ownMaterials, .. builtIn];
        var list = map.Required("material");
        var options = list.Items().Select(item => FindMaterial(item, known)).ToList();
        if (options.Count == 0)
        {
            throw list.Error("there is nothing to choose from.");
        }

        return new MaterialParameter(name, map, options, known);
    }
}
