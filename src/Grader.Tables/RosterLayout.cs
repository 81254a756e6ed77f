using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>Which columns of a class list say who a row is.</summary>
internal sealed partial class RosterLayout(Grid grid)
{
    private const int LongestId = 200;
    private const int LongestName = 500;

    public static readonly Field[] Fields =
    [
        Field.Id,
        Field.WholeName,
        Field.FirstName,
        Field.LastName,
        Field.Email,
        Field.Login,
        Field.Section,
    ];

    private readonly List<int> ids = grid.Columns(Field.Identity);
    private readonly int whole = grid.Column(Field.WholeName);
    private readonly int given = Half(grid, Field.FirstName);
    private readonly int family = Half(grid, Field.LastName);
    private readonly int email = grid.Column(Field.Email);
    private readonly int login = grid.Column(Field.Login);
    private readonly int section = grid.Column(Field.Section);
    private readonly bool brightspace = grid.Has("orgdefinedid", "endoflineindicator");
    private readonly bool canvas =
        grid.Has("sisuserid", "sisloginid")
        || grid.IndexOf("student") == 0 && grid.Has("section", "group")
        || grid.Header.Cells is ["LastName", "FirstName", "ID", ..];

    public IEnumerable<int> NameColumns => new[] { whole, given, family }.Where(column => column >= 0);

    // Canvas adds rows for its posting policy and points, and a test student.
    public bool IsFiller(Row row) =>
        canvas
        && (
            Name(row) == "Test Student" && row[grid.IndexOf("sisuserid")].Length == 0
            || Name(row) is "" or "Points Possible" && ids.TrueForAll(id => row[id].Length == 0)
        );

    /// <summary>Whoever the row names, with no check that it can be trusted.</summary>
    public Student Of(Row row) => new(Identifier(row[IdColumn(row)]), Name(row), Address(row[email]), Identifier(row[login]), row[section]);

    /// <summary>Whether the row's id comes from the column that should hold it.</summary>
    public bool HasOwnId(Row row) => IdColumn(row) == ids[0];

    /// <exception cref="InputException">The student would be lost, or taken for another.</exception>
    public Student Read(Row row, Action<Fault> warn)
    {
        var (column, student) = (IdColumn(row), Of(row));
        var cause =
            grid.Overflows(row) ? "this row has more cells than the header. Put a name that holds a comma in quotes."
            : column < 0 ? $"this row has no student id: {Fault.Quote(string.Join(' ', row.Cells).Trim())}."
            : student.Id.Length > LongestId || student.Name.Length > LongestName
                ? $"an id may have at most {LongestId} characters, and a name {LongestName}."
            : student.Id.Any(char.IsControl) ? $"the id {Fault.Quote(student.Id)} holds a line break or another control character."
            : RoundedId().IsMatch(student.Id)
                ? $"a spreadsheet has rounded this id to {student.Id}. Export the list again, with the ids as text."
            : row.Damage([column, .. NameColumns, email, section]);
        if (cause is null && !HasOwnId(row))
        {
            warn(
                new Fault(
                    row.Place,
                    $"{Fault.Quote(grid.Header[ids[0]])} is empty, so this student's id is {Fault.Quote(student.Id)}, from {Fault.Quote(grid.Header[column])}."
                )
            );
        }

        return cause is null ? student : throw row.Place.Error(cause);
    }

    // A column that is named as the whole name needs no halves that were only guessed.
    private static int Half(Grid grid, Field half) => grid.IsNamed(Field.WholeName) && !grid.IsNamed(half) ? -1 : grid.Column(half);

    private static string Address(string cell) => Spreadsheet.Unprotect(cell).ToLowerInvariant();

    [GeneratedRegex(@"^[0-9][.,][0-9]+E\+[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex RoundedId();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blanks();

    private int IdColumn(Row row) => ids.FirstOrDefault(id => Identifier(row[id]).Length > 0, -1);

    private string Identifier(string cell) => brightspace && cell.StartsWith('#') ? cell[1..] : Spreadsheet.Id(cell);

    private string Name(Row row)
    {
        string Cell(int column) => Spreadsheet.Unprotect(row[column]);
        var name =
            whole < 0 || given >= 0 && family >= 0 ? $"{Cell(given)} {Cell(family)}"
            : canvas && Cell(whole).Split(',') is [var last, var first] ? $"{first} {last}"
            : given >= 0 ? $"{Cell(given)} {Cell(whole)}"
            : $"{Cell(whole)} {Cell(family)}";
        return Blanks().Replace(name, " ").Trim();
    }
}
