using Grader.Mechanics;

namespace Grader.Rendering;

/// <summary>Something drawn. Lengths are in points, with y down. Every output format is made from these alone.</summary>
internal abstract record Ink;

/// <summary>A line through some points, or a polygon. Greys run from 0 (black) to 1 (white).</summary>
/// <param name="Width">Of the line; zero for none.</param>
/// <param name="Fill">A fill closes the line.</param>
internal sealed record Stroke(IReadOnlyList<Vec> Points, double Width, double? Fill = null, double Grey = 0, bool Dashed = false) : Ink;

/// <summary>Text whose glyphs simply follow each other from the origin, on its baseline.</summary>
internal sealed record Letters(Face Face, double Size, string Text) : Ink;

/// <summary>Characters that shaping has turned into glyphs together, such as a syllable of Devanagari.</summary>
internal sealed record Cluster(Face Face, double Size, string Text, IReadOnlyList<(ushort Glyph, Vec At)> Glyphs) : Ink;

internal sealed record Placed(Vec At, IReadOnlyList<Ink> Inks, double Scale = 1) : Ink;

/// <summary>Ink whose x axis runs along a unit vector from a point.</summary>
internal sealed record Turned(Vec At, Vec Along, Ink Ink) : Ink
{
    /// <summary>Clockwise, as y is down.</summary>
    public double Degrees => double.RadiansToDegrees(Math.Atan2(Along.Y, Along.X));
}

/// <summary>A line of text, or anything else that stands on a baseline at y = 0 and starts at x = 0.</summary>
internal sealed record Box(double Width, double Ascent, double Descent, IReadOnlyList<Ink> Inks)
{
    public double Height => Ascent + Descent;

    public Placed At(double x, double baseline) => new(new Vec(x, baseline), Inks);

    public Placed WithTopLeft(double x, double top) => At(x, top + Ascent);

    /// <summary>At the right end of a box of a greater width.</summary>
    public Box FlushRight(double width) => new(width, Ascent, Descent, [At(width - Width, 0)]);

    /// <summary>Scaled down, if it must be, to fit.</summary>
    public Box Within(double width, double height = double.PositiveInfinity) =>
        Math.Min(width / Width, height / Height) is var scale and < 1
            ? new Box(Width * scale, Ascent * scale, Descent * scale, [new Placed(default, Inks, scale)])
            : this;

    /// <summary>Boxes one under another, each centred.</summary>
    public static Box Stack(IReadOnlyList<Box> boxes, double gap)
    {
        var (width, top, inks) = (boxes.Max(box => box.Width), 0.0, new List<Ink>());
        foreach (var box in boxes)
        {
            inks.Add(box.WithTopLeft((width - box.Width) / 2, top));
            top += box.Height + gap;
        }

        return new Box(width, 0, top - gap, inks);
    }
}

internal readonly record struct Area(double Left, double Top, double Right, double Bottom)
{
    public double Width => Right - Left;

    public double Height => Bottom - Top;

    public Vec[] Corners => [new(Left, Top), new(Right, Top), new(Right, Bottom), new(Left, Bottom)];

    public static Area Around(params IReadOnlyList<Vec> points) =>
        new(points.Min(p => p.X), points.Min(p => p.Y), points.Max(p => p.X), points.Max(p => p.Y));

    public Area Grown(double by) => new(Left - by, Top - by, Right + by, Bottom + by);

    public Area Union(Area other) =>
        new(Math.Min(Left, other.Left), Math.Min(Top, other.Top), Math.Max(Right, other.Right), Math.Max(Bottom, other.Bottom));

    public bool Overlaps(Area other) => Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;
}
