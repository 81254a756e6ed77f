using System.Text;
using System.Text.RegularExpressions;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Lms;

/// <summary>
/// A table's text, cut at its separators but otherwise as it came, so that cells can be changed while every other byte stays.
/// A CSV library would write its own quotes, spaces and line ends.
/// </summary>
internal sealed class RawTable
{
    private readonly OrderedDictionary<int, RawRow> rowsByLine = [];
    private readonly string byteOrderMark;
    private readonly char separator;
    private readonly bool quotesEveryCell;

    /// <param name="grid">The same text, as the CSV reader cut it.</param>
    public RawTable(string text, HeadedTable grid)
    {
        byteOrderMark = text.StartsWith('\uFEFF') ? "\uFEFF" : "";
        separator = grid.Separator!.Value;
        CutIntoRows(text);
        RequireSameCuts(grid);
        quotesEveryCell = rowsByLine[grid.Header.Place.Line].Cells.TrueForAll(heading => heading.StartsWith('"'));
    }

    public void Set(TableRow row, int column, string text)
    {
        var cells = CellsPaddedTo(row, column + 1);
        cells[column] = Quoted(text);
    }

    public void InsertEmpty(TableRow row, int column) => CellsPaddedTo(row, column).Insert(column, Quoted(""));

    public override string ToString()
    {
        var text = new StringBuilder(byteOrderMark);
        foreach (var (cells, lineEnd) in rowsByLine.Values)
        {
            text.AppendJoin(separator, cells).Append(lineEnd);
        }

        return text.ToString();
    }

    private static int CountLineBreaks(string cell) => cell.Count('\n') + cell.Count('\r') - cell.AsSpan().Count("\r\n");

    private void CutIntoRows(string text)
    {
        // A cell is a quoted piece, if it starts with one, and then all up to a separator or the end of the line.
        var escaped = $@"\u{(int)separator:X4}";
        var cellPattern = new Regex($"""\G(?<cell>(?: *"(?>[^"]+|"")*")?[^{escaped}\r\n]*)(?<end>{escaped}|\r\n|\r|\n|\z)""");
        var line = 1;
        var cells = new List<string>();
        for (var match = cellPattern.Match(text, byteOrderMark.Length); match.Success; match = match.NextMatch())
        {
            cells.Add(match.Groups["cell"].Value);
            var end = match.Groups["end"].Value;
            if (end != $"{separator}")
            {
                rowsByLine[line] = new RawRow(cells, end);
                line += 1 + cells.Sum(CountLineBreaks);
                cells = [];
            }
        }
    }

    // The CSV reader and this class must split each row into the same number of cells, or a grade would be written in the wrong cell.
    private void RequireSameCuts(HeadedTable grid)
    {
        foreach (var row in grid.Rows.Prepend(grid.Header))
        {
            if (!rowsByLine.TryGetValue(row.Place.Line, out var raw) || raw.Cells.Count != row.Cells.Count)
            {
                throw row.Place.Error("the quotes in this row are unclear. Export the gradebook again, and do not edit it.");
            }
        }
    }

    private List<string> CellsPaddedTo(TableRow row, int length)
    {
        var cells = rowsByLine[row.Place.Line].Cells;
        while (cells.Count < length)
        {
            cells.Add(Quoted(""));
        }

        return cells;
    }

    private string Quoted(string text)
    {
        var needsQuotes = quotesEveryCell || text.AsSpan().ContainsAny(separator, '"', '\n');
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private sealed record RawRow(List<string> Cells, string LineEnd);
}
