using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Reads the values that take the place of drawn ones.</summary>
internal static class SettingsReader
{
    public static Settings Read(Template template, IReadOnlyList<Entry> entries)
    {
        var layouts = template.Layouts;
        foreach (var (name, node) in entries.Where(e => template.Cases.ContainsKey(e.Name)).Select(e => (e.Name, e.Value)))
        {
            var chosen = node.OneOf([.. layouts.Select(layout => (layout.Cases[name], layout.Cases[name])).Distinct()]);
            layouts = [.. layouts.Where(layout => layout.Cases[name] == chosen)];
        }

        // A parameter that only some cases have chooses among them too.
        var values = entries.Where(entry => !template.Cases.ContainsKey(entry.Name)).ToList();
        var best = layouts
            .GroupBy(layout => values.Count(e => layout.Parameters.Any(p => p.Name == e.Name.Split('.')[0])))
            .MaxBy(g => g.Key)!;
        return ReadValues([.. best], values);
    }

    private static Settings ReadValues(List<Template> layouts, List<Entry> entries)
    {
        var (parameters, sought) = (layouts[0].Parameters, layouts[0].Sought);
        var (settings, faults) = (new Settings { Layouts = layouts[0].Layouts.Count > 1 ? layouts : null }, new FaultList());
        var materials = parameters.OfType<MaterialParameter>().ToDictionary(p => p.Name);
        var kinds = parameters
            .Where(p => p is not MaterialParameter)
            .Select(p => (p.Name, p.Kind))
            .Concat(materials.Values.SelectMany(m => m.Properties.Select(p => ($"{m.Name}.{p}", new Kind(Material.Dimensions[p])))))
            .ToDictionary();
        foreach (var (name, node) in entries.Select(entry => (entry.Name, entry.Value)))
        {
            faults.Try(() =>
            {
                if (sought.Contains(name))
                {
                    throw node.Error("this is an unknown, or is computed from one, so it cannot be set.");
                }

                if (materials.TryGetValue(name, out var material))
                {
                    settings.Materials[name] = ParameterReader.FindMaterial(node, material.Known);
                    return;
                }

                if (parameters.FirstOrDefault(p => p.Name == name) is ListParameter { Words.Count: > 0 } worded)
                {
                    settings.Values[name] = node.OneOf([.. worded.Words]);
                    return;
                }

                settings.Values[name] = kinds.TryGetValue(name, out var kind)
                    ? layouts[0].Temperatures.Setting(name, FormulaReader.Constant(node, kind))
                    : throw node.Error(
                        $"the template has no parameter {Fault.Quote(name)}.{Spelling.Hint(name, kinds.Keys.Concat(materials.Keys).Concat(layouts[0].Cases.Keys))}"
                    );
            });
        }

        faults.ThrowIfAny();
        return settings;
    }
}
