namespace Grader.Rendering.Pages;

/// <summary>The size of a page, in points.</summary>
internal readonly record struct PaperSize(double Width, double Height)
{
    public static PaperSize A4 => new(595.276, 841.89);

    public static PaperSize Letter => new(612, 792);
}
