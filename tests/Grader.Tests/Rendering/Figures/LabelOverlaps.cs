using Grader.Mechanics;
using Grader.Rendering.Graphics;

namespace Grader.Tests.Rendering.Figures;

/// <summary>Looks at finished ink, with none of the canvas's own bookkeeping, for text that cannot be read.</summary>
internal static class LabelOverlaps
{
    /// <summary>Each text that overlaps another, is crossed by a line, or leaves the picture.</summary>
    public static IEnumerable<string> In(Box picture)
    {
        var inks = Flatten(picture).ToList();
        var texts = inks.Where(ink => ink.Ink is Letters { Text: var text } && !string.IsNullOrWhiteSpace(text))
            .Select(ink => new Word((Letters)ink.Ink, ink.Frame))
            .ToList();
        var dots = inks.SelectMany(ink => ink.Ink is Stroke { Width: > 0, Grey: < 0.5 } stroke ? Dots(stroke).Select(ink.Frame.ToPage) : [])
            .ToList();
        var page = new Area(0, -picture.Ascent, picture.Width, picture.Descent).Grown(1);
        Assert.NotEmpty(texts);
        return texts.SelectMany(word =>
            new[]
            {
                word.Points.TrueForAll(point => page.Overlaps(Area.Around(point))) ? null : $"'{word.Text}' leaves the picture",
                texts.Exists(other => other != word && other.Bounds.Overlaps(word.Bounds) && other.Points.Exists(word.Covers))
                    ? $"'{word.Text}' overlaps other text"
                    : null,
                dots.Exists(word.Covers) ? $"a line crosses '{word.Text}'" : null,
            }.OfType<string>()
        );
    }

    public static IEnumerable<(Ink Ink, Frame Frame)> Flatten(Box picture) =>
        Flatten(new Placed(default, picture.Inks), new Frame(default, Vec.UnitX));

    private static IEnumerable<(Ink Ink, Frame Frame)> Flatten(Ink ink, Frame frame) =>
        ink switch
        {
            Placed placed => placed.Inks.SelectMany(inner => Flatten(inner, new Frame(frame.ToPage(placed.At), placed.Scale * frame.X))),
            Turned turned => Flatten(turned.Ink, new Frame(frame.ToPage(turned.At), frame.ToPage(turned.Along) - frame.Origin)),
            _ => [(ink, frame)],
        };

    private static IEnumerable<Vec> Dots(Stroke stroke) =>
        stroke
            .Points.Zip(stroke.Fill is null ? stroke.Points.Skip(1) : stroke.Points.Skip(1).Append(stroke.Points[0]))
            .SelectMany(side =>
                Enumerable
                    .Range(0, (int)(side.Second - side.First).Length + 1)
                    .Select(step => side.First + step * (side.Second - side.First).Unit())
            );

    /// <param name="X">One unit along its x axis, on the page.</param>
    internal sealed record Frame(Vec Origin, Vec X)
    {
        public Vec ToPage(Vec point) => Origin + point.X * X + point.Y * X.Normal();

        public Vec FromPage(Vec point) => new Vec((point - Origin).Dot(X), (point - Origin).Dot(X.Normal())) / X.Dot(X);
    }

    private sealed class Word
    {
        private readonly Frame frame;
        private readonly Area inked;

        public Word(Letters letters, Frame frame)
        {
            // From the baseline to the height of a small letter, and a little short at each end, so that kerned neighbours do not count.
            Text = letters.Text;
            this.frame = frame;
            inked = new Area(0.6, -0.5 * letters.Size, letters.Text.Sum(c => letters.Face.Nominal(c).Advance) * letters.Size - 0.6, 0);
            Points = [.. Dots(new Stroke(inked.Corners, 1, 0)).Select(frame.ToPage)];
            Bounds = Area.Around(Points).Grown(1);
        }

        public string Text { get; }

        public List<Vec> Points { get; }

        public Area Bounds { get; }

        public bool Covers(Vec point) => Bounds.Overlaps(Area.Around(point)) && inked.Overlaps(Area.Around(frame.FromPage(point)));
    }
}
