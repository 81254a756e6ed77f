using Grader.Input;

namespace Grader.Tables.Spreadsheets;

/// <summary>A header and the rows under it, without the blank ones and the header's repeats.</summary>
internal sealed class HeadedTable
{
    private const int LongestHeading = 200;
    private const int MostQuoted = 12;
    private const int MostCheckedForSpelling = 100;

    private readonly List<string> headingKeys;
    private readonly TableOptions options;

    /// <param name="separator">Null for a workbook's sheet.</param>
    public HeadedTable(TableRow header, IEnumerable<TableRow> rows, char? separator, TableOptions options)
    {
        this.options = options;
        headingKeys = [.. header.Cells.Select(KeyOf)];
        Header = header;
        Separator = separator;
        Rows = rows.Where(row => row.Place.Line > header.Place.Line && !row.IsBlank && !row.Cells.SequenceEqual(header.Cells));
    }

    public TableRow Header { get; }

    public char? Separator { get; }

    /// <summary>The rows under the header. They are read only as they are enumerated.</summary>
    public IEnumerable<TableRow> Rows { get; }

    /// <summary>
    /// The key by which a heading is matched: its letters and digits in lower case. The key of "Student ID" is "studentid".
    /// </summary>
    public static string KeyOf(string heading) =>
        heading.Length > LongestHeading ? "" : string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Whether a heading matches one that the user gave, either exactly or by its key.</summary>
    public static bool IsSameHeading(string heading, string named)
    {
        if (heading == named)
        {
            return true;
        }

        var key = KeyOf(named);
        return key.Length > 0 && key == KeyOf(heading);
    }

    /// <summary>The first few of some headings or names, quoted for a message.</summary>
    public static string QuoteSome(IEnumerable<string> names)
    {
        var few = names.Where(name => name.Length > 0).Take(MostQuoted + 1).ToList();
        var quoted = string.Join(", ", few.Take(MostQuoted).Select(Fault.Quote));
        return few.Count > MostQuoted ? quoted + " and others" : quoted;
    }

    /// <summary>The fault for a header that lacks a field.</summary>
    /// <param name="wanted">The heading that the field has in the example.</param>
    public static InputException MissingColumnError(TableRow header, ColumnHeadings field, string wanted, string example)
    {
        var misspelt = header.Cells.Take(MostCheckedForSpelling).FirstOrDefault(cell => Spelling.Nearest(cell, [wanted]) is not null);
        var hint = misspelt is null ? $"This row holds {QuoteSome(header.Cells)}." : $"Did you mean it by {Fault.Quote(misspelt)}?";
        return header.Place.Error(
            $"no column is headed '{wanted}'. {hint}"
                + $" The header should be like: {example}. If it is worded otherwise, name the {field.Name} column."
        );
    }

    /// <summary>Whether any of these keys heads a column.</summary>
    public bool HasColumn(params IEnumerable<string> wanted) => wanted.Any(headingKeys.Contains);

    /// <summary>The first column that has this key, or −1.</summary>
    public int IndexOf(string key) => headingKeys.IndexOf(key);

    /// <summary>Every column that has one of these keys, from left to right.</summary>
    public List<int> ColumnsHeaded(IReadOnlyList<string> wanted) =>
        [.. Enumerable.Range(0, headingKeys.Count).Where(column => wanted.Contains(headingKeys[column]))];

    /// <summary>Whether the user has said which column holds a field.</summary>
    public bool IsNamed(ColumnHeadings field) => options.Columns.ContainsKey(field.Name);

    /// <summary>
    /// The column that the user named for a field.
    /// If they named none, the columns that have the field's usual headings, the likeliest first.
    /// </summary>
    public List<int> Columns(ColumnHeadings field)
    {
        if (options.Columns.TryGetValue(field.Name, out var named))
        {
            return [NamedColumn(named)];
        }

        var columns = field.Keys.Select(IndexOf).Where(column => column >= 0).ToList();
        if (columns.Count == 0)
        {
            return columns;
        }

        var likeliest = columns[0];
        var lastAlike = headingKeys.LastIndexOf(headingKeys[likeliest]);
        if (lastAlike != likeliest)
        {
            throw RepeatedHeadingError(likeliest, lastAlike, $"Rename one, or name the {field.Name} column by its letter.");
        }

        return columns;
    }

    /// <summary>The first of <see cref="Columns"/>, or −1.</summary>
    public int Column(ColumnHeadings field) => Columns(field).FirstOrDefault(-1);

    /// <summary>The column that the user means by a heading or by a column letter.</summary>
    public int NamedColumn(string named)
    {
        var exact = ColumnsWhere(heading => heading == named);
        var fitting = exact.Count > 0 ? exact : ColumnsWhere(heading => IsSameHeading(heading, named));
        if (fitting.Count > 1)
        {
            throw RepeatedHeadingError(fitting[0], fitting[1], "Name one by its letter.");
        }

        var column = fitting.Count == 1 ? fitting[0] : TableRow.ColumnIndex(named);
        if (column < 0 || column >= Header.Cells.Count)
        {
            throw Header.Place.Error($"no column is headed {Fault.Quote(named)}. The headings are {QuoteSome(Header.Cells)}.");
        }

        return column;
    }

    /// <summary>Whether a row of text runs past the header, as when a comma in a cell was not quoted.</summary>
    public bool Overflows(TableRow row) => Separator is not null && row.Cells.Skip(Header.Cells.Count).Any(cell => cell.Length > 0);

    private List<int> ColumnsWhere(Func<string, bool> headingFits) =>
        [.. Enumerable.Range(0, Header.Cells.Count).Where(column => headingFits(Header[column]))];

    private InputException RepeatedHeadingError(int first, int second, string remedy) =>
        Header.Place.Error(
            $"two columns are headed {Fault.Quote(Header[first])}: {TableRow.ColumnLetters(first)} and {TableRow.ColumnLetters(second)}. {remedy}"
        );
}
