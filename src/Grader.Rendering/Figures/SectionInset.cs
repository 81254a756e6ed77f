using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a cross-section with its sizes.</summary>
internal static class SectionInset
{
    private const double Largest = 46;

    public static Box Draw(SketchSection section, Caption title, double shade, Typesetter typesetter)
    {
        var (canvas, sizes) = (new Canvas(typesetter), section.Sizes);
        var scale = Largest / sizes.Max(size => size.Size);
        var (width, height) = (Math.Max(6, sizes[0].Size * scale), Math.Max(6, sizes[1].Size * scale));
        var wall = sizes.Count > 2 ? Math.Clamp(sizes[2].Size * scale, 2, 0.4 * Math.Min(width, height)) : 0;
        Vec[] outline = section.Shape switch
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
        canvas.Draw(new Stroke(outline, Canvas.Outline, shade));
        void Measure(Vec from, Vec to, Vec outward, Caption caption)
        {
            canvas.Line(from + 2 * outward, from + 12 * outward);
            canvas.Line(to + 2 * outward, to + 12 * outward);
            canvas.Dimension(from + 9 * outward, to + 9 * outward);
            canvas.Label(canvas.Text(caption), ((from + to) / 2 + 10 * outward, outward));
        }

        Measure(new Vec(0, height), new Vec(width, height), Vec.UnitY, sizes[0].Caption);
        Measure(new Vec(width, 0), new Vec(width, height), Vec.UnitX, sizes[1].Caption);
        if (section.Shape == Shape.Triangle)
        {
            canvas.Line(new Vec(width / 2 + 3, 0), new Vec(width + 2, 0));
        }

        if (sizes.Count > 2)
        {
            Measure(default, new Vec(wall, 0), -Vec.UnitY, sizes[2].Caption);
        }

        canvas.Label(canvas.Text(title), (new Vec(width / 2, canvas.Bounds.Bottom + 1), Vec.UnitY));
        return canvas.Finish();
    }
}
