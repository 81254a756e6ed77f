using Grader.Input;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using Events = YamlDotNet.Core.Events;

namespace Grader.Problems;

/// <summary>Turns YAML text into <see cref="Node"/>s, within limits that keep a hostile file cheap to refuse.</summary>
internal sealed class YamlReader
{
    public const int LargestFile = 256 << 10;
    private const int DeepestNesting = 32;
    private const int MostNodes = 50_000;
    private const int Format = 1;

    private readonly Parser parser;
    private readonly string file;
    private readonly Dictionary<AnchorName, Node> anchors = [];
    private int nodes;

    private YamlReader(string text, string file) => (parser, this.file) = (new Parser(new StringReader(text)), file);

    /// <summary>Reads a file of this project: a map with <c>format: 1</c>.</summary>
    public static Map Read(string text, string file)
    {
        var root = ReadDocument(text, file);
        if (root is not Map map)
        {
            throw root.Error("the file must hold keys and values, starting with 'format: 1'.");
        }

        var format = map["format"] ?? throw map.Error($"'format' is missing. Start the file with 'format: {Format}'.");
        return format.Text() == $"{Format}"
            ? map
            : throw format.Error(
                $"this program reads format {Format}, not {Fault.Quote(format.Text())}. A later format needs a later release."
            );
    }

    public static Node ReadDocument(string text, string file)
    {
        RefuseOversized(text, file);
        return Parse(Spaced(text), file);
    }

    /// <summary>The text with spaces for its tabs and no-break spaces, if it cannot be read with them and can without.</summary>
    public static string Spaced(string text) =>
        text.AsSpan().ContainsAny('\t', '\u00A0') && new FaultList().Each([text], whole => Parse(whole, "")) is []
            ? Indentation.Mend(text, mended => Parse(mended, "")) ?? text
            : text;

    private static Node Parse(string text, string file)
    {
        var reader = new YamlReader(text, file);
        try
        {
            return reader.Document();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // The scanner reports some broken text with exceptions that carry no position.
            var lines = text.TrimEnd().Split('\n');
            var line = (int)Math.Clamp((error as YamlException)?.Start.Line ?? reader.parser.Current?.End.Line ?? 1, 1, lines.Length);
            line = error.Message.Contains("tab", StringComparison.Ordinal)
                ? Math.Max(line, 1 + Array.FindIndex(lines, line - 1, StartsWithTab))
                : line;
            var cause = error is YamlException ? error.Message.TrimEnd('.') : "a bracket or quote is not closed";
            throw new Place(file, line).Error($"this is not valid YAML ({cause}).{Hint(lines[line - 1])}");
        }
    }

    // The scanner looks ahead through all open brackets before it yields anything, so they are counted first.
    private static void RefuseOversized(string text, string file)
    {
        if (text.Length > LargestFile)
        {
            throw new Place(file).Error($"the file is larger than the limit of {LargestFile >> 10} kB.");
        }

        var (depth, line) = (0, 1);
        foreach (var c in text)
        {
            line += c == '\n' ? 1 : 0;
            depth = Math.Max(
                0,
                depth
                    + (
                        c is '[' or '{' ? 1
                        : c is ']' or '}' ? -1
                        : 0
                    )
            );
            if (depth > 10 * DeepestNesting)
            {
                throw TooDeep(new Place(file, line));
            }
        }
    }

    private static InputException TooDeep(Place place) =>
        place.Error($"the file is nested deeper than the limit of {DeepestNesting} levels.");

    private static bool StartsWithTab(string line) => line.TrimStart(' ').StartsWith('\t');

    private static string Hint(string line) =>
        StartsWithTab(line) ? " Indent with spaces, not tabs."
        : line.Contains("{{", StringComparison.Ordinal) ? " Put text that holds {{ }} in single quotes, or on lines of its own after |."
        : line.Contains('"', StringComparison.Ordinal) && line.Contains('\\', StringComparison.Ordinal)
            ? " Put LaTeX in single quotes, not double ones."
        : line.Contains('\u00A0', StringComparison.Ordinal) ? " This line holds a no-break space: type an ordinary one."
        : " Check the indentation and brackets, and put text that holds ': ' in quotes.";

    private Node Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            throw new Place(file, 1).Error("the file is empty.");
        }

        var root = Locate(Next(0), "", 0);
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            _ = Next(0) is Scalar { Value: "" }
                ? parser.Consume<DocumentEnd>()
                : throw At(start).Error("the file holds a second document. Remove the '---'.");
        }

        return root;
    }

    private Place At(ParsingEvent item) => new(file, (int)item.Start.Line);

    private Node Next(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return anchors.GetValueOrDefault(alias.Value)
                ?? throw At(alias).Error($"the alias *{alias.Value} has no anchor before it. Put text that starts with * in quotes.");
        }

        var start = parser.Consume<NodeEvent>();
        Node node = start switch
        {
            _ when depth > DeepestNesting => throw TooDeep(At(start)),
            _ when !start.Tag.IsEmpty && start.Tag != "tag:yaml.org,2002:str" => throw At(start)
                .Error("YAML tags are not read. Put text that starts with ! in quotes."),
            Events.Scalar scalar => new Scalar(At(start), scalar.Value, scalar.Style is ScalarStyle.Literal or ScalarStyle.Folded),
            SequenceStart => new Sequence(At(start), Items(depth)),
            _ => new Map(At(start), Entries(depth)),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = node;
        }

        return node;
    }

    private List<Node> Items(int depth)
    {
        var items = new List<Node>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Next(depth + 1));
        }

        return items;
    }

    private List<Entry> Entries(int depth)
    {
        var (entries, merged, lines) = (new List<Entry>(), new List<Entry>(), new Dictionary<string, int>());
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var next = Next(depth + 1);
            var key = next as Scalar ?? throw next.Error("a key must be plain text. Put text that starts with {{ in single quotes.");
            if (!lines.TryAdd(key.Value, key.Place.Line))
            {
                throw key.Error($"the key {Fault.Quote(key.Value)} is here twice: it is also on line {lines[key.Value]}.");
            }

            var value = Next(depth + 1);
            if (key.Value == "<<")
            {
                merged.AddRange(value.Items(8).SelectMany(map => map.Named(32)));
            }
            else
            {
                entries.Add(new Entry(key, value));
            }
        }

        return [.. merged.Where(entry => lines.TryAdd(entry.Name, 0)), .. entries];
    }

    // Gives each node its path. Aliases are expanded here, so this is where they are counted.
    private Node Locate(Node node, string path, int depth)
    {
        nodes += 1 + (node is Scalar scalar ? scalar.Value.Length / 32 : 0);
        string Under(Entry entry) =>
            (path.Length > 0 ? path + "." : "") + (entry.Name.Length <= 40 ? entry.Name : entry.Name[..40] + "…").ReplaceLineEndings(" ");
        Node Value(Entry entry) =>
            Locate(
                entry.Value is Scalar { Value.Length: > 0 } ? entry.Value : entry.Value with { Place = entry.Key.Place },
                Under(entry),
                depth + 1
            );
        return node switch
        {
            _ when nodes > MostNodes => throw node.Place.Error(
                $"the file holds more than the limit of {MostNodes} values, counting those that aliases repeat."
            ),
            _ when depth > DeepestNesting => throw TooDeep(node.Place),
            Sequence list => list with { Path = path, Nodes = [.. list.Nodes.Select(item => Locate(item, path, depth + 1))] },
            Map map => map with
            {
                Path = path,
                Entries = [.. map.Entries.Select(entry => new Entry(entry.Key with { Path = Under(entry) }, Value(entry)))],
            },
            _ => node with { Path = path },
        };
    }
}
