using Grader.Input;

namespace Grader.Problems.Yaml;

/// <summary>YAML keys with their values, in the order written.</summary>
internal sealed record YamlMap(Place Place, IReadOnlyList<YamlEntry> Entries) : YamlNode(Place)
{
    /// <summary>Null if the key is not here.</summary>
    public YamlNode? this[string key] => Entries.FirstOrDefault(entry => entry.Name == key)?.Value;

    public bool Has(string key) => this[key] is not null;

    public YamlNode Required(string key) => this[key] ?? throw Error($"'{key}' is missing.");

    /// <summary>The one of these keys that the map has, or null if it has none. Having more than one is a fault.</summary>
    public string? AtMostOne(params string[] keys)
    {
        var present = keys.Where(Has).ToList();
        if (present.Count > 1)
        {
            var quoted = present.Select(key => $"'{key}'");
            throw Error($"give only one of {string.Join(" and ", quoted)}.");
        }

        return present.FirstOrDefault();
    }
}

/// <summary>One key of a map, with its value.</summary>
internal sealed record YamlEntry(YamlScalar Key, YamlNode Value)
{
    public string Name => Key.Value;
}
