using System.Text.RegularExpressions;
using CsvHelper;
using Grader.Input;

namespace Grader.Tables;

/// <summary>The one reader of tables as people save them: text with any usual separator, or a workbook, with titles above the header.</summary>
internal sealed partial class TableFile
{
    private const int LatestHeader = 30;
    private static readonly char[] UsualSeparators = [',', ';', '\t', '|'];

    private readonly string text;
    private readonly List<Worksheet>? sheets;

    /// <param name="name">What faults call the text.</param>
    public TableFile(string text, string name, TableOptions? options = null) => (this.text, Name, Options) = (text, name, options ?? new());

    private TableFile(List<Worksheet> sheets, string name, TableOptions options)
        : this("", name, options) => this.sheets = sheets;

    public string Name { get; }

    public TableOptions Options { get; }

    public static TableFile Open(string path, int maxBytes, TableOptions options, Action<Fault> warn) =>
        Open(TextFile.ReadBytes(path, maxBytes), path, options, warn);

    /// <summary>The bytes say what kind of file it is, as names mislead: Blackboard's .xls is text.</summary>
    public static TableFile Open(byte[] bytes, string name, TableOptions options, Action<Fault> warn) =>
        XlsxReader.IsWorkbook(bytes) ? new TableFile(XlsxReader.Read(bytes, name), name, options)
        : options.Sheet is null ? new TableFile(TextFile.Read(bytes, name, warn, options.Encoding), name, options)
        : throw new Place(name).Error("a sheet is named, but this file is text and has no sheets.");

    /// <summary>The table under the first row near the top that has a heading for the students' ids.</summary>
    /// <param name="others">The other fields that the header may have.</param>
    /// <param name="example">A header to show if none is found.</param>
    public Grid Find(Field identity, IEnumerable<Field> others, string example)
    {
        var known = others.Append(identity).SelectMany(field => field.Keys).ToHashSet();
        int Headings(Row row) =>
            row.Cells.Count(cell => known.Contains(Grid.KeyOf(cell)) || Options.Columns.Values.Any(named => Grid.Same(cell, named)));
        bool MayHead(Row row) =>
            Options.Columns.ContainsKey(identity.Name)
                ? Headings(row) > 0
                : row.Cells.Any(cell => identity.Keys.Contains(Grid.KeyOf(cell)));

        // A title such as "E-mail:, prof@example.edu" has one heading, and the header soon after it has more.
        Row? Header(List<Row> top) =>
            top.Where(
                    (row, i) =>
                        MayHead(row) && (Headings(row) > 1 || !top.Skip(i + 1).Take(3).Any(next => MayHead(next) && Headings(next) > 1))
                )
                .FirstOrDefault();

        var readings = Readings().ToList();
        var found = (
            from reading in readings
            let header = Header(reading.Top)
            where header is not null
            orderby header.Place.Line, header.Cells.Count descending
            select (reading.Sheet, Grid: new Grid(header, reading.Rows, reading.Separator, Options))
        ).ToList();
        if (sheets is not null && found.Count > 1)
        {
            found = found.FindAll(table => table.Grid.Rows.Any()) is { Count: > 0 } filled ? filled : found[..1];
        }

        if (sheets is not null && found.Count > 1)
        {
            throw new Place(Name).Error(
                $"several sheets list students: {Grid.List(found.Select(table => table.Sheet))}. Name the sheet to read."
            );
        }

        if (found.Count > 0)
        {
            return found[0].Grid;
        }

        var likeliest = readings.SelectMany(reading => reading.Top).MaxBy(row => (Headings(row), row.Cells.Count(cell => cell.Length > 0)))
            ?? throw new Place(Name, 1).Error("the file is empty.");
        throw Grid.Lacks(likeliest, identity, Options.Columns.GetValueOrDefault(identity.Name, "student_id"), example);
    }

    [GeneratedRegex("""\A"?sep=(.)"?[,;\t]*\n""", RegexOptions.IgnoreCase)]
    private static partial Regex StatedSeparator();

    private static List<Row> Top(IEnumerable<Row> rows) => [.. rows.Where(row => !row.IsBlank).Take(LatestHeader)];

    /// <summary>Each way in which the file might be read: a workbook by its sheets, and text by its separators.</summary>
    private IEnumerable<Reading> Readings()
    {
        if (sheets is null)
        {
            var stated = StatedSeparator().Match(text).Groups[1].Value.Where(c => c != '"' && c is '\t' or >= ' ' and <= '~');
            return stated.Union(UsualSeparators).Select(c => new Reading("", c, Top(Split(c, strict: false)), Split(c, strict: true)));
        }

        var chosen = sheets.FindAll(sheet =>
            Options.Sheet is null ? !sheet.Hidden : sheet.Name.Trim().Equals(Options.Sheet.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        return chosen.Count == 0 && Options.Sheet is not null
            ? throw new Place(Name).Error(
                $"there is no sheet {Fault.Quote(Options.Sheet)}. The sheets are {Grid.List(sheets.Select(sheet => sheet.Name))}."
            )
            : chosen.Select(sheet => new Reading(sheet.Name, null, Top(sheet.Rows), sheet.Rows));
    }

    private IEnumerable<Row> Split(char separator, bool strict)
    {
        var malformed = false;
        using var reader = CsvReader.FromText(
            text,
            new CsvReaderOptions
            {
                Separator = separator,
                HasHeader = false,
                TrackLineNumbers = true,
                TrimWhitespace = !char.IsWhiteSpace(separator),
                OnMalformedRecord = _ => malformed = true,
            }
        );
        while (reader.Read())
        {
            var place = new Place(Name, (int)reader.LineNumber);
            List<string> cells = [.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.GetString(i) ?? "")];

            // A stray quote within a line, as in 1.5", is text. One that swallows the lines after it would lose them.
            yield return strict && malformed && cells.Exists(cell => cell.Contains('\n', StringComparison.Ordinal))
                ? throw place.Error("a quote is opened here and not closed.")
                : new Row(place, cells.ConvertAll(Row.Trimmed));
            malformed = false;
        }
    }

    /// <param name="Top">The first rows that are not blank.</param>
    private sealed record Reading(string Sheet, char? Separator, List<Row> Top, IEnumerable<Row> Rows);
}
