using Grader.Input;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using Events = YamlDotNet.Core.Events;

namespace Grader.Problems.Yaml;

/// <summary>Builds the <see cref="YamlNode"/>s of one document from a parser's events, with its aliases and merge keys expanded.</summary>
internal sealed class YamlTreeBuilder(Parser parser, string file)
{
    public const int DeepestNesting = 32;
    private const int MostNodes = 50_000;

    /// <summary>A scalar counts toward <see cref="MostNodes"/> as one extra node for each run of this many characters.</summary>
    private const int CharactersPerNode = 32;

    private const int MostMergedMaps = 8;
    private const int MostEntriesInMergedMap = 32;
    private const int LongestKeyInPath = 40;
    private const string MergeKey = "<<";
    private const string StringTag = "tag:yaml.org,2002:str";

    private readonly Dictionary<AnchorName, YamlNode> anchors = [];
    private int nodeCount;

    public static InputException TooDeep(Place place) =>
        place.Error($"the file is nested deeper than the limit of {DeepestNesting} levels.");

    public YamlNode ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            throw new Place(file, 1).Error("the file is empty.");
        }

        var root = WithPaths(ReadNode(depth: 0), path: "", depth: 0);
        parser.Consume<DocumentEnd>();
        SkipEmptyDocuments();
        return root;
    }

    private static string PathOf(YamlEntry entry, string mapPath)
    {
        var shortened = entry.Name.Length <= LongestKeyInPath ? entry.Name : entry.Name[..LongestKeyInPath] + "…";
        var key = shortened.ReplaceLineEndings(" ");
        return mapPath.Length > 0 ? $"{mapPath}.{key}" : key;
    }

    private Place PlaceOf(ParsingEvent item) => new(file, (int)item.Start.Line);

    private void SkipEmptyDocuments()
    {
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            if (ReadNode(depth: 0) is not YamlScalar { Value: "" })
            {
                throw PlaceOf(start).Error("the file holds a second document. Remove the '---'.");
            }

            parser.Consume<DocumentEnd>();
        }
    }

    private YamlNode ReadNode(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return AnchoredNode(alias);
        }

        var start = parser.Consume<NodeEvent>();
        var place = PlaceOf(start);
        if (depth > DeepestNesting)
        {
            throw TooDeep(place);
        }

        if (!start.Tag.IsEmpty && start.Tag != StringTag)
        {
            throw place.Error("YAML tags are not read. Put text that starts with ! in quotes.");
        }

        YamlNode node = start switch
        {
            Events.Scalar scalar => new YamlScalar(place, scalar.Value, IsBlock: scalar.Style is ScalarStyle.Literal or ScalarStyle.Folded),
            SequenceStart => new YamlSequence(place, ReadItems(depth)),
            _ => new YamlMap(place, ReadEntries(depth)),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = node;
        }

        return node;
    }

    private YamlNode AnchoredNode(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out var node))
        {
            throw PlaceOf(alias).Error($"the alias *{alias.Value} has no anchor before it. Put text that starts with * in quotes.");
        }

        return node;
    }

    private List<YamlNode> ReadItems(int depth)
    {
        var items = new List<YamlNode>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return items;
    }

    private List<YamlEntry> ReadEntries(int depth)
    {
        var ownEntries = new List<YamlEntry>();
        var mergedEntries = new List<YamlEntry>();
        var lineOfKey = new Dictionary<string, int>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadKey(depth + 1);
            if (!lineOfKey.TryAdd(key.Value, key.Place.Line))
            {
                throw key.Error($"the key {Fault.Quote(key.Value)} is here twice: it is also on line {lineOfKey[key.Value]}.");
            }

            var value = ReadNode(depth + 1);
            if (key.Value == MergeKey)
            {
                mergedEntries.AddRange(value.Items(MostMergedMaps).SelectMany(map => map.NamedEntries(MostEntriesInMergedMap)));
            }
            else
            {
                ownEntries.Add(new YamlEntry(key, value));
            }
        }

        // The map's own keys override merged ones. If several merged maps have a key, the first of them supplies it.
        var inherited = mergedEntries.Where(entry => !lineOfKey.ContainsKey(entry.Name)).DistinctBy(entry => entry.Name);
        return [.. inherited, .. ownEntries];
    }

    private YamlScalar ReadKey(int depth)
    {
        var node = ReadNode(depth);
        return node as YamlScalar ?? throw node.Error("a key must be plain text. Put text that starts with {{ in single quotes.");
    }

    // Gives each node its path. An aliased node is copied here for each use, so this is where nodes are counted toward the limit.
    private YamlNode WithPaths(YamlNode node, string path, int depth)
    {
        CountTowardLimit(node);
        if (depth > DeepestNesting)
        {
            throw TooDeep(node.Place);
        }

        switch (node)
        {
            case YamlSequence list:
                var items = list.Nodes.Select(item => WithPaths(item, path, depth + 1));
                return list with { Path = path, Nodes = [.. items] };
            case YamlMap map:
                var entries = map.Entries.Select(entry => EntryWithPaths(entry, path, depth + 1));
                return map with { Path = path, Entries = [.. entries] };
            default:
                return node with { Path = path };
        }
    }

    private YamlEntry EntryWithPaths(YamlEntry entry, string mapPath, int depth)
    {
        var path = PathOf(entry, mapPath);

        // A fault in a list, a map or an empty value is reported on the line of its key.
        var value = entry.Value is YamlScalar { Value.Length: > 0 } ? entry.Value : entry.Value with { Place = entry.Key.Place };
        return new YamlEntry(entry.Key with { Path = path }, WithPaths(value, path, depth));
    }

    private void CountTowardLimit(YamlNode node)
    {
        nodeCount++;
        if (node is YamlScalar scalar)
        {
            nodeCount += scalar.Value.Length / CharactersPerNode;
        }

        if (nodeCount > MostNodes)
        {
            throw node.Place.Error($"the file holds more than the limit of {MostNodes} values, counting those that aliases repeat.");
        }
    }
}
