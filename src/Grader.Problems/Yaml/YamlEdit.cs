using System.Text.Json;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;
using DocumentNode = YamlDotNet.RepresentationModel.YamlNode;

namespace Grader.Problems.Yaml;

/// <summary>Changes one value in a file that has been read, and leaves its author's comments and layout as they are.</summary>
internal static class YamlEdit
{
    /// <summary>Sets a single value, adding its key if need be. If the map that should hold the key is missing, nothing is set.</summary>
    /// <param name="path">The map keys and list indexes (from 0) that lead to the value.</param>
    /// <param name="value">Printable text. An empty value is read as if the key were left out, so no key is added for it.</param>
    public static string Set(string source, string[] path, string value)
    {
        source = YamlReader.WithFixedIndentation(source);
        var parent = Find(source, path[..^1]);
        var key = path[^1];

        // A JSON string is a YAML string too.
        var quoted = JsonSerializer.Serialize(value);
        if (Child(parent, key) is YamlScalarNode old)
        {
            return ReplaceValue(source, old, quoted);
        }

        if (parent is YamlMappingNode { Children.Count: > 0 } map && value.Length > 0)
        {
            return InsertBeforeLastKey(source, map, $"{key}: {quoted}");
        }

        return source;
    }

    private static DocumentNode? Find(string source, string[] path)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(source));
        var node = stream.Documents[0].RootNode;
        foreach (var step in path)
        {
            node = Child(node, step);
        }

        return node;
    }

    private static DocumentNode? Child(DocumentNode? node, string step) =>
        node switch
        {
            YamlMappingNode map => map.Children.FirstOrDefault(entry => (entry.Key as YamlScalarNode)?.Value == step).Value,
            YamlSequenceNode list when int.TryParse(step, out var index) => list.Children.ElementAtOrDefault(index),
            _ => null,
        };

    private static string ReplaceValue(string source, YamlScalarNode old, string quoted)
    {
        var start = (int)old.Start.Index;
        var end = (int)old.End.Index;
        var spaceAfterColon = start == end ? " " : "";
        var anchor = old.Anchor.IsEmpty ? "" : $"&{old.Anchor} ";
        var lineEnd = old.Style is ScalarStyle.Literal or ScalarStyle.Folded ? "\n" : "";
        return source[..start] + spaceAfterColon + anchor + quoted + lineEnd + source[end..];
    }

    private static string InsertBeforeLastKey(string source, YamlMappingNode map, string entry)
    {
        var lastKey = map.Children[^1].Key.Start;
        var separator = map.Style == MappingStyle.Flow ? ", " : "\n" + new string(' ', (int)lastKey.Column - 1);
        return source.Insert((int)lastKey.Index, entry + separator);
    }
}
