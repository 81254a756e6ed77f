using Grader.Rendering.Graphics;
using Grader.Rendering.Pages;
using Grader.Rendering.Pdf;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace Grader.Rendering;

/// <summary>Writes booklets as one tagged PDF. Nothing outside this folder knows PDFsharp.</summary>
public sealed class PdfWriter : IDisposable
{
    private readonly PdfDocument document = new();
    private readonly StructureTree structure;
    private readonly PdfPainter painter;

    static PdfWriter() => GlobalFontSettings.FontResolver = new FaceResolver();

    public PdfWriter(string title)
    {
        document.Info.Elements["/Title"] = RawPdf.TextString(SafeInXml(title));
        document.Info.Creator = "GraderService";
        document.Language = "en";
        document.ViewerPreferences.DisplayDocTitle = true;
        document.Options.CompressContentStreams = false;
        structure = new StructureTree(document);
        painter = new PdfPainter(document);
    }

    /// <param name="bookmark">Whether the booklet gets a bookmark.</param>
    /// <param name="wholeLeaves">Whether to add a spare page where needed, so that the next booklet starts a fresh leaf when printed on both sides.</param>
    public void Add(Booklet booklet, bool bookmark = false, bool wholeLeaves = false)
    {
        var needsSparePage = wholeLeaves && booklet.Pages.Count % 2 == 1;
        var pages = needsSparePage ? booklet.Pages.Append(booklet.SparePage) : booklet.Pages;
        foreach (var (index, contents) in pages.Index())
        {
            var page = document.AddPage();
            page.Width = XUnit.FromPoint(booklet.PageSize.Width);
            page.Height = XUnit.FromPoint(booklet.PageSize.Height);
            if (bookmark && index == 0)
            {
                var outline = document.Outlines.Add("", page);
                outline.Elements["/Title"] = RawPdf.TextString(booklet.Bookmark);
            }

            Paint(page, contents);
            RawPdf.Compress(page.Contents.Elements.GetDictionary(0)!);
        }
    }

    public void Save(Stream stream)
    {
        structure.Finish();
        document.Save(stream);
    }

    public void Dispose() => document.Dispose();

    // PDFsharp copies the title into its XML metadata without escaping it.
    private static string SafeInXml(string title)
    {
        var printable = string.Concat(title.Where(character => !char.IsControl(character)));
        return printable.Replace("&", "＆", StringComparison.Ordinal).Replace('<', '‹').Replace('>', '›');
    }

    private void Paint(PdfPage page, IReadOnlyList<TaggedInk> contents)
    {
        structure.StartPage(page);
        using var graphics = XGraphics.FromPdfPage(page);
        foreach (var (tag, ink) in contents)
        {
            if (tag is null)
            {
                RawPdf.BeginArtifact(graphics);
            }
            else
            {
                var contentNumber = structure.AddContent(tag);
                RawPdf.BeginTaggedContent(graphics, tag.Role, contentNumber);
            }

            painter.Paint(graphics, ink);
            RawPdf.EndMarkedContent(graphics);
        }
    }

    private sealed class FaceResolver : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(familyName);

        public byte[]? GetFont(string faceName) => FontFace.Named(faceName)?.Bytes;
    }
}
