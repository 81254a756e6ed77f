using Grader.Input;

namespace Grader.Tables;

/// <summary>A header and the rows under it, without the blank ones and the header's repeats.</summary>
internal sealed class Grid
{
    private readonly List<string> keys;
    private readonly TableOptions options;

    /// <param name="separator">Null for a workbook's sheet.</param>
    public Grid(Row header, IEnumerable<Row> rows, char? separator, TableOptions options)
    {
        (Header, keys, Separator, this.options) = (header, [.. header.Cells.Select(KeyOf)], separator, options);
        Rows = rows.Where(row => row.Place.Line > header.Place.Line && !row.IsBlank && !row.Cells.SequenceEqual(header.Cells));
    }

    public Row Header { get; }

    public char? Separator { get; }

    /// <summary>Read as they are asked for.</summary>
    public IEnumerable<Row> Rows { get; }

    /// <summary>A heading without its case, spaces and punctuation: "Student ID" is studentid.</summary>
    public static string KeyOf(string heading) =>
        heading.Length > 200 ? "" : string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Whether a heading is the one that a person named.</summary>
    public static bool Same(string heading, string named) =>
        heading == named || KeyOf(named) is { Length: > 0 } key && key == KeyOf(heading);

    /// <summary>Some headings, for a message.</summary>
    public static string List(IEnumerable<string> headings)
    {
        const int Most = 12;
        var few = headings.Where(heading => heading.Length > 0).Take(Most + 1).ToList();
        return string.Join(", ", few.Take(Most).Select(Fault.Quote)) + (few.Count > Most ? " and others" : "");
    }

    /// <summary>The fault for a header that lacks a field.</summary>
    /// <param name="wanted">The heading that the field has in the example.</param>
    public static InputException Lacks(Row header, Field field, string wanted, string example)
    {
        var slip = header.Cells.Take(100).FirstOrDefault(cell => Spelling.Nearest(cell, [wanted]) is not null);
        return header.Place.Error(
            $"no column is headed '{wanted}'.{(slip is null ? $" This row holds {List(header.Cells)}." : $" Did you mean it by {Fault.Quote(slip)}?")}"
                + $" The header should be like: {example}. If it is worded otherwise, name the {field.Name} column."
        );
    }

    /// <summary>Whether any of these keys heads a column.</summary>
    public bool Has(params IEnumerable<string> wanted) => wanted.Any(keys.Contains);

    /// <summary>The first column that has this key, or −1.</summary>
    public int IndexOf(string key) => keys.IndexOf(key);

    public bool IsNamed(Field field) => options.Columns.ContainsKey(field.Name);

    /// <summary>The column that was named for a field; or else those with its usual headings, the likeliest first.</summary>
    public List<int> Columns(Field field)
    {
        if (options.Columns.TryGetValue(field.Name, out var named))
        {
            return [Named(named)];
        }

        var columns = field.Keys.Select(IndexOf).Where(column => column >= 0).ToList();
        return columns is [var first, ..] && keys.LastIndexOf(keys[first]) is var last && last != first
            ? throw Twice(first, last, $"Rename one, or name the {field.Name} column by its letter.")
            : columns;
    }

    /// <summary>The first of <see cref="Columns"/>, or −1.</summary>
    public int Column(Field field) => Columns(field).FirstOrDefault(-1);

    /// <summary>The column that a person means by a heading or a letter.</summary>
    public int Named(string named)
    {
        List<int> Where(Func<string, bool> fits) => [.. Header.Cells.Index().Where(cell => fits(cell.Item)).Select(cell => cell.Index)];
        var exact = Where(heading => heading == named);
        return (exact.Count > 0 ? exact : Where(heading => Same(heading, named))) switch
        {
            [var only] => only,
            [var first, var second, ..] => throw Twice(first, second, "Name one by its letter."),
            _ when Row.ColumnOf(named) is var column and >= 0 && column < Header.Cells.Count => column,
            _ => throw Header.Place.Error($"no column is headed {Fault.Quote(named)}. The headings are {List(Header.Cells)}."),
        };
    }

    /// <summary>Whether a row of text runs past the header, as when a comma in a cell was not quoted.</summary>
    public bool Overflows(Row row) => Separator is not null && row.Cells.Skip(Header.Cells.Count).Any(cell => cell.Length > 0);

    private InputException Twice(int first, int second, string remedy) =>
        Header.Place.Error(
            $"two columns are headed {Fault.Quote(Header[first])}: {Row.Letters(first)} and {Row.Letters(second)}. {remedy}"
        );
}
