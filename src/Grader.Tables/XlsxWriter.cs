using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace Grader.Tables;

/// <summary>A cell to be written: a number if it has one, or else text.</summary>
internal readonly record struct Entry(string Text, double? Number);

/// <summary>Writes a workbook of one sheet, in which text is typed as text, so that it is neither run nor stripped of its zeros.</summary>
internal static partial class XlsxWriter
{
    private const uint TextFormat = 49;
    private const uint TextStyle = 1;
    private const uint HeadingStyle = 2;

    /// <param name="rows">The header first. All have the same length.</param>
    public static byte[] Write(string sheetName, IReadOnlyList<Entry[]> rows)
    {
        using var bytes = new MemoryStream();
        using (var document = SpreadsheetDocument.Create(bytes, SpreadsheetDocumentType.Workbook))
        {
            var book = document.AddWorkbookPart();
            var sheet = book.AddNewPart<WorksheetPart>();
            book.AddNewPart<WorkbookStylesPart>().Stylesheet = Styles();
            book.Workbook = new Excel.Workbook(
                new Excel.BookViews(new Excel.WorkbookView()),
                new Excel.Sheets(
                    new Excel.Sheet
                    {
                        Id = book.GetIdOfPart(sheet),
                        SheetId = 1,
                        Name = sheetName,
                    }
                )
            );
            using var writer = OpenXmlWriter.Create(sheet);
            writer.WriteStartElement(new Excel.Worksheet());
            var frozen = new Excel.Pane
            {
                VerticalSplit = 1,
                TopLeftCell = "A2",
                ActivePane = Excel.PaneValues.BottomLeft,
                State = Excel.PaneStateValues.Frozen,
            };
            writer.WriteElement(new Excel.SheetViews(new Excel.SheetView(frozen) { WorkbookViewId = 0 }));
            writer.WriteElement(new Excel.Columns(rows[0].Select((_, i) => Column((uint)i + 1, rows.Max(row => row[i].Text.Length)))));
            writer.WriteStartElement(new Excel.SheetData());
            foreach (var (i, row) in rows.Index())
            {
                writer.WriteElement(new Excel.Row(row.Select((entry, column) => Cell(entry, column, i + 1))) { RowIndex = (uint)i + 1 });
            }

            writer.WriteEndElement();
            writer.WriteEndElement();
        }

        return bytes.ToArray();
    }

    private static Excel.Column Column(uint number, int longest) =>
        new()
        {
            Min = number,
            Max = number,
            Width = Math.Clamp(longest + 3, 10, 50),
            CustomWidth = true,
        };

    private static Excel.Cell Cell(Entry entry, int column, int line)
    {
        var cell = new Excel.Cell { CellReference = $"{Row.Letters(column)}{line}" };
        if (entry.Number is { } number)
        {
            cell.CellValue = new Excel.CellValue(number);
            return cell;
        }

        var text = Unwritable().Replace(entry.Text, match => $"_x{(int)match.Value[0]:X4}_");
        (cell.DataType, cell.StyleIndex) = (Excel.CellValues.InlineString, line == 1 ? HeadingStyle : TextStyle);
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

    // What XML cannot hold, and an underscore that would be read as the start of such an escape.
    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=[xX][0-9A-Fa-f]{4})|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex Unwritable();
}
