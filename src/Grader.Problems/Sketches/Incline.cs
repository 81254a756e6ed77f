namespace Grader.Problems;

/// <summary>How a slanting line is given.</summary>
public abstract record Incline
{
    private Incline() { }

    /// <summary>By its acute angle to the horizontal, or to the vertical.</summary>
    public sealed record Angle(Caption Caption, bool FromVertical) : Incline;

    /// <summary>By the sides of a right triangle.</summary>
    public sealed record Slope(int Run, int Rise) : Incline;
}
