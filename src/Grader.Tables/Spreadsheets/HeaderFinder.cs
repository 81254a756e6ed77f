namespace Grader.Tables.Spreadsheets;

/// <summary>Finds a table's header row, skipping any title rows above it.</summary>
/// <param name="identity">The field that says which student a row is. The header must have it.</param>
/// <param name="others">The other fields that the header may have.</param>
internal sealed class HeaderFinder(ColumnHeadings identity, IEnumerable<ColumnHeadings> others, TableOptions options)
{
    /// <summary>How many rows are searched for the real header, below a row that may be only a title.</summary>
    private const int RowsAfterTitle = 3;

    private readonly HashSet<string> knownKeys = [.. others.Append(identity).SelectMany(field => field.Keys)];

    /// <summary>The header among the first rows of a table; null if there is none.</summary>
    public TableRow? Find(List<TableRow> topRows)
    {
        foreach (var (index, row) in topRows.Index())
        {
            if (!MayBeHeader(row))
            {
                continue;
            }

            // A row with only one known heading, such as "E-mail:, prof@example.edu", is a title if a row with more follows soon after.
            var isTitle = CountHeadings(row) <= 1 && topRows.Skip(index + 1).Take(RowsAfterTitle).Any(IsSurelyHeader);
            if (!isTitle)
            {
                return row;
            }
        }

        return null;
    }

    /// <summary>The row that was most likely meant as the header, where none was found; null if there are no rows.</summary>
    public TableRow? Likeliest(IEnumerable<TableRow> rows) => rows.MaxBy(row => (CountHeadings(row), CountFilledCells(row)));

    private static int CountFilledCells(TableRow row) => row.Cells.Count(cell => cell.Length > 0);

    private bool IsSurelyHeader(TableRow row) => MayBeHeader(row) && CountHeadings(row) > 1;

    private bool MayBeHeader(TableRow row)
    {
        if (options.Columns.ContainsKey(identity.Name))
        {
            return CountHeadings(row) > 0;
        }

        return row.Cells.Any(cell => identity.Keys.Contains(HeadedTable.KeyOf(cell)));
    }

    private int CountHeadings(TableRow row) => row.Cells.Count(IsHeading);

    private bool IsHeading(string cell) =>
        knownKeys.Contains(HeadedTable.KeyOf(cell)) || options.Columns.Values.Any(named => HeadedTable.IsSameHeading(cell, named));
}
