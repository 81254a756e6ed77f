using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Problems;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Rosters;

/// <summary>
/// Finds the columns of a class list that identify a student, and reads a student from each row.
/// A column that the list lacks has the index −1.
/// </summary>
internal sealed partial class RosterLayout(HeadedTable grid)
{
    private const int LongestId = 200;
    private const int LongestName = 500;

    public static readonly ColumnHeadings[] Fields =
    [
        ColumnHeadings.Id,
        ColumnHeadings.WholeName,
        ColumnHeadings.FirstName,
        ColumnHeadings.LastName,
        ColumnHeadings.Email,
        ColumnHeadings.Login,
        ColumnHeadings.Section,
    ];

    private readonly List<int> idColumns = grid.Columns(ColumnHeadings.Identity);
    private readonly int wholeNameColumn = grid.Column(ColumnHeadings.WholeName);
    private readonly int firstNameColumn = HalfNameColumn(grid, ColumnHeadings.FirstName);
    private readonly int lastNameColumn = HalfNameColumn(grid, ColumnHeadings.LastName);
    private readonly int emailColumn = grid.Column(ColumnHeadings.Email);
    private readonly int loginColumn = grid.Column(ColumnHeadings.Login);
    private readonly int sectionColumn = grid.Column(ColumnHeadings.Section);
    private readonly bool isBrightspace = grid.HasColumn("orgdefinedid", "endoflineindicator");
    private readonly bool isCanvas = IsFromCanvas(grid);

    public IEnumerable<int> NameColumns => new[] { wholeNameColumn, firstNameColumn, lastNameColumn }.Where(column => column >= 0);

    /// <summary>Whether a row is one that Canvas adds: for its posting policy, for points, or for a test student.</summary>
    public bool IsFiller(TableRow row)
    {
        if (!isCanvas)
        {
            return false;
        }

        return NameIn(row) switch
        {
            "Test Student" => row[grid.IndexOf("sisuserid")].Length == 0,
            "" or "Points Possible" => idColumns.TrueForAll(column => row[column].Length == 0),
            _ => false,
        };
    }

    /// <summary>The student in a row, without the checks that <see cref="ReadStudent"/> makes.</summary>
    public Student UncheckedStudent(TableRow row)
    {
        var id = ReadIdentifier(row[IdColumn(row)]);
        var email = FormulaEscaping.Unprotect(row[emailColumn]).ToLowerInvariant();
        var login = ReadIdentifier(row[loginColumn]);
        return new Student(id, NameIn(row), email, login, row[sectionColumn]);
    }

    /// <summary>Whether the row's id comes from the preferred id column, and not from a fallback such as the e-mail address.</summary>
    public bool HasOwnId(TableRow row) => IdColumn(row) == idColumns[0];

    /// <exception cref="InputException">
    /// The row is damaged or has no usable id, so the student could be lost or mistaken for another.
    /// </exception>
    public Student ReadStudent(TableRow row, Action<Fault> warn)
    {
        var idColumn = IdColumn(row);
        var student = UncheckedStudent(row);
        if (ReasonToDistrust(row, student, idColumn) is { } cause)
        {
            throw row.Place.Error(cause);
        }

        if (!HasOwnId(row))
        {
            var usual = Fault.Quote(grid.Header[idColumns[0]]);
            var used = Fault.Quote(grid.Header[idColumn]);
            warn(new Fault(row.Place, $"{usual} is empty, so this student's id is {Fault.Quote(student.Id)}, from {used}."));
        }

        return student;
    }

    private static bool IsFromCanvas(HeadedTable grid) =>
        grid.HasColumn("sisuserid", "sisloginid")
        || (grid.IndexOf("student") == 0 && grid.HasColumn("section", "group"))
        || grid.Header.Cells is ["LastName", "FirstName", "ID", ..];

    // If the user has named the column for the whole name, a first-name or last-name column is used only if they named that too.
    private static int HalfNameColumn(HeadedTable grid, ColumnHeadings half) =>
        grid.IsNamed(ColumnHeadings.WholeName) && !grid.IsNamed(half) ? -1 : grid.Column(half);

    // Matches a long id that a spreadsheet has turned into scientific notation, such as 1.23457E+11.
    [GeneratedRegex(@"^[0-9][.,][0-9]+E\+[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex RoundedId();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blanks();

    private string? ReasonToDistrust(TableRow row, Student student, int idColumn)
    {
        if (grid.Overflows(row))
        {
            return "this row has more cells than the header. Put a name that holds a comma in quotes.";
        }

        if (idColumn < 0)
        {
            return $"this row has no student id: {Fault.Quote(string.Join(' ', row.Cells).Trim())}.";
        }

        if (student.Id.Length > LongestId || student.Name.Length > LongestName)
        {
            return $"an id may have at most {LongestId} characters, and a name {LongestName}.";
        }

        if (student.Id.Any(char.IsControl))
        {
            return $"the id {Fault.Quote(student.Id)} holds a line break or another control character.";
        }

        if (RoundedId().IsMatch(student.Id))
        {
            return $"a spreadsheet has rounded this id to {student.Id}. Export the list again, with the ids as text.";
        }

        return row.FirstDamage([idColumn, .. NameColumns, emailColumn, sectionColumn]);
    }

    /// <summary>The most preferred id column that is not empty in this row, or −1.</summary>
    private int IdColumn(TableRow row) => idColumns.FirstOrDefault(column => ReadIdentifier(row[column]).Length > 0, -1);

    private string ReadIdentifier(string cell) => isBrightspace && cell.StartsWith('#') ? cell[1..] : FormulaEscaping.ReadId(cell);

    private string NameIn(TableRow row) => Blanks().Replace(JoinNameCells(row), " ").Trim();

    private string JoinNameCells(TableRow row)
    {
        string Cell(int column) => FormulaEscaping.Unprotect(row[column]);
        var hasBothHalves = firstNameColumn >= 0 && lastNameColumn >= 0;
        if (wholeNameColumn < 0 || hasBothHalves)
        {
            return $"{Cell(firstNameColumn)} {Cell(lastNameColumn)}";
        }

        var whole = Cell(wholeNameColumn);
        if (isCanvas && whole.Split(',') is [var last, var first])
        {
            return $"{first} {last}";
        }

        // Beside a column for one half of the name, a column such as "Name" holds the other half.
        return firstNameColumn >= 0 ? $"{Cell(firstNameColumn)} {whole}" : $"{whole} {Cell(lastNameColumn)}";
    }
}
