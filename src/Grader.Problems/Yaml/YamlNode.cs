using System.Globalization;
using Grader.Input;

namespace Grader.Problems.Yaml;

/// <summary>A piece of a YAML file that knows its line and its key. Scalars stay text, so N, y, on and 007 mean what they say.</summary>
internal abstract record YamlNode(Place Place)
{
    /// <summary>The keys that lead here, such as <c>model.members.AB</c>.</summary>
    public string Path { get; init; } = "";

    public Fault Fault(string cause) => new(Place, Path.Length > 0 ? $"{Path}: {cause}" : cause);

    /// <summary>The exception to throw for a fault here.</summary>
    public InputException Error(string cause) => new([Fault(cause)]);

    /// <summary>The text of a scalar, which must not be empty.</summary>
    public string Text()
    {
        if (this is YamlScalar scalar && !string.IsNullOrWhiteSpace(scalar.Value))
        {
            return scalar.Value.Trim();
        }

        if (this is YamlScalar or YamlMap { Entries.Count: 0 })
        {
            throw Error("a value is needed.");
        }

        var found = this is YamlMap ? "keys and values" : "a list";
        throw Error($"one value is needed here, not {found}. Put text that holds ': ' or starts with {{ or [ in quotes.");
    }

    /// <summary>A list's items. A single value counts as a list of one item, and an empty value as an empty list.</summary>
    public IReadOnlyList<YamlNode> Items(int most = 1000)
    {
        if (this is YamlScalar { Value: "" })
        {
            return [];
        }

        if (this is not YamlSequence list)
        {
            return [this];
        }

        if (list.Nodes.Count > most)
        {
            throw list.Nodes[most].Error($"there are {list.Nodes.Count} items, and the limit is {most}.");
        }

        return list.Nodes;
    }

    /// <summary>The entries of a map whose keys are the author's own names.</summary>
    public IReadOnlyList<YamlEntry> NamedEntries(int most)
    {
        var entries = AsMap().Entries;
        if (entries.Count > most)
        {
            throw AtKeyOf(entries[most]).Error($"there are {entries.Count} entries, and the limit is {most}.");
        }

        return entries;
    }

    /// <summary>This node as a map, which may hold only these keys. Every other key is a fault.</summary>
    public YamlMap AllowKeys(params string[] keys)
    {
        var map = AsMap(example: $", such as {string.Join(", ", keys.Take(3))}");
        var faults = new List<Fault>();
        foreach (var entry in map.Entries.Where(entry => !keys.Contains(entry.Name)))
        {
            var cause = $"unknown key {Input.Fault.Quote(entry.Name)}.{UnknownKeyHint(entry, keys)}";
            faults.Add(AtKeyOf(entry).Fault(cause));
        }

        if (faults.Count > 0)
        {
            throw new InputException(faults);
        }

        return map;
    }

    /// <summary>The value of the option whose word is written here, in upper or lower case.</summary>
    public T OneOf<T>(params (string Word, T Value)[] options)
    {
        var text = Text();
        foreach (var (word, value) in options)
        {
            if (word.Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        var words = string.Join(", ", options.Select(option => option.Word));
        throw Error($"{Input.Fault.Quote(text)} is not one of: {words}.");
    }

    public bool Flag() => OneOf(("true", true), ("false", false), ("yes", true), ("no", false));

    public double Number(double least, double most)
    {
        var text = Text();
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= least && number <= most)
        {
            return number;
        }

        throw Error(FormattableString.Invariant($"{Input.Fault.Quote(text)} is not a number from {least} to {most}."));
    }

    public int WholeNumber(int least, int most)
    {
        var number = Number(least, most);
        if (!double.IsInteger(number))
        {
            throw Error("a whole number is needed.");
        }

        return (int)number;
    }

    private static string UnknownKeyHint(YamlEntry entry, string[] knownKeys)
    {
        var hasValue = entry.Value is not YamlScalar { Value: "" };
        if (hasValue || Spelling.Nearest(entry.Name, knownKeys) is not null)
        {
            return Spelling.Hint(entry.Name, knownKeys);
        }

        // A key that has no value, and is like no known one, was probably not meant as a key.
        return entry.Name.Contains(':', StringComparison.Ordinal)
            ? " A colon needs a space after it."
            : " Inside { }, put a value that holds a comma in quotes.";
    }

    /// <summary>A copy of this map that is placed at one of its keys, so that a fault has the map's path and the key's line.</summary>
    private YamlNode AtKeyOf(YamlEntry entry) => this with { Place = entry.Key.Place };

    private YamlMap AsMap(string example = "") =>
        this switch
        {
            YamlMap map => map,
            YamlScalar { Value: "" } => new YamlMap(Place, []) { Path = Path },
            _ => throw Error($"keys and values are needed here{example}."),
        };
}

/// <summary>A single YAML value, as text.</summary>
/// <param name="IsBlock">Whether the text starts on the line after <see cref="YamlNode.Place"/>, as after <c>|</c>.</param>
internal sealed record YamlScalar(Place Place, string Value, bool IsBlock = false) : YamlNode(Place);

/// <summary>A YAML list.</summary>
internal sealed record YamlSequence(Place Place, IReadOnlyList<YamlNode> Nodes) : YamlNode(Place);
