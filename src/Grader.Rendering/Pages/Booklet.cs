using Grader.Rendering.Pages;

namespace Grader.Rendering;

/// <summary>The pages of one student's sheet or key, laid out and ready to be written.</summary>
public sealed class Booklet
{
    internal Booklet(string bookmark, PaperSize pageSize, IReadOnlyList<IReadOnlyList<TaggedInk>> pages, IReadOnlyList<TaggedInk> sparePage)
    {
        Bookmark = bookmark;
        PageSize = pageSize;
        Pages = pages;
        SparePage = sparePage;
    }

    internal string Bookmark { get; }

    internal PaperSize PageSize { get; }

    /// <summary>What is on each page, in reading order.</summary>
    internal IReadOnlyList<IReadOnlyList<TaggedInk>> Pages { get; }

    /// <summary>A page with only the running head. It fills the back of the last leaf when the number of pages is odd.</summary>
    internal IReadOnlyList<TaggedInk> SparePage { get; }
}
