using System.Text.RegularExpressions;
using CsvHelper;
using Grader.Input;

namespace Grader.Tables.Spreadsheets;

/// <summary>
/// Reads a table as people save it: as text with any usual separator, or as a workbook. There may be title rows above the header.
/// Every table is read through this class.
/// </summary>
internal sealed partial class TableFile
{
    private const int RowsSearchedForHeader = 30;
    private static readonly char[] UsualSeparators = [',', ';', '\t', '|'];

    private readonly string text;

    /// <summary>Null if the file is text.</summary>
    private readonly List<Worksheet>? sheets;

    /// <param name="name">The file name that faults in the text are reported under.</param>
    public TableFile(string text, string name, TableOptions? options = null)
    {
        this.text = text;
        Name = name;
        Options = options ?? new();
    }

    private TableFile(List<Worksheet> sheets, string name, TableOptions options)
        : this("", name, options) => this.sheets = sheets;

    public string Name { get; }

    public TableOptions Options { get; }

    public static TableFile Open(string path, int maxBytes, TableOptions options, Action<Fault> warn) =>
        Open(TextFile.ReadBytes(path, maxBytes), path, options, warn);

    /// <summary>
    /// Opens a table as a workbook or as text, judging by its bytes. The name is no guide: Blackboard's .xls files are text.
    /// </summary>
    public static TableFile Open(byte[] bytes, string name, TableOptions options, Action<Fault> warn)
    {
        if (XlsxReader.IsWorkbook(bytes))
        {
            return new TableFile(XlsxReader.Read(bytes, name), name, options);
        }

        if (options.Sheet is not null)
        {
            throw new Place(name).Error("a sheet is named, but this file is text and has no sheets.");
        }

        return new TableFile(TextFile.Read(bytes, name, warn, options.Encoding), name, options);
    }

    /// <summary>The table under the first row near the top that has a heading for the students' ids.</summary>
    /// <param name="others">The other fields that the header may have.</param>
    /// <param name="example">A header to show if none is found.</param>
    public HeadedTable FindGrid(ColumnHeadings identity, IEnumerable<ColumnHeadings> others, string example)
    {
        var headerFinder = new HeaderFinder(identity, others, Options);
        var candidates = sheets is null ? CandidatesBySeparator() : CandidatesBySheet(sheets);
        var tables = TablesWithHeaders(candidates, headerFinder);
        if (tables.Count > 0)
        {
            return sheets is not null && tables.Count > 1 ? OnlyFilledSheet(tables) : tables[0].Grid;
        }

        var topRows = candidates.SelectMany(candidate => candidate.TopRows);
        var likeliest = headerFinder.Likeliest(topRows) ?? throw new Place(Name, 1).Error("the file is empty.");
        var wanted = Options.Columns.GetValueOrDefault(identity.Name, "student_id");
        throw HeadedTable.MissingColumnError(likeliest, identity, wanted, example);
    }

    // Matches a first line such as "sep=;", which tells Excel what the separator is.
    [GeneratedRegex("""\A"?sep=(.)"?[,;\t]*\n""", RegexOptions.IgnoreCase)]
    private static partial Regex StatedSeparator();

    private static bool CanSeparate(char c) => c == '\t' || (char.IsBetween(c, ' ', '~') && c != '"');

    private static List<TableRow> TopRows(IEnumerable<TableRow> rows) => [.. rows.Where(row => !row.IsBlank).Take(RowsSearchedForHeader)];

    /// <summary>The candidates that have a header: the earliest header first, and then the widest.</summary>
    private List<FoundTable> TablesWithHeaders(List<Candidate> candidates, HeaderFinder headerFinder)
    {
        var tables = new List<FoundTable>();
        foreach (var candidate in candidates)
        {
            if (headerFinder.Find(candidate.TopRows) is { } header)
            {
                tables.Add(new FoundTable(candidate.Sheet, new HeadedTable(header, candidate.Rows, candidate.Separator, Options)));
            }
        }

        return [.. tables.OrderBy(table => table.Grid.Header.Place.Line).ThenByDescending(table => table.Grid.Header.Cells.Count)];
    }

    /// <summary>The one sheet that has rows under its header, or the first if none has.</summary>
    private HeadedTable OnlyFilledSheet(List<FoundTable> tables)
    {
        var filled = tables.FindAll(table => table.Grid.Rows.Any());
        if (filled.Count > 1)
        {
            var names = HeadedTable.QuoteSome(filled.Select(table => table.Sheet));
            throw new Place(Name).Error($"several sheets list students: {names}. Name the sheet to read.");
        }

        return filled.Count == 1 ? filled[0].Grid : tables[0].Grid;
    }

    private List<Candidate> CandidatesBySeparator()
    {
        var stated = StatedSeparator().Match(text).Groups[1].Value.Where(CanSeparate);
        var candidates = new List<Candidate>();
        foreach (var separator in stated.Union(UsualSeparators))
        {
            var topRows = TopRows(SplitText(separator, strict: false));
            candidates.Add(new Candidate(Sheet: "", separator, topRows, SplitText(separator, strict: true)));
        }

        return candidates;
    }

    private List<Candidate> CandidatesBySheet(List<Worksheet> worksheets)
    {
        var chosen = worksheets.FindAll(IsChosen);
        if (chosen.Count == 0 && Options.Sheet is not null)
        {
            var names = HeadedTable.QuoteSome(worksheets.Select(sheet => sheet.Name));
            throw new Place(Name).Error($"there is no sheet {Fault.Quote(Options.Sheet)}. The sheets are {names}.");
        }

        return chosen.ConvertAll(sheet => new Candidate(sheet.Name, Separator: null, TopRows(sheet.Rows), sheet.Rows));
    }

    private bool IsChosen(Worksheet sheet) =>
        Options.Sheet is null ? !sheet.Hidden : sheet.Name.Trim().Equals(Options.Sheet.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <param name="strict">Whether a quote that is never closed is a fault.</param>
    private IEnumerable<TableRow> SplitText(char separator, bool strict)
    {
        var malformed = false;
        var csvOptions = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrackLineNumbers = true,
            TrimWhitespace = !char.IsWhiteSpace(separator),
            OnMalformedRecord = _ => malformed = true,
        };
        using var reader = CsvReader.FromText(text, csvOptions);
        while (reader.Read())
        {
            var place = new Place(Name, (int)reader.LineNumber);
            List<string> cells = [.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.GetString(i) ?? "")];

            // A stray quote within a line, as in 1.5", is read as text.
            // An unclosed quote that runs over later lines is a fault, because their rows would be lost.
            if (strict && malformed && cells.Exists(cell => cell.Contains('\n', StringComparison.Ordinal)))
            {
                throw place.Error("a quote is opened here and not closed.");
            }

            yield return new TableRow(place, cells.ConvertAll(TableRow.Trimmed));
            malformed = false;
        }
    }

    /// <summary>One way in which the file might be read: a sheet of a workbook, or text cut at one separator.</summary>
    /// <param name="TopRows">The first rows that are not blank.</param>
    private sealed record Candidate(string Sheet, char? Separator, List<TableRow> TopRows, IEnumerable<TableRow> Rows);

    private sealed record FoundTable(string Sheet, HeadedTable Grid);
}
