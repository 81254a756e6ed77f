using System.Text;
using System.Text.RegularExpressions;

namespace Grader.Tables;

/// <summary>
/// A table's text, cut at its separators but otherwise as it came, so that cells can be changed while every other byte stays.
/// A CSV library would write its own quotes, spaces and line ends.
/// </summary>
internal sealed class RawTable
{
    private readonly OrderedDictionary<int, (List<string> Cells, string End)> records = [];
    private readonly string mark;
    private readonly char separator;
    private readonly bool quotesAll;

    public RawTable(string text, Grid grid)
    {
        (mark, separator) = (text.StartsWith('\uFEFF') ? "\uFEFF" : "", grid.Separator!.Value);
        var escaped = $@"\u{(int)separator:X4}";
        var cell = new Regex($"""\G(?<cell>(?: *"(?>[^"]+|"")*")?[^{escaped}\r\n]*)(?<end>{escaped}|\r\n|\r|\n|\z)""");
        var (line, cells) = (1, new List<string>());
        for (var match = cell.Match(text, mark.Length); match.Success; match = match.NextMatch())
        {
            cells.Add(match.Groups["cell"].Value);
            if (match.Groups["end"].Value is var end && end != $"{separator}")
            {
                records[line] = (cells, end);
                line += 1 + cells.Sum(one => one.Count('\n') + one.Count('\r') - one.AsSpan().Count("\r\n"));
                cells = [];
            }
        }

        // Were the reader to have cut a row otherwise, a grade would land in the wrong place.
        if (
            grid
                .Rows.Prepend(grid.Header)
                .FirstOrDefault(row => records.GetValueOrDefault(row.Place.Line).Cells?.Count != row.Cells.Count) is
            { } unclear
        )
        {
            throw unclear.Place.Error("the quotes in this row are unclear. Export the gradebook again, and do not edit it.");
        }

        quotesAll = records[grid.Header.Place.Line].Cells.TrueForAll(heading => heading.StartsWith('"'));
    }

    public void Set(Row row, int column, string text) => Padded(row, column + 1)[column] = Quoted(text);

    public void Insert(Row row, int column) => Padded(row, column).Insert(column, Quoted(""));

    public override string ToString()
    {
        var text = new StringBuilder(mark);
        foreach (var (cells, end) in records.Values)
        {
            text.AppendJoin(separator, cells).Append(end);
        }

        return text.ToString();
    }

    private List<string> Padded(Row row, int length)
    {
        var cells = records[row.Place.Line].Cells;
        cells.AddRange(Enumerable.Repeat(Quoted(""), Math.Max(0, length - cells.Count)));
        return cells;
    }

    private string Quoted(string text) =>
        quotesAll || text.AsSpan().ContainsAny(separator, '"', '\n') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
