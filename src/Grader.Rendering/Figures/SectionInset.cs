using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures;

/// <summary>Draws a cross-section with its sizes.</summary>
internal static class SectionInset
{
    private const double LongestSide = 46;
    private const double ShortestSide = 6;
    private const double ThinnestWall = 2;
    private const double LargestWallShare = 0.4;

    // Distances outward from the side that is measured.
    private const double ExtensionLineStart = 2;
    private const double DimensionLineOffset = 9;
    private const double LabelOffset = 10;
    private const double ExtensionLineEnd = 12;

    public static Box Draw(SketchSection section, Caption title, double shade, Typesetter typesetter)
    {
        var sizes = section.Sizes;
        var scale = LongestSide / sizes.Max(size => size.Size);
        var width = Math.Max(ShortestSide, sizes[0].Size * scale);
        var height = Math.Max(ShortestSide, sizes[1].Size * scale);
        var hasWall = sizes.Count > 2;
        var wall = hasWall ? Math.Clamp(sizes[2].Size * scale, ThinnestWall, LargestWallShare * Math.Min(width, height)) : 0;

        var canvas = new Canvas(typesetter);
        canvas.Draw(new Stroke(Outline(section.Shape, width, height, wall), Canvas.OutlineWidth, shade));
        DrawSize(canvas, new Vec(0, height), new Vec(width, height), Vec.UnitY, sizes[0].Caption);
        DrawSize(canvas, new Vec(width, 0), new Vec(width, height), Vec.UnitX, sizes[1].Caption);
        if (section.Shape == Shape.Triangle)
        {
            // The height's extension line is carried on to the apex.
            canvas.DrawLine(new Vec(width / 2 + 3, 0), new Vec(width + ExtensionLineStart, 0));
        }

        if (hasWall)
        {
            DrawSize(canvas, new Vec(0, 0), new Vec(wall, 0), -Vec.UnitY, sizes[2].Caption);
        }

        var underneath = new Anchor(new Vec(width / 2, canvas.Bounds.Bottom + 1), Vec.UnitY);
        canvas.PlaceLabel(canvas.Typeset(title), underneath);
        return canvas.Finish();
    }

    private static Vec[] Outline(Shape shape, double width, double height, double wall) =>
        shape switch
        {
            Shape.Triangle => [new(0, height), new(width, height), new(width / 2, 0)],
            Shape.Channel =>
            [
                new(0, 0),
                new(wall, 0),
                new(wall, height - wall),
                new(width - wall, height - wall),
                new(width - wall, 0),
                new(width, 0),
                new(width, height),
                new(0, height),
            ],
            _ => new Area(0, 0, width, height).Corners,
        };

    private static void DrawSize(Canvas canvas, Vec from, Vec to, Vec outward, Caption caption)
    {
        canvas.DrawLine(from + ExtensionLineStart * outward, from + ExtensionLineEnd * outward);
        canvas.DrawLine(to + ExtensionLineStart * outward, to + ExtensionLineEnd * outward);
        canvas.DrawDimension(from + DimensionLineOffset * outward, to + DimensionLineOffset * outward);
        canvas.PlaceLabel(canvas.Typeset(caption), new Anchor((from + to) / 2 + LabelOffset * outward, outward));
    }
}
