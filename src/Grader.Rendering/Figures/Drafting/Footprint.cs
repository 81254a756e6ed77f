using Grader.Mechanics;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.Drafting;

/// <summary>Covers a shape with small rectangles, so that a slanting shape does not keep labels out of its whole bounding box.</summary>
internal static class Footprint
{
    /// <summary>The approximate length of the shorter side of each rectangle that covers a slanting line.</summary>
    private const double PieceSize = 1.5;

    private const int MostPieces = 200;
    private const double SliceHeight = 2;
    private const double NarrowestSlicedPolygon = 12;

    /// <param name="bounds">The stroke's bounding box.</param>
    public static IEnumerable<Area> OfStroke(Stroke stroke, Area bounds)
    {
        var halfWidth = stroke.Width / 2;
        if (stroke.Fill is not null)
        {
            return OfPolygon(stroke.Points, bounds, halfWidth);
        }

        var segments = stroke.Points.Zip(stroke.Points.Skip(1));
        return segments.SelectMany(segment => OfLine(segment.First, segment.Second, halfWidth));
    }

    /// <summary>A straight line, in short pieces.</summary>
    public static IEnumerable<Area> OfLine(Vec from, Vec to, double halfWidth)
    {
        var line = to - from;
        var narrowerSide = Math.Min(Math.Abs(line.X), Math.Abs(line.Y));
        var count = (int)Math.Clamp(narrowerSide / PieceSize, 1, MostPieces);
        return Enumerable.Range(0, count).Select(i => Area.Around(StartOfPiece(i), StartOfPiece(i + 1)).Grown(halfWidth));

        Vec StartOfPiece(int i) => from + (double)i / count * line;
    }

    /// <summary>Covers a polygon with horizontal slices.</summary>
    private static IEnumerable<Area> OfPolygon(IReadOnlyList<Vec> corners, Area bounds, double halfWidth)
    {
        var sides = corners.Zip(corners.Skip(1).Append(corners[0])).ToList();
        var isNarrow = Math.Min(bounds.Width, bounds.Height) < NarrowestSlicedPolygon;
        if (isNarrow || sides.TrueForAll(side => IsLevelOrUpright(side.First, side.Second)))
        {
            return [bounds];
        }

        var outline = sides.SelectMany(side => PointsAlong(side.First, side.Second));
        var slices = outline.GroupBy(point => Math.Floor(point.Y / SliceHeight));
        return slices.Select(slice => Area.Around([.. slice]).Grown(halfWidth + 0.5));
    }

    private static bool IsLevelOrUpright(Vec from, Vec to) => from.X == to.X || from.Y == to.Y;

    /// <summary>Points along a line, one unit apart.</summary>
    private static IEnumerable<Vec> PointsAlong(Vec from, Vec to)
    {
        var along = (to - from).Unit();
        var count = (int)(to - from).Length + 1;
        return Enumerable.Range(0, count).Select(i => from + i * along);
    }
}
