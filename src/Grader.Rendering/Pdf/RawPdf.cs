using System.IO.Compression;
using System.Text;
using Grader.Rendering.Pages;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.UniversalAccessibility;

namespace Grader.Rendering.Pdf;

/// <summary>Writes the parts of a PDF for which PDFsharp has no suitable method.</summary>
internal static class RawPdf
{
    public static PdfString TextString(string text) =>
        new(text, Ascii.IsValid(text) ? PdfStringEncoding.RawEncoding : PdfStringEncoding.Unicode);

    /// <summary>Begins content that is only decoration, which a screen reader skips.</summary>
    public static void BeginArtifact(XGraphics graphics) => AppendOperators(graphics, "/Artifact BMC\n");

    /// <summary>Begins content that the structure tree refers to by its number on the page.</summary>
    public static void BeginTaggedContent(XGraphics graphics, TagRole role, int number) =>
        AppendOperators(graphics, $"/{role} <</MCID {number}>> BDC\n");

    /// <summary>Begins glyphs that a PDF viewer should treat as <paramref name="text"/> when searching and copying.</summary>
    public static void BeginActualText(XGraphics graphics, string text)
    {
        var utf16 = Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes(text));
        AppendOperators(graphics, $"/Span <</ActualText <FEFF{utf16}>>> BDC\n");
    }

    /// <summary>Ends whichever of the three kinds of content was begun last.</summary>
    public static void EndMarkedContent(XGraphics graphics) => AppendOperators(graphics, "EMC\n");

    // PDFsharp's own compression leaves out zlib's checksum, which strict readers complain of.
    public static void Compress(PdfDictionary content)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }))
        {
            zlib.Write(content.Stream.Value);
        }

        content.Stream.Value = packed.ToArray();
        content.Elements.SetName("/Filter", "/FlateDecode");
    }

    /// <summary>Writes operators outside any text object.</summary>
    private static void AppendOperators(XGraphics graphics, string operators)
    {
        PdfRendererExtensions.BeginGraphicMode(graphics);
        graphics.Internals.ContentStringBuilder!.Append(operators);
    }
}
