using System.Text.RegularExpressions;

namespace Grader.Expressions;

/// <summary>How a segment of a diagram runs between its ends.</summary>
public enum Bow
{
    Straight,

    /// <summary>Above the straight line, like ∩.</summary>
    Bulging,

    /// <summary>Below it, like ∪.</summary>
    Sagging,
}

/// <summary>One segment of a diagram, from its member's first joint to its last, in the part's unit.</summary>
public sealed record DrawnSegment(string Name, double Start, double End, Bow Shape)
{
    /// <summary>A diagram as it is typed: "AB: 35; BC: 10 to -65 sagging".</summary>
    public static string Text(IEnumerable<DrawnSegment> segments, Func<double, string> number) =>
        string.Join(
            "; ",
            segments.Select(s =>
                $"{s.Name}: {number(s.Start)}{(s.End == s.Start ? "" : $" to {number(s.End)}")}{(s.Shape == Bow.Straight ? "" : $" {s.Shape.ToString().ToLowerInvariant()}")}"
            )
        );
}

/// <summary>Reads a diagram given as text. Its segments are named, or else all there and in order.</summary>
internal static partial class TypedDiagram
{
    /// <param name="number">Reads one value.</param>
    public static Reading.Diagram Read(string text, IReadOnlyList<string> names, Func<string, double> number)
    {
        var example =
            $"Write each segment as in \"{names[0]}: 10 to -5\", with ; between them, and add \"bulging\" or \"sagging\" to one that is curved.";
        UnreadableException Fault(string cause) => new("not-a-diagram", $"{cause} {example}");
        var pieces = text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(piece => Segment().Match(piece))
            .ToList();
        var named = pieces.Count(piece => piece.Groups["name"].Success);
        if (pieces.Count == 0 || named != pieces.Count && (named > 0 || pieces.Count != names.Count))
        {
            throw Fault($"The diagram has {names.Count} segment{(names.Count == 1 ? "" : "s")}: {string.Join(", ", names)}.");
        }

        DrawnSegment Read(Match piece, int place)
        {
            var typed = named > 0 ? piece.Groups["name"].Value : names[place];
            var name = names.FirstOrDefault(n => n == typed)
                ?? names.FirstOrDefault(n => n.Equals(typed, StringComparison.OrdinalIgnoreCase))
                ?? throw Fault($"There is no segment {Grader.Input.Fault.Quote(typed)}.");
            var values = To().Split(piece.Groups["values"].Value).Select(value => value.Trim()).ToList();
            var shape =
                piece.Groups["up"].Success ? Bow.Bulging
                : piece.Groups["down"].Success ? Bow.Sagging
                : Bow.Straight;
            try
            {
                return values.Count > 2 || values.Contains("") || values.Exists(TwoNumbers().IsMatch)
                    ? throw Fault($"{name} needs one value, or one for each end.")
                    : new(name, number(values[0]), number(values[^1]), shape);
            }
            catch (UnreadableException error) when (error.Code != "not-a-diagram")
            {
                throw new UnreadableException(error.Code, $"In {name}: {error.Message}");
            }
        }

        var segments = pieces.Select(Read).ToList();
        return segments.CountBy(segment => segment.Name).FirstOrDefault(count => count.Value > 1).Key is { } twice
            ? throw Fault($"{twice} is there twice.")
            : new Reading.Diagram(segments);
    }

    [GeneratedRegex(
        @"^(?:(?<name>\w+) ?[:=])?(?<values>.*?)(?:[ ,(]*(?:(?<up>bulging|bulges|concave down|∩)|(?<down>sagging|sags|concave up|∪)|straight|linear|constant)\)?)?\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Segment();

    // "10 -5" is more likely two ends than a difference.
    [GeneratedRegex(@"\d [-+][\d.]")]
    private static partial Regex TwoNumbers();

    [GeneratedRegex(@"\bto\b|->|→|\.{2,3}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex To();
}
