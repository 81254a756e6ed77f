using Grader.Mechanics;

namespace Grader.Rendering.Graphics;

/// <summary>A rectangle with level and upright sides. As y is down, its top is less than its bottom.</summary>
internal readonly record struct Area(double Left, double Top, double Right, double Bottom)
{
    public double Width => Right - Left;

    public double Height => Bottom - Top;

    /// <summary>Clockwise from the top left.</summary>
    public Vec[] Corners => [new(Left, Top), new(Right, Top), new(Right, Bottom), new(Left, Bottom)];

    /// <summary>The smallest rectangle that holds some points.</summary>
    public static Area Around(params IReadOnlyList<Vec> points) =>
        new(points.Min(point => point.X), points.Min(point => point.Y), points.Max(point => point.X), points.Max(point => point.Y));

    public Area Grown(double by) => new(Left - by, Top - by, Right + by, Bottom + by);

    public Area Union(Area other) =>
        new(Math.Min(Left, other.Left), Math.Min(Top, other.Top), Math.Max(Right, other.Right), Math.Max(Bottom, other.Bottom));

    public bool Overlaps(Area other) => Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;
}
