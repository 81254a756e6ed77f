using System.Text;
using Grader.Input;
using Grader.Tables.Rosters;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Lms;

/// <summary>A gradebook as an LMS exported it: which system wrote it, its rows, and its columns that take points.</summary>
internal sealed class ExportedGradebook
{
    private const int MostRows = 2 * Roster.MostStudents;

    /// <exception cref="InputException">The file is not the export of a known LMS, or it has been edited.</exception>
    public ExportedGradebook(byte[] bytes, string name, TableOptions options, Action<Fault> warn)
    {
        if (XlsxReader.IsWorkbook(bytes))
        {
            throw new Place(name).Error("this is a workbook, and grades are imported as text. Export the gradebook as CSV or plain text.");
        }

        var file = TableFile.Open(bytes, name, options, warn);
        Grid = file.FindGrid(ColumnHeadings.Identity, RosterLayout.Fields, "the one that your LMS exports");
        var (text, encoding) = TextFile.Decode(bytes, name, _ => { }, options.Encoding);
        Encoding = encoding;
        Lms = LmsFormat.Detect(Grid) ?? throw UnknownSystemError();
        Rows = ReadRows(Grid);
        Layout = new RosterLayout(Grid);
        Text = new RawTable(text, Grid);
        PointsRow = Lms == LmsFormat.Canvas ? Rows.Find(row => row[0] == "Points Possible" && Layout.IsFiller(row)) : null;
        GradeColumns = GradeColumn.FindAll(Grid, Lms, PointsRow);
        DecimalMark = UsesDecimalComma() ? ',' : '.';
    }

    public HeadedTable Grid { get; }

    public Encoding Encoding { get; }

    public LmsFormat Lms { get; }

    /// <summary>Every row under the header, including those that are not students.</summary>
    public List<TableRow> Rows { get; }

    public RosterLayout Layout { get; }

    /// <summary>The file's text, in which cells are changed. <see cref="Rows"/> stay as they were read.</summary>
    public RawTable Text { get; }

    /// <summary>Canvas's "Points Possible" row, which gives each column's maximum. Null if the export has no such row.</summary>
    public TableRow? PointsRow { get; }

    public List<GradeColumn> GradeColumns { get; }

    public char DecimalMark { get; }

    private static List<TableRow> ReadRows(HeadedTable grid)
    {
        var rows = grid.Rows.Take(MostRows + 1).ToList();
        if (rows.Count > MostRows)
        {
            throw rows[^1].Place.Error($"there are more than the limit of {MostRows} rows.");
        }

        var width = grid.Header.Cells.Count;
        if (rows.Find(row => row.Cells.Count != width) is { } ragged)
        {
            throw ragged.Place.Error(
                $"this row has {ragged.Cells.Count} cells, and the header {width}. Export the gradebook again, and do not edit it."
            );
        }

        return rows;
    }

    private InputException UnknownSystemError() =>
        Grid.Header.Place.Error(
            "this is not a gradebook as Canvas, Moodle, Blackboard or Brightspace exports it. Export it there, and do not edit it."
        );

    private bool UsesDecimalComma()
    {
        var maximums = GradeColumns.Select(column => column.Maximum);
        var grades = Rows.SelectMany(GradesIn);
        return maximums.Concat(grades).Any(number => GradeColumn.DecimalMarkIn(number) == ',');
    }

    private IEnumerable<string> GradesIn(TableRow row) => row.Cells.Where((_, column) => HoldsGrades(column));

    private bool HoldsGrades(int column) =>
        (Lms == LmsFormat.Canvas && column > Grid.IndexOf("section"))
        || Grid.Header[column] is [.., ')' or '>']
        || GradeColumns.Exists(gradeColumn => gradeColumn.Index == column);
}
