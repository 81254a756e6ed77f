namespace Grader.Rendering;

/// <summary>The pages of one student's sheet or key, laid out and ready to be written.</summary>
public sealed class Booklet
{
    internal Booklet(
        string bookmark,
        (double Width, double Height) size,
        IReadOnlyList<IReadOnlyList<Content>> pages,
        IReadOnlyList<Content> spare
    ) => (Bookmark, Size, Pages, Spare) = (bookmark, size, pages, spare);

    internal string Bookmark { get; }

    internal (double Width, double Height) Size { get; }

    /// <summary>What is on each page, in reading order.</summary>
    internal IReadOnlyList<IReadOnlyList<Content>> Pages { get; }

    /// <summary>A page with only the student's name, for the back of the last leaf.</summary>
    internal IReadOnlyList<Content> Spare { get; }
}

/// <summary>What a piece of a page is, for those who have it read to them. The names are PDF's standard structure types.</summary>
internal enum Role
{
    Document,
    H1,
    H2,
    H3,
    P,
    Figure,
    Formula,
    Table,
    TR,
    TH,
    TD,
}

/// <summary>An element of a document's logical structure. Tags are compared by reference, as one may hold many lines.</summary>
internal sealed class Tag(Role role, Tag? parent = null)
{
    public Role Role { get; } = role;

    public Tag? Parent { get; } = parent;

    /// <summary>What a picture shows.</summary>
    public string? Description { get; init; }

    /// <summary>The text in reading order, where that may differ from the order of the glyphs.</summary>
    public string? Text { get; init; }
}

/// <param name="Tag">Null for what is only decoration, or is repeated on every page.</param>
internal sealed record Content(Tag? Tag, Ink Ink);

/// <summary>A slice across the page that is never split, with its top at y = 0.</summary>
internal sealed record Strip(double Height, IReadOnlyList<Content> Contents)
{
    public static Strip Space(double height) => new(height, []);

    /// <summary>Strips one under another, as one.</summary>
    public static Strip Join(IEnumerable<Strip> strips) =>
        strips.Aggregate(Space(0), (above, strip) =>
            new Strip(above.Height + strip.Height, [.. above.Contents, .. strip.Moved(0, above.Height).Contents])
        );

    /// <summary>Strips over each other, with their tops level.</summary>
    public static Strip Overlay(params Strip[] strips) =>
        new(strips.Max(strip => strip.Height), [.. strips.SelectMany(strip => strip.Contents)]);

    public static Strip Of(Tag? tag, Box box, double x = 0) => new(box.Height, [new Content(tag, box.WithTopLeft(x, 0))]);

    public Strip Moved(double x, double y) =>
        new(Height + y, [.. Contents.Select(content => content with { Ink = new Placed(new(x, y), [content.Ink]) })]);
}
