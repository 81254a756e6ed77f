using System.Globalization;
using System.Text;
using CsvHelper;
using Grader.Input;

namespace Grader.Tables;

/// <summary>A row of a file. Its cells are trimmed, and a cell that it lacks is empty.</summary>
internal sealed record Row(Place Place, IReadOnlyList<string> Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";
}

/// <summary>A table as people save it: any usual separator, titles above the header, blank rows, and the header repeated.</summary>
internal sealed class Grid
{
    private const int LatestHeader = 30;
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    private readonly List<string> keys;

    private Grid(Row header, IEnumerable<Row> rows)
    {
        (Header, keys) = (header, [.. header.Cells.Select(KeyOf)]);
        Rows = rows.Where(row => row.Cells.Any(cell => cell.Length > 0) && !row.Cells.SequenceEqual(header.Cells));
    }

    public Row Header { get; }

    /// <summary>Read as they are asked for.</summary>
    public IEnumerable<Row> Rows { get; }

    /// <summary>The table under the first row that has one of some columns; null if no row near the top does.</summary>
    public static Grid? Find(string text, string file, IReadOnlyCollection<string> columns)
    {
        var headers = Separators.SelectMany(separator =>
            Read(text, file, separator, strict: false)
                .Take(LatestHeader)
                .Where(row => row.Cells.Any(cell => columns.Contains(KeyOf(cell))))
                .Take(1)
                .Select(row => (Separator: separator, Row: row))
        );
        return
            headers.OrderBy(found => found.Row.Place.Line).ThenByDescending(found => found.Row.Cells.Count).ToList()
                is [var (best, header), ..]
            ? new Grid(header, Read(text, file, best, strict: true).SkipWhile(row => row.Place.Line <= header.Place.Line))
            : null;
    }

    /// <summary>The fault for a file in which <see cref="Find"/> finds no header.</summary>
    public static InputException NoHeader(string text, string file, string wanted, string example)
    {
        var first = text.TrimStart().Split('\n', 2)[0];
        var slip = first.Split(Separators).Take(100).FirstOrDefault(cell => Spelling.Nearest(cell.Trim(' ', '"'), [wanted]) is not null);
        return new Place(file, 1).Error(
            first.Length == 0
                ? "the file is empty."
                : $"no column is headed '{wanted}'.{(slip is null ? "" : $" Did you mean it by {Fault.Quote(slip)}?")} The first row should be like: {example}"
        );
    }

    /// <summary>A heading without its case, spaces and punctuation: "Student ID" is studentid.</summary>
    public static string KeyOf(string heading) =>
        heading.Length > 200 ? "" : string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The columns that have these keys, in the keys' order.</summary>
    public List<int> Columns(params IEnumerable<string> wanted) =>
        [
            .. wanted
                .Where(keys.Contains)
                .Select(key =>
                    keys.IndexOf(key) == keys.LastIndexOf(key)
                        ? keys.IndexOf(key)
                        : throw Header.Place.Error(
                            $"two columns are headed {Fault.Quote(Header[keys.IndexOf(key)])}. Rename or remove one."
                        )
                ),
        ];

    /// <summary>The first of <see cref="Columns"/>, or −1.</summary>
    public int Column(params IEnumerable<string> wanted) => Columns(wanted).FirstOrDefault(-1);

    /// <summary>Whether a row runs past the header, as when a comma in a cell was not quoted.</summary>
    public bool Overflows(Row row) => row.Cells.Skip(Header.Cells.Count).Any(cell => cell.Length > 0);

    private static IEnumerable<Row> Read(string text, string file, char separator, bool strict)
    {
        var malformed = false;
        using var reader = CsvReader.FromText(
            text,
            new CsvReaderOptions
            {
                Separator = separator,
                HasHeader = false,
                TrackLineNumbers = true,
                TrimWhitespace = separator != '\t',
                OnMalformedRecord = _ => malformed = true,
            }
        );
        while (reader.Read())
        {
            var place = new Place(file, (int)reader.LineNumber);
            List<string> cells = [.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.GetString(i) ?? "")];

            // A stray quote within a line, as in 1.5", is text. One that swallows the lines after it would lose them.
            yield return strict && malformed && cells.Exists(cell => cell.Contains('\n', StringComparison.Ordinal))
                ? throw place.Error("a quote is opened here and not closed.")
                : new Row(place, cells.ConvertAll(Trimmed));
            malformed = false;
        }
    }

    private static string Trimmed(string cell)
    {
        static bool Invisible(char c) => char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format;
        return Ascii.IsValid(cell) ? cell.Trim()
            : cell[cell.TakeWhile(Invisible).Count()..] is var rest ? rest[..^rest.Reverse().TakeWhile(Invisible).Count()]
            : cell;
    }
}
