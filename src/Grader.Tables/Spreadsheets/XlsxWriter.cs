using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace Grader.Tables.Spreadsheets;

/// <summary>
/// Writes a workbook of one sheet.
/// Text is stored in cells of the text type, so that a spreadsheet neither runs it as a formula nor strips its leading zeros.
/// </summary>
internal static partial class XlsxWriter
{
    /// <summary>The id of Excel's built-in format for text.</summary>
    private const uint TextFormat = 49;

    // Indexes into the cell formats of the stylesheet below.
    private const uint TextStyle = 1;
    private const uint HeadingStyle = 2;

    /// <param name="rows">The header first. All have the same length.</param>
    public static byte[] Write(string sheetName, IReadOnlyList<XlsxCell[]> rows)
    {
        using var bytes = new MemoryStream();
        using (var document = SpreadsheetDocument.Create(bytes, SpreadsheetDocumentType.Workbook))
        {
            var book = document.AddWorkbookPart();
            var sheetPart = book.AddNewPart<WorksheetPart>();
            book.AddNewPart<WorkbookStylesPart>().Stylesheet = Styles();
            var sheet = new Excel.Sheet
            {
                Id = book.GetIdOfPart(sheetPart),
                SheetId = 1,
                Name = sheetName,
            };
            book.Workbook = new Excel.Workbook(new Excel.BookViews(new Excel.WorkbookView()), new Excel.Sheets(sheet));
            WriteSheet(sheetPart, rows);
        }

        return bytes.ToArray();
    }

    private static void WriteSheet(WorksheetPart part, IReadOnlyList<XlsxCell[]> rows)
    {
        using var writer = OpenXmlWriter.Create(part);
        writer.WriteStartElement(new Excel.Worksheet());
        writer.WriteElement(ViewWithFrozenHeader());
        writer.WriteElement(new Excel.Columns(rows[0].Select((_, column) => FittedColumn(rows, column))));
        writer.WriteStartElement(new Excel.SheetData());
        foreach (var (index, row) in rows.Index())
        {
            var line = index + 1;
            var cells = row.Select((content, column) => Cell(content, column, line));
            writer.WriteElement(new Excel.Row(cells) { RowIndex = (uint)line });
        }

        writer.WriteEndElement();
        writer.WriteEndElement();
    }

    private static Excel.SheetViews ViewWithFrozenHeader()
    {
        var frozen = new Excel.Pane
        {
            VerticalSplit = 1,
            TopLeftCell = "A2",
            ActivePane = Excel.PaneValues.BottomLeft,
            State = Excel.PaneStateValues.Frozen,
        };
        return new Excel.SheetViews(new Excel.SheetView(frozen) { WorkbookViewId = 0 });
    }

    private static Excel.Column FittedColumn(IReadOnlyList<XlsxCell[]> rows, int column)
    {
        const int Padding = 3;
        var number = (uint)column + 1;
        var longest = rows.Max(row => row[column].Text.Length);
        return new()
        {
            Min = number,
            Max = number,
            Width = Math.Clamp(longest + Padding, min: 10, max: 50),
            CustomWidth = true,
        };
    }

    private static Excel.Cell Cell(XlsxCell content, int column, int line)
    {
        var cell = new Excel.Cell { CellReference = $"{TableRow.ColumnLetters(column)}{line}" };
        if (content.Number is { } number)
        {
            cell.CellValue = new Excel.CellValue(number);
            return cell;
        }

        var text = Unwritable().Replace(content.Text, match => $"_x{(int)match.Value[0]:X4}_");
        cell.DataType = Excel.CellValues.InlineString;
        cell.StyleIndex = line == 1 ? HeadingStyle : TextStyle;
        cell.InlineString = new Excel.InlineString(new Excel.Text(text) { Space = SpaceProcessingModeValues.Preserve });
        return cell;
    }

    // Excel insists on the two fills and the border, though nothing uses them.
    private static Excel.Stylesheet Styles() =>
        new(
            new Excel.Fonts(Font(bold: false), Font(bold: true)),
            new Excel.Fills(
                new Excel.Fill(new Excel.PatternFill { PatternType = Excel.PatternValues.None }),
                new Excel.Fill(new Excel.PatternFill { PatternType = Excel.PatternValues.Gray125 })
            ),
            new Excel.Borders(new Excel.Border()),
            new Excel.CellStyleFormats(new Excel.CellFormat()),
            new Excel.CellFormats(
                new Excel.CellFormat(),
                new Excel.CellFormat { NumberFormatId = TextFormat, ApplyNumberFormat = true },
                new Excel.CellFormat { FontId = 1, ApplyFont = true }
            ),
            new Excel.CellStyles(
                new Excel.CellStyle
                {
                    Name = "Normal",
                    FormatId = 0,
                    BuiltinId = 0,
                }
            )
        );

    private static Excel.Font Font(bool bold) =>
        new()
        {
            Bold = bold ? new() : null,
            FontSize = new() { Val = 11 },
            FontName = new() { Val = "Calibri" },
        };

    // Matches the characters that must be escaped as _xHHHH_: those that XML cannot hold, and an underscore that would be read as the start
    // of such an escape.
    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=[xX][0-9A-Fa-f]{4})|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex Unwritable();
}
