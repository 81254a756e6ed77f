using Grader.Expressions;
using Grader.Input;
using Grader.Problems.Readers;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems;

/// <summary>Parameter values to use instead of randomly drawn ones. They may lie outside the parameters' ranges.</summary>
public sealed class Settings
{
    internal Settings() { }

    public static Settings None { get; } = new();

    internal Dictionary<string, Quantity> Values { get; } = [];

    internal Dictionary<string, Material> Materials { get; } = [];

    /// <summary>The layouts that have the chosen cases and define the parameters that are set. Null means all layouts.</summary>
    internal IReadOnlyList<Template>? Layouts { get; init; }

    internal bool IsEmpty => Values.Count + Materials.Count == 0;

    /// <summary>Reads pairs such as ("P", "30 kN"), ("mat", "steel") and, for a case, ("held", "left").</summary>
    /// <param name="origin">The name that faults show, in place of a file name, as the source of the pairs.</param>
    /// <exception cref="InputException">A name is not a parameter, or its value does not suit it.</exception>
    public static Settings Read(Template template, IEnumerable<(string Name, string Value)> pairs, string origin)
    {
        var place = new Place(origin);
        var entries = new List<YamlEntry>();
        foreach (var (name, value) in pairs)
        {
            entries.Add(new YamlEntry(new YamlScalar(place, name), new YamlScalar(place, value) { Path = name }));
        }

        return SettingsReader.Read(template, entries);
    }

    /// <summary>Settings that fix the layout, and leave every value to be drawn.</summary>
    internal static Settings Only(Template layout) => new() { Layouts = [layout] };
}
