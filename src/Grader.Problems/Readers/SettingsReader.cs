using Grader.Expressions;
using Grader.Expressions.Units;
using Grader.Input;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads the values that are set in place of randomly drawn ones.</summary>
internal sealed class SettingsReader
{
    /// <summary>The layout whose parameters the values are checked against.</summary>
    private readonly Template layout;

    private readonly Dictionary<string, MaterialParameter> materials;
    private readonly Dictionary<string, ValueKind> kinds;

    private SettingsReader(Template layout)
    {
        this.layout = layout;
        materials = layout.Parameters.OfType<MaterialParameter>().ToDictionary(material => material.Name);
        kinds = KindsOfNumbers(layout);
    }

    /// <param name="entries">Each chooses a case, or sets a parameter or a material's property.</param>
    public static Settings Read(Template template, IReadOnlyList<YamlEntry> entries)
    {
        var caseEntries = entries.Where(entry => template.Cases.ContainsKey(entry.Name));
        var valueEntries = entries.Where(entry => !template.Cases.ContainsKey(entry.Name)).ToList();
        var layouts = template.Layouts;
        foreach (var entry in caseEntries)
        {
            layouts = LayoutsWithCase(layouts, entry);
        }

        // Setting a parameter also selects the cases that define it.
        layouts = LayoutsWithMostOf(layouts, valueEntries);

        var settings = new Settings { Layouts = template.Layouts.Count > 1 ? layouts : null };
        var reader = new SettingsReader(layouts[0]);
        var faults = new FaultList();
        foreach (var entry in valueEntries)
        {
            faults.Try(() => reader.ReadInto(settings, entry.Name, entry.Value));
        }

        faults.ThrowIfAny();
        return settings;
    }

    private static List<Template> LayoutsWithCase(IReadOnlyList<Template> layouts, YamlEntry entry)
    {
        var cases = layouts.Select(layout => layout.Cases[entry.Name]).Distinct();
        var chosen = entry.Value.OneOf([.. cases.Select(name => (name, name))]);
        return [.. layouts.Where(layout => layout.Cases[entry.Name] == chosen)];
    }

    /// <summary>The layouts that have the greatest number of the parameters that are set.</summary>
    private static List<Template> LayoutsWithMostOf(IReadOnlyList<Template> layouts, List<YamlEntry> entries)
    {
        var byParametersFound = layouts.GroupBy(layout => entries.Count(entry => HasParameterFor(layout, entry)));
        return [.. byParametersFound.MaxBy(group => group.Key)!];
    }

    private static bool HasParameterFor(Template layout, YamlEntry entry)
    {
        // mat.E belongs to the parameter mat.
        var name = entry.Name.Split('.')[0];
        return layout.Parameters.Any(parameter => parameter.Name == name);
    }

    /// <summary>The kind of each parameter that is a number, and of each property of a material.</summary>
    private static Dictionary<string, ValueKind> KindsOfNumbers(Template layout)
    {
        var numbers = layout.Parameters.Where(parameter => parameter is not MaterialParameter);
        var kinds = numbers.ToDictionary(parameter => parameter.Name, parameter => parameter.Kind);
        foreach (var material in layout.Parameters.OfType<MaterialParameter>())
        {
            foreach (var property in material.Properties)
            {
                kinds.Add($"{material.Name}.{property}", new ValueKind(Material.Dimensions[property]));
            }
        }

        return kinds;
    }

    private void ReadInto(Settings settings, string name, YamlNode value)
    {
        if (layout.Sought.Contains(name))
        {
            throw value.Error("this is an unknown, or is computed from one, so it cannot be set.");
        }

        if (materials.TryGetValue(name, out var material))
        {
            settings.Materials[name] = ParameterReader.FindMaterial(value, material.Known);
        }
        else
        {
            settings.Values[name] = ReadQuantity(name, value);
        }
    }

    private Quantity ReadQuantity(string name, YamlNode value)
    {
        var parameter = layout.Parameters.FirstOrDefault(candidate => candidate.Name == name);
        if (parameter is ListParameter { Words.Count: > 0 } list)
        {
            return value.OneOf([.. list.Words]);
        }

        if (!kinds.TryGetValue(name, out var kind))
        {
            var settable = kinds.Keys.Concat(materials.Keys).Concat(layout.Cases.Keys);
            throw value.Error($"the template has no parameter {Fault.Quote(name)}.{Spelling.Hint(name, settable)}");
        }

        return layout.Temperatures.ToTemplateScale(name, ConstantReader.ReadQuantity(value, kind));
    }
}
