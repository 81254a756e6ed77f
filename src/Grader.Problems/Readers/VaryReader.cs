using Grader.Input;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>
/// Reads <c>vary</c>. Each combination of its cases is laid over the rest of the file, and makes a whole template of its own: a layout.
/// </summary>
internal static class VaryReader
{
    private const int MostLayouts = 64;

    private static readonly string[] KeysOfCase = ["params", "model", "find", "require", "statement", "figure", "parts", "solution"];

    /// <summary>Each combination, with the file as it reads in that combination. A file without <c>vary</c> has one.</summary>
    public static List<LayoutSource> Expand(YamlMap root)
    {
        List<LayoutSource> layouts = [new LayoutSource(Cases: [], root)];
        foreach (var variation in root["vary"]?.NamedEntries(MostLayouts) ?? [])
        {
            layouts = CombineWithEachCase(layouts, variation);
        }

        return layouts;
    }

    /// <summary>Refuses layouts whose parts differ in any way that would show in a gradebook or an answer box.</summary>
    public static void ExpectAlike(IReadOnlyList<Template> layouts)
    {
        var first = layouts[0];
        var different = layouts.FirstOrDefault(layout => !Outlines(layout).SequenceEqual(Outlines(first)));
        if (different is null)
        {
            return;
        }

        // If every layout has every part, it is their order that differs.
        var oddPart = different.Parts.Concat(first.Parts).FirstOrDefault(part => !IsInEvery(layouts, part)) ?? different.Parts[0];
        throw oddPart.Node.Error(
            $"the parts of {Describe(different)} differ from those of {Describe(first)}. "
                + "Every case needs the same parts in the same order, with the same kind, unit, points, symbols and segments, "
                + "and all with a sign or all without."
        );
    }

    /// <summary>A layout's cases, in quotes for a message: 'held=left, load=end'.</summary>
    public static string Describe(Template layout)
    {
        var cases = layout.Cases.Select(chosen => $"{chosen.Key}={chosen.Value}");
        return Fault.Quote(string.Join(", ", cases));
    }

    /// <param name="variation">An entry of <c>vary</c>.</param>
    private static List<LayoutSource> CombineWithEachCase(List<LayoutSource> layouts, YamlEntry variation)
    {
        var cases = variation.Value.NamedEntries(MostLayouts);
        if (cases.Count == 0)
        {
            throw variation.Value.Error("at least one case is needed.");
        }

        if (cases.Count * layouts.Count > MostLayouts)
        {
            throw variation.Value.Error($"the cases make more than the limit of {MostLayouts} combinations.");
        }

        var combined = new List<LayoutSource>();
        foreach (var layout in layouts)
        {
            foreach (var oneCase in cases)
            {
                var changes = oneCase.Value.AllowKeys(KeysOfCase);
                var chosen = new OrderedDictionary<string, string>(layout.Cases) { [variation.Name] = oneCase.Name };
                combined.Add(new LayoutSource(chosen, Merge(layout.Root, changes, prefix: "")));
            }
        }

        return combined;
    }

    /// <param name="prefix">The path to the two maps, with a full stop after each key, as in "model.members.".</param>
    private static YamlMap Merge(YamlMap original, YamlMap changes, string prefix)
    {
        var entries = new List<YamlEntry>();
        foreach (var entry in original.Entries)
        {
            var change = changes[entry.Name];
            var value = change is null ? entry.Value : MergeValues(entry.Value, change, prefix, entry.Name);
            entries.Add(entry with { Value = value });
        }

        entries.AddRange(changes.Entries.Where(entry => !original.Has(entry.Name)));
        return original with { Entries = entries };
    }

    // Members, parts and unknowns are merged key by key, loads and requirements are appended, and anything else is replaced.
    private static YamlNode MergeValues(YamlNode original, YamlNode change, string prefix, string key)
    {
        var path = prefix + key;
        if (path is "require" or "model.loads")
        {
            return new YamlSequence(original.Place, [.. original.Items(), .. change.Items()]) { Path = original.Path };
        }

        var changesKeyByKey = prefix is "" or "model." or "model.members." or "parts." or "find.";
        if (changesKeyByKey && original is YamlMap originalMap && change is YamlMap changedMap)
        {
            return Merge(originalMap, changedMap, path + ".");
        }

        return change;
    }

    private static bool IsInEvery(IReadOnlyList<Template> layouts, Part part) =>
        layouts.All(layout => Outlines(layout).Contains(Outline(part)));

    private static IEnumerable<object> Outlines(Template layout) => layout.Parts.Select(Outline);

    /// <summary>All that must be equal in a part's versions in different layouts.</summary>
    private static object Outline(Part part)
    {
        var symbolsAndSegments = string.Join(' ', part.Symbols.Select(symbol => symbol.Name).Concat(part.SegmentNames));
        return (part.Name, part.Points, part.Kind, part.Unit.Text, part.Sense, part.Bound, symbolsAndSegments);
    }
}

/// <summary>A template's file as it reads in one combination of its cases.</summary>
/// <param name="Cases">The case taken for each entry of <c>vary</c>.</param>
internal sealed record LayoutSource(OrderedDictionary<string, string> Cases, YamlMap Root);
