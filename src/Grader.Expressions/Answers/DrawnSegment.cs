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
        string.Join("; ", segments.Select(segment => segment.AsTyped(number)));

    private string AsTyped(Func<double, string> number)
    {
        var start = number(Start);
        var toEnd = End == Start ? "" : $" to {number(End)}";
        var shape = Shape == Bow.Straight ? "" : $" {Shape.ToString().ToLowerInvariant()}";
        return $"{Name}: {start}{toEnd}{shape}";
    }
}
