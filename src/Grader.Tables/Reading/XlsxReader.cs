using System.Globalization;
using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Grader.Input;
using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace Grader.Tables;

internal sealed record Worksheet(string Name, bool Hidden, List<Row> Rows);

/// <summary>Reads a workbook's cells as text, within limits that keep a hostile file cheap to refuse. No formula is run.</summary>
internal sealed class XlsxReader
{
    private const int LargestUnpacked = 64 << 20;
    private const int MostElements = 2_000_000;
    private const int DeepestNesting = 64;
    private const int MostParts = 2_000;
    private const string Remedy = "Save it as .xlsx or as CSV.";

    private readonly Place file;
    private readonly List<string> strings;
    private readonly List<CellFormat> formats;
    private long size;

    private XlsxReader(WorkbookPart book, Place file)
    {
        this.file = file;
        strings = book.SharedStringTablePart is { } shared ? [.. Stream<Excel.SharedStringItem>(shared).Select(TextOf)] : [];
        var styles = book.WorkbookStylesPart?.Stylesheet;
        var codes = (styles?.NumberingFormats?.Elements<Excel.NumberingFormat>() ?? []).ToLookup(
            format => format.NumberFormatId?.Value,
            format => format.FormatCode?.Value
        );
        var known = new Dictionary<uint, CellFormat>();
        formats =
        [
            .. (styles?.CellFormats?.Elements<Excel.CellFormat>() ?? [])
                .Select(style => style.NumberFormatId?.Value ?? 0)
                .Select(id => known[id] = known.GetValueOrDefault(id) ?? new CellFormat(id, codes[id].FirstOrDefault())),
        ];
    }

    /// <summary>Whether the bytes start as a zip archive or as Office's older container does.</summary>
    public static bool IsWorkbook(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Worksheet> Read(byte[] bytes, string name)
    {
        var file = new Place(name);
        if (bytes[0] == 0xD0)
        {
            throw file.Error($"this is a workbook in Excel's old .xls format, or one with a password, and neither can be read. {Remedy}");
        }

        try
        {
            Inspect(bytes, file);
            using var document = SpreadsheetDocument.Open(new MemoryStream(bytes), isEditable: false);
            var book = document.WorkbookPart ?? throw new InvalidDataException();
            var reader = new XlsxReader(book, file);
            return
            [
                .. from sheet in (book.Workbook?.Sheets?.Elements<Excel.Sheet>() ?? []).DistinctBy(sheet => sheet.Id?.Value)
                let part = book.GetPartById(sheet.Id?.Value ?? "") as WorksheetPart
                where part is not null
                group sheet by part into named
                let sheet = named.First()
                select new Worksheet(sheet.Name?.Value ?? "", sheet.State?.InnerText is "hidden" or "veryHidden", reader.Rows(named.Key)),
            ];
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw file.Error($"this workbook is damaged, or only partly downloaded. Open it in a spreadsheet program. {Remedy}");
        }
    }

    // The library has no one exception for a bad file: it passes on those of the archive, the XML and each value's parser.
    private static bool IsDamage(Exception error) =>
        error
            is InvalidDataException
                or IOException
                or XmlException
                or OpenXmlPackageException
                or FormatException
                or OverflowException
                or ArgumentException
                or InvalidOperationException
                or NotSupportedException
                or KeyNotFoundException;

    private static InputException TooLarge(Place file) =>
        file.Error(
            $"unpacked, this workbook is past the limit of {LargestUnpacked >> 20} MB or about half a million cells. Save the one sheet as CSV."
        );

    /// <summary>Refuses other archives, and measures this one before the library builds anything from it.</summary>
    private static void Inspect(byte[] bytes, Place file)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        bool Holds(string end) => archive.Entries.Any(entry => entry.FullName.EndsWith(end, StringComparison.OrdinalIgnoreCase));
        var other =
            Holds("META-INF/manifest.xml") ? "an OpenDocument file, such as .ods"
            : Holds("workbook.bin") ? "a binary workbook, .xlsb"
            : Holds(".iwa") ? "a Numbers file"
            : !Holds("[Content_Types].xml") || Holds("word/document.xml") ? "an archive or a document, not a table"
            : null;
        if (other is not null)
        {
            throw file.Error($"this is {other}, which cannot be read. {Remedy}");
        }

        // An entry never yields more than the length that it declares.
        if (archive.Entries.Count > MostParts || archive.Entries.Sum(e => (double)Math.Max(e.Length, e.CompressedLength)) > LargestUnpacked)
        {
            throw TooLarge(file);
        }

        var elements = 0;
        foreach (var entry in archive.Entries)
        {
            using var stream = entry.Open();
            try
            {
                using var xml = XmlReader.Create(stream, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
                while (xml.Read())
                {
                    elements += xml.NodeType == XmlNodeType.Element ? 1 + xml.AttributeCount / 8 : 0;
                    if (elements > MostElements || xml.Depth > DeepestNesting)
                    {
                        throw TooLarge(file);
                    }
                }
            }
            catch (XmlException) when (!entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            {
                // Pictures and printer settings are not XML, and are never read.
            }
        }
    }

    private static IEnumerable<T> Stream<T>(OpenXmlPart part)
        where T : OpenXmlElement
    {
        using var reader = OpenXmlReader.Create(part);
        while (reader.Read())
        {
            if (reader.IsStartElement && reader.ElementType == typeof(T) && reader.LoadCurrentElement() is T element)
            {
                yield return element;
            }
        }
    }

    // A string's other children are guides to its pronunciation.
    private static string TextOf(Excel.RstType item) =>
        Unescaped(item.Text?.Text + string.Concat(item.Elements<Excel.Run>().Select(run => run.Text?.Text)));

    private static string Unescaped(string text) => Row.Trimmed(XmlConvert.DecodeName(text).ReplaceLineEndings("\n"));

    private List<Row> Rows(WorksheetPart sheet)
    {
        var (rows, line) = (new List<Row>(), 0);
        foreach (var row in Stream<Excel.Row>(sheet))
        {
            line = Math.Max(line + 1, checked((int)(row.RowIndex?.Value ?? 0)));
            var (cells, column) = (new List<string>(), -1);
            Dictionary<int, string>? spoilt = null;
            foreach (var cell in row.Elements<Excel.Cell>())
            {
                column = Math.Max(column + 1, Row.ColumnOf(string.Concat((cell.CellReference?.Value ?? "").TakeWhile(char.IsAsciiLetter))));
                if (Value(cell) is ({ Length: > 0 } text, var damage))
                {
                    // One long string in every cell, or one cell far to the right in every row, takes few bytes in the file.
                    size += text.Length + 8L * (column - cells.Count);
                    cells.AddRange(size <= LargestUnpacked ? Enumerable.Repeat("", column - cells.Count) : throw TooLarge(file));
                    cells.Add(text);
                    if (damage is not null)
                    {
                        (spoilt ??= [])[column] = damage;
                    }
                }
            }

            if (cells.Count > 0)
            {
                rows.Add(new Row(file with { Line = line }, cells, spoilt));
            }
        }

        return rows;
    }

    private (string Text, string? Damage) Value(Excel.Cell cell)
    {
        var stored = cell.CellValue?.Text ?? "";
        return cell.DataType?.InnerText switch
        {
            "inlineStr" when cell.InlineString is { } inline => (TextOf(inline), null),
            "str" when cell.CellValue is not null => (Unescaped(stored), null),
            _ when stored.Length == 0 && cell.CellFormula is { } formula => (
                "=" + formula.Text,
                "is a formula that was never worked out. Open the workbook, and save it again."
            ),
            _ when stored.Length == 0 => ("", null),
            "s" => (strings[int.Parse(stored, CultureInfo.InvariantCulture)], null),
            "b" => (stored is "0" or "false" ? "FALSE" : "TRUE", null),
            "e" => (stored, $"holds the error {Fault.Quote(stored)}."),
            "d" => (stored, CellFormat.MadeADate),
            _ => (formats.ElementAtOrDefault((int)(cell.StyleIndex?.Value ?? 0)) ?? CellFormat.General).Read(
                double.Parse(stored, CultureInfo.InvariantCulture)
            ),
        };
    }
}
