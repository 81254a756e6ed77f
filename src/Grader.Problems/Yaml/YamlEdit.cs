using System.Text.Json;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Grader.Problems;

/// <summary>Changes one value in a file that has been read, and leaves its author's comments and layout as they are.</summary>
internal static class YamlEdit
{
    /// <summary>Sets a single value, adding its key if need be. Where the path leads to no map, nothing changes.</summary>
    /// <param name="path">Keys, and places in lists counted from 0.</param>
    /// <param name="value">Printable text; empty counts as left out.</param>
    public static string Set(string source, string[] path, string value)
    {
        source = YamlReader.Spaced(source);
        var stream = new YamlStream();
        stream.Load(new StringReader(source));
        static YamlNode? Child(YamlNode? node, string step) =>
            node switch
            {
                YamlMappingNode map => map.Children.FirstOrDefault(entry => (entry.Key as YamlScalarNode)?.Value == step).Value,
                YamlSequenceNode list when int.TryParse(step, out var index) => list.Children.ElementAtOrDefault(index),
                _ => null,
            };
        var parent = path[..^1].Aggregate<string, YamlNode?>(stream.Documents[0].RootNode, Child);
        var quoted = JsonSerializer.Serialize(value);
        if (Child(parent, path[^1]) is YamlScalarNode old)
        {
            var (start, end) = ((int)old.Start.Index, (int)old.End.Index);
            var lineEnd = old.Style is YamlDotNet.Core.ScalarStyle.Literal or YamlDotNet.Core.ScalarStyle.Folded ? "\n" : "";
            return $"{source[..start]}{(start == end ? " " : "")}{(old.Anchor.IsEmpty ? "" : $"&{old.Anchor} ")}{quoted}{lineEnd}{source[end..]}";
        }

        if (parent is not YamlMappingNode { Children.Count: > 0 } keys || value.Length == 0)
        {
            return source;
        }

        var last = keys.Children[^1].Key.Start;
        var separator = keys.Style == MappingStyle.Flow ? ", " : "\n" + new string(' ', (int)last.Column - 1);
        return source.Insert((int)last.Index, $"{path[^1]}: {quoted}{separator}");
    }
}
