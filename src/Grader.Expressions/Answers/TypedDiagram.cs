using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Expressions.Answers;

/// <summary>Reads a diagram given as text. Either every segment in the text is named, or none is and all are given in order.</summary>
/// <param name="names">The names of the segments, in order.</param>
/// <param name="readNumber">Reads one value.</param>
internal sealed partial class TypedDiagram(IReadOnlyList<string> names, Func<string, double> readNumber)
{
    public Reading.Diagram Read(string text)
    {
        var pieces = text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(piece => Segment().Match(piece))
            .ToList();
        var namedCount = pieces.Count(piece => piece.Groups["name"].Success);
        var areAllNamed = pieces.Count > 0 && namedCount == pieces.Count;
        var areAllInOrder = namedCount == 0 && pieces.Count == names.Count;
        if (!areAllNamed && !areAllInOrder)
        {
            var noun = names.Count == 1 ? "segment" : "segments";
            throw NotADiagram($"The diagram has {names.Count} {noun}: {string.Join(", ", names)}.");
        }

        var segments = new List<DrawnSegment>();
        for (var i = 0; i < pieces.Count; i++)
        {
            var name = areAllNamed ? FindName(pieces[i].Groups["name"].Value) : names[i];
            segments.Add(ReadSegment(name, pieces[i]));
        }

        RefuseRepeats(segments);
        return new Reading.Diagram(segments);
    }

    private static Bow ShapeOf(Match piece)
    {
        if (piece.Groups["up"].Success)
        {
            return Bow.Bulging;
        }

        return piece.Groups["down"].Success ? Bow.Sagging : Bow.Straight;
    }

    private string FindName(string typed) =>
        names.FirstOrDefault(name => name == typed)
        ?? names.FirstOrDefault(name => name.Equals(typed, StringComparison.OrdinalIgnoreCase))
        ?? throw NotADiagram($"There is no segment {Fault.Quote(typed)}.");

    private DrawnSegment ReadSegment(string name, Match piece)
    {
        var values = BetweenEnds().Split(piece.Groups["values"].Value).Select(value => value.Trim()).ToList();
        if (values.Count > 2 || values.Contains("") || values.Exists(TwoNumbers().IsMatch))
        {
            throw NotADiagram($"{name} needs one value, or one for each end.");
        }

        try
        {
            return new DrawnSegment(name, readNumber(values[0]), readNumber(values[^1]), ShapeOf(piece));
        }
        catch (UnreadableException error)
        {
            throw new UnreadableException(error.Code, $"In {name}: {error.Message}");
        }
    }

    private void RefuseRepeats(List<DrawnSegment> segments)
    {
        foreach (var (name, count) in segments.CountBy(segment => segment.Name))
        {
            if (count > 1)
            {
                throw NotADiagram($"{name} is there twice.");
            }
        }
    }

    private UnreadableException NotADiagram(string cause)
    {
        var advice =
            $"Write each segment as in \"{names[0]}: 10 to -5\", with ; between them, "
            + "and add \"bulging\" or \"sagging\" to one that is curved.";
        return new UnreadableException("not-a-diagram", $"{cause} {advice}");
    }

    // "BC: 10 to -65 sagging". The name and the shape may be left out, so any text matches.
    [GeneratedRegex(
        @"^(?:(?<name>\w+) ?[:=])?(?<values>.*?)"
            + @"(?:[ ,(]*(?:(?<up>bulging|bulges|concave down|∩)|(?<down>sagging|sags|concave up|∪)|straight|linear|constant)\)?)?\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Segment();

    // "10 -5" is more likely two ends than a difference.
    [GeneratedRegex(@"\d [-+][\d.]")]
    private static partial Regex TwoNumbers();

    [GeneratedRegex(@"\bto\b|->|→|\.{2,3}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BetweenEnds();
}
