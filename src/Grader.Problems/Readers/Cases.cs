using Grader.Input;

namespace Grader.Problems;

/// <summary>Reads <c>vary</c>. Each combination of its cases is laid over the rest of the file, and makes a whole template of its own.</summary>
internal static class Cases
{
    private const int MostLayouts = 64;

    /// <summary>Each combination, with the file as it reads in that combination. A file without <c>vary</c> has one.</summary>
    public static List<(OrderedDictionary<string, string> Cases, Map Root)> Expand(Map root)
    {
        List<(OrderedDictionary<string, string> Cases, Map Root)> layouts = [([], root)];
        foreach (var (key, node) in root["vary"]?.Named(MostLayouts) ?? [])
        {
            var cases = node.Named(MostLayouts);
            if (cases.Count == 0 || cases.Count * layouts.Count > MostLayouts)
            {
                throw node.Error(
                    cases.Count == 0 ? "at least one case is needed." : $"the cases make more than the limit of {MostLayouts} combinations."
                );
            }

            layouts =
            [
                .. from layout in layouts
                from @case in cases
                let changes = @case.Value.With("params", "model", "find", "require", "statement", "figure", "parts", "solution")
                select (new OrderedDictionary<string, string>(layout.Cases) { [key.Value] = @case.Name }, Merge(layout.Root, changes, "")),
            ];
        }

        return layouts;
    }

    /// <summary>Refuses layouts that a gradebook or an answer box could tell apart.</summary>
    public static void ExpectAlike(IReadOnlyList<Template> layouts)
    {
        static object Outline(Part part) =>
            (
                part.Name,
                part.Points,
                part.Kind,
                part.Unit.Text,
                part.Sense,
                part.Bound,
                string.Join(' ', part.Symbols.Select(s => s.Name).Concat(part.SegmentNames))
            );
        var first = layouts[0];
        foreach (var other in layouts.Where(other => !other.Parts.Select(Outline).SequenceEqual(first.Parts.Select(Outline))))
        {
            var odd = other
                .Parts.Concat(first.Parts)
                .FirstOrDefault(part => layouts.Any(l => !l.Parts.Select(Outline).Contains(Outline(part))));
            throw (odd ?? other.Parts[0]).Node.Error(
                $"the parts of {Describe(other)} differ from those of {Describe(first)}. "
                    + "Every case needs the same parts in the same order, with the same kind, unit, points, symbols and segments, and all with a sign or all without."
            );
        }
    }

    public static string Describe(Template layout) => Fault.Quote(string.Join(", ", layout.Cases.Select(c => $"{c.Key}={c.Value}")));

    // Members, parts and unknowns change key by key, loads and requirements add up, and anything else is replaced.
    private static Map Merge(Map under, Map over, string path)
    {
        Node Combine(string key, Node old, Node fresh) =>
            (path + key, old, fresh) switch
            {
                ("require" or "model.loads", _, _) => new Sequence(old.Place, [.. old.Items(), .. fresh.Items()]) { Path = old.Path },
                (_, Map a, Map b) when path is "" or "model." or "model.members." or "parts." or "find." => Merge(a, b, $"{path}{key}."),
                _ => fresh,
            };
        return under with
        {
            Entries =
            [
                .. under.Entries.Select(e => over[e.Name] is { } fresh ? e with { Value = Combine(e.Name, e.Value, fresh) } : e),
                .. over.Entries.Where(e => under[e.Name] is null),
            ],
        };
    }
}
