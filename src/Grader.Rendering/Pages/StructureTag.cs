using Grader.Rendering.Graphics;

namespace Grader.Rendering.Pages;

/// <summary>An element of a document's logical structure. Tags are compared by reference, as one may hold many lines.</summary>
internal sealed class StructureTag(TagRole role, StructureTag? parent = null)
{
    public TagRole Role { get; } = role;

    public StructureTag? Parent { get; } = parent;

    /// <summary>What a figure or a formula shows, in words.</summary>
    public string? Description { get; init; }

    /// <summary>The text in reading order, where that may differ from the order of the glyphs.</summary>
    public string? Text { get; init; }
}

/// <summary>The role of a piece of a page, for screen readers. The names are PDF's standard structure types.</summary>
internal enum TagRole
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

/// <summary>Ink on a page, with the element of the document that it belongs to.</summary>
/// <param name="Tag">Null for what is only decoration, or is repeated on every page.</param>
internal sealed record TaggedInk(StructureTag? Tag, Ink Ink);
