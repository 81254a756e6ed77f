using System.IO.Compression;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;
using PdfSharp.UniversalAccessibility;

namespace Grader.Rendering;

/// <summary>Writes booklets as one tagged PDF. Nothing outside this folder knows PDFsharp.</summary>
public sealed class PdfWriter : IDisposable
{
    private readonly PdfDocument document = new();
    private readonly StructureTree structure;
    private readonly Painter painter;

    static PdfWriter() => GlobalFontSettings.FontResolver = new FaceResolver();

    public PdfWriter(string title)
    {
        // PDFsharp copies the title into its XML metadata without escaping it.
        var plain = string.Concat(title.Where(c => !char.IsControl(c)))
            .Replace("&", "＆", StringComparison.Ordinal)
            .Replace('<', '‹')
            .Replace('>', '›');
        document.Info.Elements["/Title"] = Unicode(plain);
        document.Info.Creator = "GraderService";
        document.Language = "en";
        document.ViewerPreferences.DisplayDocTitle = true;
        document.Options.CompressContentStreams = false;
        (structure, painter) = (new StructureTree(document), new Painter(document));
    }

    /// <param name="bookmark">Whether the booklet gets one.</param>
    /// <param name="wholeLeaves">Whether to add a spare page where needed, so that the next booklet starts a fresh leaf when printed on both sides.</param>
    public void Add(Booklet booklet, bool bookmark = false, bool wholeLeaves = false)
    {
        var first = document.PageCount;
        foreach (var contents in wholeLeaves && booklet.Pages.Count % 2 == 1 ? booklet.Pages.Append(booklet.Spare) : booklet.Pages)
        {
            var page = document.AddPage();
            (page.Width, page.Height) = (XUnit.FromPoint(booklet.Size.Width), XUnit.FromPoint(booklet.Size.Height));
            if (bookmark && document.PageCount == first + 1)
            {
                document.Outlines.Add("", page).Elements["/Title"] = Unicode(booklet.Bookmark);
            }

            Fill(page, contents);
            Compress(page.Contents.Elements.GetDictionary(0)!);
        }
    }

    public void Save(Stream stream)
    {
        structure.Finish();
        document.Save(stream);
    }

    public void Dispose() => document.Dispose();

    internal static PdfString Unicode(string text) =>
        new(text, Ascii.IsValid(text) ? PdfStringEncoding.RawEncoding : PdfStringEncoding.Unicode);

    /// <summary>Writes operators that PDFsharp has no call for, outside any text object.</summary>
    internal static void Append(XGraphics graphics, string operators)
    {
        PdfRendererExtensions.BeginGraphicMode(graphics);
        graphics.Internals.ContentStringBuilder!.Append(operators);
    }

    // PDFsharp's own compression leaves out zlib's checksum, which strict readers complain of.
    private static void Compress(PdfDictionary content)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }))
        {
            zlib.Write(content.Stream.Value);
        }

        content.Stream.Value = packed.ToArray();
        content.Elements.SetName("/Filter", "/FlateDecode");
    }

    private void Fill(PdfPage page, IReadOnlyList<Content> contents)
    {
        structure.StartPage(page);
        using var graphics = XGraphics.FromPdfPage(page);
        foreach (var (tag, ink) in contents)
        {
            Append(graphics, tag is null ? "/Artifact BMC\n" : $"/{tag.Role} <</MCID {structure.Add(tag)}>> BDC\n");
            painter.Paint(graphics, ink);
            Append(graphics, "EMC\n");
        }
    }

    private sealed class FaceResolver : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(familyName);

        public byte[]? GetFont(string faceName) => Face.Named(faceName)?.Bytes;
    }
}
