using System.Globalization;
using Grader.Input;

namespace Grader.Problems;

/// <summary>A piece of a YAML file that knows its line and its key. Scalars stay text, so N, y, on and 007 mean what they say.</summary>
internal abstract record Node(Place Place)
{
    /// <summary>The keys that lead here, such as <c>model.members.AB</c>.</summary>
    public string Path { get; init; } = "";

    public Fault Fault(string cause) => new(Place, Path.Length > 0 ? $"{Path}: {cause}" : cause);

    public InputException Error(string cause) => new([Fault(cause)]);

    /// <summary>The text of a scalar, which must not be empty.</summary>
    public string Text() =>
        this switch
        {
            Scalar { Value: var text } => string.IsNullOrWhiteSpace(text) ? throw Error("a value is needed.") : text.Trim(),
            Map { Entries.Count: 0 } => throw Error("a value is needed."),
            _ => throw Error(
                $"one value is needed here, not {(this is Map ? "keys and values" : "a list")}. Put text that holds ': ' or starts with {{ or [ in quotes."
            ),
        };

    /// <summary>A list's items. A lone value is a list of one, and nothing at all an empty one.</summary>
    public IReadOnlyList<Node> Items(int most = 1000) =>
        this switch
        {
            Sequence list => list.Nodes.Count <= most
                ? list.Nodes
                : throw list.Nodes[most].Error($"there are {list.Nodes.Count} items, and the limit is {most}."),
            Scalar { Value: "" } => [],
            _ => [this],
        };

    /// <summary>A map whose keys are the author's own names.</summary>
    public IReadOnlyList<Entry> Named(int most) =>
        AsMap().Entries is var entries && entries.Count <= most
            ? entries
            : throw (this with { Place = entries[most].Key.Place }).Error($"there are {entries.Count} entries, and the limit is {most}.");

    /// <summary>A map that may hold only these keys.</summary>
    public Map With(params string[] keys)
    {
        var map = AsMap($", such as {string.Join(", ", keys.Take(3))}");
        var faults = map
            .Entries.Where(entry => !keys.Contains(entry.Name))
            .Select(entry =>
                (this with { Place = entry.Key.Place }).Fault(
                    $"unknown key {Input.Fault.Quote(entry.Name)}."
                        + (
                            entry.Value is not Scalar { Value: "" } || Spelling.Nearest(entry.Name, keys) is not null
                                ? Spelling.Hint(entry.Name, keys)
                            : entry.Name.Contains(':', StringComparison.Ordinal) ? " A colon needs a space after it."
                            : " Inside { }, put a value that holds a comma in quotes."
                        )
                )
            )
            .ToList();
        return faults.Count == 0 ? map : throw new InputException(faults);
    }

    public T OneOf<T>(params (string Word, T Value)[] options) =>
        Array.FindIndex(options, option => option.Word.Equals(Text(), StringComparison.OrdinalIgnoreCase)) is var index and >= 0
            ? options[index].Value
            : throw Error($"{Input.Fault.Quote(Text())} is not one of: {string.Join(", ", options.Select(option => option.Word))}.");

    public bool Flag() => OneOf(("true", true), ("false", false), ("yes", true), ("no", false));

    public double Number(double least, double most) =>
        double.TryParse(Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw Error(FormattableString.Invariant($"{Input.Fault.Quote(Text())} is not a number from {least} to {most}."));

    private Map AsMap(string example = "") =>
        this switch
        {
            Map map => map,
            Scalar { Value: "" } => new Map(Place, []) { Path = Path },
            _ => throw Error($"keys and values are needed here{example}."),
        };
}

/// <param name="IsBlock">Whether the text starts on the line after <see cref="Node.Place"/>, as after <c>|</c>.</param>
internal sealed record Scalar(Place Place, string Value, bool IsBlock = false) : Node(Place);

internal sealed record Sequence(Place Place, IReadOnlyList<Node> Nodes) : Node(Place);

internal sealed record Entry(Scalar Key, Node Value)
{
    public string Name => Key.Value;
}

internal sealed record Map(Place Place, IReadOnlyList<Entry> Entries) : Node(Place)
{
    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Name == key)?.Value;

    public Node Required(string key) => this[key] ?? throw Error($"'{key}' is missing.");

    /// <summary>Which of some keys that exclude each other is here, if any.</summary>
    public string? AtMostOne(params string[] keys) =>
        keys.Where(key => this[key] is not null).ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw Error($"give only one of {string.Join(" and ", several.Select(key => $"'{key}'"))}."),
        };
}
