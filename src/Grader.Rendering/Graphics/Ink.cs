using Grader.Mechanics;

namespace Grader.Rendering.Graphics;

/// <summary>Something drawn. Lengths are in points, with y down. Every output format is made from these alone.</summary>
internal abstract record Ink;

/// <summary>A line through some points, or a polygon. Greys run from 0 (black) to 1 (white).</summary>
/// <param name="Width">The width of the line; zero for none.</param>
/// <param name="Fill">The grey inside it, if it is filled. A fill closes the line.</param>
/// <param name="Grey">The grey of the line.</param>
internal sealed record Stroke(IReadOnlyList<Vec> Points, double Width, double? Fill = null, double Grey = 0, bool Dashed = false) : Ink;

/// <summary>Text whose glyphs simply follow each other from the origin, on its baseline.</summary>
internal sealed record Letters(FontFace Face, double Size, string Text) : Ink;

/// <summary>Characters that shaping has turned into glyphs together, such as a syllable of Devanagari.</summary>
internal sealed record GlyphCluster(FontFace Face, double Size, string Text, IReadOnlyList<(ushort Glyph, Vec At)> Glyphs) : Ink;

/// <summary>A group of inks whose origin is moved to a point, and which is scaled about that point.</summary>
internal sealed record Placed(Vec At, IReadOnlyList<Ink> Inks, double Scale = 1) : Ink;

/// <summary>Rotated ink: its origin is moved to the point At, and its x axis is turned to lie along the unit vector Along.</summary>
internal sealed record Turned(Vec At, Vec Along, Ink Ink) : Ink
{
    /// <summary>The angle of the rotation. It is clockwise, as y is down.</summary>
    public double Degrees => double.RadiansToDegrees(Math.Atan2(Along.Y, Along.X));
}
