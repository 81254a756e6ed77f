using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Values that take the place of drawn ones. They are not bound by the ranges.</summary>
public sealed class Settings
{
    private Settings() { }

    public static Settings None { get; } = new();

    internal Dictionary<string, Quantity> Values { get; } = [];

    internal Dictionary<string, Material> Materials { get; } = [];

    internal bool IsEmpty => Values.Count + Materials.Count == 0;

    /// <summary>Reads pairs such as ("P", "30 kN") and ("mat", "steel").</summary>
    /// <param name="origin">What faults call the pairs.</param>
    /// <exception cref="InputException">A name is not a parameter, or its value does not suit it.</exception>
    public static Settings Read(Template template, IEnumerable<(string Name, string Value)> pairs, string origin)
    {
        var place = new Place(origin);
        return Read(
            template.Parameters,
            template.Sought,
            pairs.Select(p => new Entry(new Scalar(place, p.Name), new Scalar(place, p.Value) { Path = p.Name }))
        );
    }

    internal static Settings Read(IReadOnlyList<Parameter> parameters, IReadOnlySet<string> sought, IEnumerable<Entry> entries)
    {
        var (settings, faults) = (new Settings(), new FaultList());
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

                settings.Values[name] = kinds.TryGetValue(name, out var kind)
                    ? FormulaReader.Constant(node, kind)
                    : throw node.Error(
                        $"the template has no parameter {Fault.Quote(name)}.{Spelling.Hint(name, kinds.Keys.Concat(materials.Keys))}"
                    );
            });
        }

        faults.ThrowIfAny();
        return settings;
    }
}
