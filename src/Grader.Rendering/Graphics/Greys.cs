namespace Grader.Rendering.Graphics;

/// <summary>The two ends of the scale of greys.</summary>
internal static class Greys
{
    public const double Black = 0;
    public const double White = 1;
}
