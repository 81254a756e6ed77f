namespace Grader.Problems;

/// <summary>The shape of a member's cross-section.</summary>
public enum Shape
{
    /// <summary>Only the area is known.</summary>
    Any,
    Circle,
    Tube,
    Rectangle,
    Triangle,
    Channel,
}
