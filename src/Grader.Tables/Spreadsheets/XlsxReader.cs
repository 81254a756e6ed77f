using System.Globalization;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Grader.Input;
using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace Grader.Tables.Spreadsheets;

/// <summary>Reads a workbook's cells as text, within limits that keep a hostile file cheap to refuse. No formula is run.</summary>
internal sealed class XlsxReader
{
    private const long BytesPerEmptyCell = 8;
    private const string UncalculatedFormulaMessage = "is a formula that was never worked out. Open the workbook, and save it again.";

    private readonly Place file;
    private readonly List<string> sharedStrings;
    private readonly List<CellFormat> formatsByStyle;

    /// <summary>Roughly how much memory the cells read so far take.</summary>
    private long sizeRead;

    private XlsxReader(WorkbookPart book, Place file)
    {
        this.file = file;
        sharedStrings = ReadSharedStrings(book);
        formatsByStyle = ReadFormats(book);
    }

    /// <summary>
    /// Whether the bytes start with the signature of a zip archive (.xlsx), or of Office's older container (.xls, or a workbook with a
    /// password).
    /// </summary>
    public static bool IsWorkbook(byte[] bytes) => IsZipArchive(bytes) || IsOlderContainer(bytes);

    public static List<Worksheet> Read(byte[] bytes, string name)
    {
        var file = new Place(name);
        if (IsOlderContainer(bytes))
        {
            throw file.Error(
                $"this is a workbook in Excel's old .xls format, or one with a password, and neither can be read. {XlsxArchive.Remedy}"
            );
        }

        try
        {
            XlsxArchive.Check(bytes, file);
            using var document = SpreadsheetDocument.Open(new MemoryStream(bytes), isEditable: false);
            var book = document.WorkbookPart ?? throw new InvalidDataException();
            return new XlsxReader(book, file).ReadSheets(book);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw file.Error(
                $"this workbook is damaged, or only partly downloaded. Open it in a spreadsheet program. {XlsxArchive.Remedy}"
            );
        }
    }

    private static bool IsZipArchive(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..];

    private static bool IsOlderContainer(byte[] bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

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

    private static List<string> ReadSharedStrings(WorkbookPart book) =>
        book.SharedStringTablePart is { } table ? [.. StreamElements<Excel.SharedStringItem>(table).Select(TextOf)] : [];

    private static List<CellFormat> ReadFormats(WorkbookPart book)
    {
        var stylesheet = book.WorkbookStylesPart?.Stylesheet;
        var customFormats = stylesheet?.NumberingFormats?.Elements<Excel.NumberingFormat>() ?? [];
        var codesById = customFormats.ToLookup(format => format.NumberFormatId?.Value, format => format.FormatCode?.Value);
        var formatsById = new Dictionary<uint, CellFormat>();
        var formats = new List<CellFormat>();
        foreach (var style in stylesheet?.CellFormats?.Elements<Excel.CellFormat>() ?? [])
        {
            var id = style.NumberFormatId?.Value ?? 0;
            if (!formatsById.TryGetValue(id, out var format))
            {
                format = new CellFormat(id, codesById[id].FirstOrDefault());
                formatsById[id] = format;
            }

            formats.Add(format);
        }

        return formats;
    }

    /// <summary>Each worksheet's part once, with the first entry in the workbook's list of sheets that names it.</summary>
    private static OrderedDictionary<WorksheetPart, Excel.Sheet> SheetsByPart(WorkbookPart book)
    {
        var listed = book.Workbook?.Sheets?.Elements<Excel.Sheet>() ?? [];
        var sheets = new OrderedDictionary<WorksheetPart, Excel.Sheet>();
        foreach (var sheet in listed.DistinctBy(sheet => sheet.Id?.Value))
        {
            if (book.GetPartById(sheet.Id?.Value ?? "") is WorksheetPart part)
            {
                sheets.TryAdd(part, sheet);
            }
        }

        return sheets;
    }

    private static IEnumerable<T> StreamElements<T>(OpenXmlPart part)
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

    // Only the text and the runs of a string are read. Its other child elements are guides to pronunciation.
    private static string TextOf(Excel.RstType item) =>
        Unescaped(item.Text?.Text + string.Concat(item.Elements<Excel.Run>().Select(run => run.Text?.Text)));

    private static string Unescaped(string text) => TableRow.Trimmed(XmlConvert.DecodeName(text).ReplaceLineEndings("\n"));

    /// <summary>The column in a cell's reference, such as B in B7; −1 if it has none.</summary>
    private static int StatedColumn(Excel.Cell cell)
    {
        var reference = cell.CellReference?.Value ?? "";
        return TableRow.ColumnIndex(string.Concat(reference.TakeWhile(char.IsAsciiLetter)));
    }

    private List<Worksheet> ReadSheets(WorkbookPart book)
    {
        var worksheets = new List<Worksheet>();
        foreach (var (part, sheet) in SheetsByPart(book))
        {
            var name = sheet.Name?.Value ?? "";
            var isHidden = sheet.State?.InnerText is "hidden" or "veryHidden";
            worksheets.Add(new Worksheet(name, isHidden, ReadRows(part)));
        }

        return worksheets;
    }

    private List<TableRow> ReadRows(WorksheetPart sheet)
    {
        var rows = new List<TableRow>();
        var line = 0;
        foreach (var element in StreamElements<Excel.Row>(sheet))
        {
            var statedLine = checked((int)(element.RowIndex?.Value ?? 0));
            line = Math.Max(line + 1, statedLine);
            var row = ReadRow(element, line);
            if (row.Cells.Count > 0)
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    private TableRow ReadRow(Excel.Row row, int line)
    {
        var cells = new List<string>();
        Dictionary<int, string>? damageByColumn = null;
        var column = -1;
        foreach (var cell in row.Elements<Excel.Cell>())
        {
            column = Math.Max(column + 1, StatedColumn(cell));
            var (text, damage) = ReadCell(cell);
            if (text.Length == 0)
            {
                continue;
            }

            // A small file can fill much memory: it may share one long string among all its cells, or have a cell far to the right in every
            // row. So the size is counted as the cells are read.
            var emptyCells = column - cells.Count;
            sizeRead += text.Length + BytesPerEmptyCell * emptyCells;
            if (sizeRead > XlsxArchive.LargestUnpacked)
            {
                throw XlsxArchive.TooLargeError(file);
            }

            cells.AddRange(Enumerable.Repeat("", emptyCells));
            cells.Add(text);
            if (damage is not null)
            {
                damageByColumn ??= [];
                damageByColumn[column] = damage;
            }
        }

        return new TableRow(file with { Line = line }, cells, damageByColumn);
    }

    private CellContent ReadCell(Excel.Cell cell)
    {
        var stored = cell.CellValue?.Text ?? "";
        var type = cell.DataType?.InnerText;
        if (type == "inlineStr" && cell.InlineString is { } inline)
        {
            return new CellContent(TextOf(inline));
        }

        if (type == "str" && cell.CellValue is not null)
        {
            return new CellContent(Unescaped(stored));
        }

        if (stored.Length == 0)
        {
            return cell.CellFormula is { } formula ? new CellContent("=" + formula.Text, UncalculatedFormulaMessage) : new CellContent("");
        }

        return type switch
        {
            "s" => new CellContent(sharedStrings[int.Parse(stored, CultureInfo.InvariantCulture)]),
            "b" => new CellContent(stored is "0" or "false" ? "FALSE" : "TRUE"),
            "e" => new CellContent(stored, $"holds the error {Fault.Quote(stored)}."),
            "d" => new CellContent(stored, CellFormat.MadeADate),
            _ => FormatOf(cell).Read(double.Parse(stored, CultureInfo.InvariantCulture)),
        };
    }

    private CellFormat FormatOf(Excel.Cell cell)
    {
        var style = (int)(cell.StyleIndex?.Value ?? 0);
        return formatsByStyle.ElementAtOrDefault(style) ?? CellFormat.General;
    }
}
