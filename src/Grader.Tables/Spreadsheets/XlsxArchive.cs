using System.IO.Compression;
using System.Xml;
using Grader.Input;

namespace Grader.Tables.Spreadsheets;

/// <summary>Checks a zip archive before the library builds anything from it: it must be an xlsx workbook, and not too large.</summary>
internal static class XlsxArchive
{
    public const int LargestUnpacked = 64 << 20;
    public const string Remedy = "Save it as .xlsx or as CSV.";

    private const int MostElements = 2_000_000;
    private const int AttributesCountedAsElement = 8;
    private const int DeepestNesting = 64;
    private const int MostParts = 2_000;

    /// <exception cref="InputException">It is another kind of archive, or is past a limit.</exception>
    public static void Check(byte[] bytes, Place file)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (OtherKindOfFile(archive) is { } other)
        {
            throw file.Error($"this is {other}, which cannot be read. {Remedy}");
        }

        if (archive.Entries.Count > MostParts || DeclaredSize(archive) > LargestUnpacked)
        {
            throw TooLargeError(file);
        }

        CheckXmlLimits(archive, file);
    }

    public static InputException TooLargeError(Place file) =>
        file.Error(
            $"unpacked, this workbook is past the limit of {LargestUnpacked >> 20} MB or about half a million cells. Save the one sheet as CSV."
        );

    /// <summary>What the archive is, in words; null if it may be an xlsx workbook.</summary>
    private static string? OtherKindOfFile(ZipArchive archive)
    {
        bool Holds(string ending) => archive.Entries.Any(entry => entry.FullName.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        if (Holds("META-INF/manifest.xml"))
        {
            return "an OpenDocument file, such as .ods";
        }

        if (Holds("workbook.bin"))
        {
            return "a binary workbook, .xlsb";
        }

        if (Holds(".iwa"))
        {
            return "a Numbers file";
        }

        return !Holds("[Content_Types].xml") || Holds("word/document.xml") ? "an archive or a document, not a table" : null;
    }

    // The declared sizes can be trusted, because reading an entry never gives more bytes than it declares.
    private static double DeclaredSize(ZipArchive archive) =>
        archive.Entries.Sum(entry => (double)Math.Max(entry.Length, entry.CompressedLength));

    private static void CheckXmlLimits(ZipArchive archive, Place file)
    {
        var elements = 0;
        foreach (var entry in archive.Entries)
        {
            using var stream = entry.Open();
            try
            {
                using var xml = XmlReader.Create(stream, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
                while (xml.Read())
                {
                    if (xml.NodeType == XmlNodeType.Element)
                    {
                        elements += 1 + xml.AttributeCount / AttributesCountedAsElement;
                    }

                    if (elements > MostElements || xml.Depth > DeepestNesting)
                    {
                        throw TooLargeError(file);
                    }
                }
            }
            catch (XmlException) when (!entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            {
                // Pictures and printer settings are not XML, and are never read.
            }
        }
    }
}
