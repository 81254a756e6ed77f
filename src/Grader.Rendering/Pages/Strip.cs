using Grader.Mechanics;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Pages;

/// <summary>A slice across the page that is never split, with its top at y = 0.</summary>
internal sealed record Strip(double Height, IReadOnlyList<TaggedInk> Contents)
{
    public static Strip Space(double height) => new(height, []);

    public static Strip Of(StructureTag? tag, Box box, double x = 0) => new(box.Height, [new TaggedInk(tag, box.WithTopLeft(x, 0))]);

    /// <summary>A box in the middle of a width, scaled down if it is wider.</summary>
    public static Strip Centred(StructureTag tag, Box box, double width)
    {
        var fitted = box.ShrunkToFit(width);
        return Of(tag, fitted, (width - fitted.Width) / 2);
    }

    /// <summary>A level line.</summary>
    public static Strip Rule(double width, double thickness)
    {
        var line = new Stroke([new Vec(0, 0), new Vec(width, 0)], thickness);
        return new Strip(thickness, [new TaggedInk(Tag: null, line)]);
    }

    /// <summary>Strips one under another, as one.</summary>
    public static Strip Stack(params IEnumerable<Strip> strips)
    {
        var height = 0.0;
        var contents = new List<TaggedInk>();
        foreach (var strip in strips)
        {
            contents.AddRange(strip.Moved(0, height).Contents);
            height += strip.Height;
        }

        return new Strip(height, contents);
    }

    /// <summary>Strips over each other, with their tops level.</summary>
    public static Strip Overlay(params Strip[] strips) =>
        new(strips.Max(strip => strip.Height), [.. strips.SelectMany(strip => strip.Contents)]);

    /// <summary>The strip with its contents moved right and down. It grows by as much as they move down.</summary>
    public Strip Moved(double x, double y)
    {
        var offset = new Vec(x, y);
        var moved = Contents.Select(content => content with { Ink = new Placed(offset, [content.Ink]) });
        return new Strip(Height + y, [.. moved]);
    }
}
