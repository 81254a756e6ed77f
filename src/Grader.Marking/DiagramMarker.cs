using Grader.Expressions;
using Grader.Problems;

namespace Grader.Marking;

/// <summary>Marks a diagram that a student drew. Each segment earns an equal share.</summary>
internal static class DiagramMarker
{
    public static Mark Mark(DiagramKey key, Reading.Diagram diagram, string? readAs)
    {
        var faults = key.Segments.Select(right => FaultIn(diagram, right, key)).OfType<Reason>().ToList();
        var score = 1 - (double)faults.Count / key.Segments.Count;
        return new Mark(VerdictFor(faults.Count, key.Segments.Count), score, readAs, faults);
    }

    private static Verdict VerdictFor(int wrongSegments, int segments)
    {
        if (wrongSegments == 0)
        {
            return Verdict.Correct;
        }

        return wrongSegments < segments ? Verdict.Partial : Verdict.Incorrect;
    }

    private static Reason? FaultIn(Reading.Diagram diagram, DiagramKey.Segment right, DiagramKey key)
    {
        var name = right.Name;
        var drawn = diagram.Segments.FirstOrDefault(segment => segment.Name == name);
        if (drawn is null)
        {
            return new Reason("segment-missing", $"{name} is not drawn.");
        }

        if (!key.HasValues(right, drawn))
        {
            return FaultInValues(drawn, right, key);
        }

        if (!key.HasShape(right, drawn))
        {
            return new Reason("segment-shape", $"In {name} the ends are right, but not the shape between them.");
        }

        return null;
    }

    private static Reason FaultInValues(DrawnSegment drawn, DiagramKey.Segment right, DiagramKey key)
    {
        var name = right.Name;
        var negated = drawn with { Start = -drawn.Start, End = -drawn.End };
        if (key.HasValues(right, negated))
        {
            return new Reason("segment-sign", $"In {name}, go back to the sign convention: tension is positive, and so are right and up.");
        }

        return new Reason("segment-values", $"In {name}, check the values at the ends.");
    }
}
