using Grader.Mechanics;

namespace Grader.Rendering.Graphics;

/// <summary>A line of text, or anything else that stands on a baseline at y = 0 and starts at x = 0.</summary>
/// <param name="Ascent">How far it reaches above the baseline.</param>
/// <param name="Descent">How far it reaches below the baseline.</param>
internal sealed record Box(double Width, double Ascent, double Descent, IReadOnlyList<Ink> Inks)
{
    public double Height => Ascent + Descent;

    /// <summary>Boxes one under another, each centred.</summary>
    public static Box Stack(IReadOnlyList<Box> boxes, double gap)
    {
        var width = boxes.Max(box => box.Width);
        var top = 0.0;
        var inks = new List<Ink>();
        foreach (var box in boxes)
        {
            inks.Add(box.WithTopLeft((width - box.Width) / 2, top));
            top += box.Height + gap;
        }

        return new Box(width, Ascent: 0, Descent: top - gap, inks);
    }

    public Placed At(double x, double baseline) => new(new Vec(x, baseline), Inks);

    public Placed WithTopLeft(double x, double top) => At(x, top + Ascent);

    /// <summary>This box at the right end of a wider one.</summary>
    public Box FlushRight(double width) => new(width, Ascent, Descent, [At(width - Width, 0)]);

    /// <summary>This box scaled down, or as it is if it already fits.</summary>
    public Box ShrunkToFit(double width, double height = double.PositiveInfinity)
    {
        var scale = Math.Min(width / Width, height / Height);
        if (scale < 1)
        {
            return new Box(Width * scale, Ascent * scale, Descent * scale, [new Placed(At: default, Inks, scale)]);
        }

        return this;
    }
}
