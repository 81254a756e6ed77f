using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>Reads a class list: a plain one, or an export from Canvas, Moodle, Blackboard or Brightspace.</summary>
public static partial class Roster
{
    public const int MostStudents = 50_000;
    public const int LargestFile = 32 << 20;
    private const int LongestId = 200;
    private const int LongestName = 500;

    internal static readonly string[] IdColumns =
    [
        "studentid",
        "sisuserid",
        "orgdefinedid",
        "idnumber",
        "studentnumber",
        "studentno",
        "matriculationnumber",
        "matrikelnummer",
        "id",
        "userid",
    ];

    internal static readonly string[] LoginColumns = ["username", "login", "sisloginid", "loginid"];
    internal static readonly string[] EmailColumns = ["email", "emailaddress", "mail"];

    /// <param name="file">What faults call the text.</param>
    /// <exception cref="InputException">A student would be lost, or taken for another.</exception>
    public static IReadOnlyList<Student> Read(string text, string file, Action<Fault> warn)
    {
        var grid = Grid.Find(text, file, [.. IdColumns, .. LoginColumns, .. EmailColumns])
            ?? throw Grid.NoHeader(text, file, "student_id", "student_id,name,email");
        var rows = grid.Rows.Take(MostStudents + 10).ToList();
        var layout = new Layout(grid);
        rows.RemoveAll(layout.IsFiller);
        if (rows.Count is 0 or > MostStudents)
        {
            throw rows.Count == 0
                ? grid.Header.Place.Error("there are no students under the header.")
                : rows[MostStudents].Place.Error($"there are more than the limit of {MostStudents} students.");
        }

        var (faults, seen) = (new FaultList(), new OrderedDictionary<string, (Student Student, Place Place)>());
        foreach (var (student, place) in faults.Each(rows, row => (layout.Read(row, warn), row.Place)))
        {
            if (seen.TryAdd(student.Id, (student, place)))
            {
                continue;
            }

            var (first, line) = (seen[student.Id].Student, seen[student.Id].Place.Line);
            if (first == student)
            {
                warn(new Fault(place, $"student {Fault.Quote(student.Id)} is also on line {line}, and gets one sheet."));
            }
            else
            {
                faults.Add(place, $"the id {Fault.Quote(student.Id)} is a duplicate: line {line} gives it to {Fault.Quote(first.Name)}.");
            }
        }

        faults.ThrowIfAny();
        if (seen.Values.All(entry => entry.Student.Name.Length == 0))
        {
            warn(new Fault(grid.Header.Place, "no names were found, so the sheets will show only ids. Head a column 'name'."));
        }
        else
        {
            foreach (var (student, place) in seen.Values.Where(entry => entry.Student.Name.Length == 0).Take(20))
            {
                warn(new Fault(place, $"{Fault.Quote(student.Id)} has no name. If this row is not a student, remove it."));
            }
        }

        return [.. seen.Values.Select(entry => entry.Student)];
    }

    [GeneratedRegex(@"^[0-9][.,][0-9]+E\+[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex RoundedId();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blanks();

    private sealed class Layout(Grid grid)
    {
        private readonly List<int> ids = grid.Columns([.. IdColumns, .. LoginColumns, .. EmailColumns]);
        private readonly int whole = grid.Column("name", "fullname", "studentname", "student");
        private readonly int given = grid.Column("firstname", "givenname", "first", "forename", "vorname");
        private readonly int family = grid.Column("lastname", "surname", "familyname", "last", "nachname");
        private readonly int email = grid.Column(EmailColumns);
        private readonly int login = grid.Column(LoginColumns);
        private readonly int section = grid.Column("section", "group");
        private readonly bool canvas =
            grid.Column("sisuserid", "sisloginid") >= 0 || grid.Column("student") == 0 && grid.Column("section") > 0;
        private readonly bool brightspace = grid.Column("orgdefinedid", "endoflineindicator") >= 0;

        // Canvas adds rows for its posting policy and points, and a test student.
        public bool IsFiller(Row row) =>
            canvas
            && (
                Name(row) == "Test Student" && row[grid.Column("sisuserid")].Length == 0
                || Name(row) is "" or "Points Possible" && ids.TrueForAll(id => row[id].Length == 0)
            );

        public Student Read(Row row, Action<Fault> warn)
        {
            var column = ids.FirstOrDefault(id => Identifier(row[id]).Length > 0, -1);
            var student = new Student(
                Identifier(row[column]),
                Name(row),
                row[email].ToLowerInvariant(),
                Identifier(row[login]),
                row[section]
            );
            var cause =
                grid.Overflows(row) ? "this row has more cells than the header. Put a name that holds a comma in quotes."
                : column < 0 ? $"this row has no student id: {Fault.Quote(string.Join(' ', row.Cells).Trim())}."
                : student.Id.Length > LongestId || student.Name.Length > LongestName
                    ? $"an id may have at most {LongestId} characters, and a name {LongestName}."
                : student.Id.Any(char.IsControl) ? $"the id {Fault.Quote(student.Id)} holds a line break or another control character."
                : RoundedId().IsMatch(student.Id)
                    ? $"a spreadsheet has rounded this id to {student.Id}. Export the list again, with the ids as text."
                : null;
            if (cause is null && column != ids[0])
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

        private string Identifier(string cell) => brightspace && cell.StartsWith('#') ? cell[1..] : Spreadsheet.Id(cell);

        private string Name(Row row)
        {
            var name =
                whole < 0 || given >= 0 && family >= 0 ? $"{row[given]} {row[family]}"
                : canvas && row[whole].Split(',') is [var last, var first] ? $"{first} {last}"
                : given >= 0 ? $"{row[given]} {row[whole]}"
                : $"{row[whole]} {row[family]}";
            return Spreadsheet.Unprotect(Blanks().Replace(name, " ").Trim());
        }
    }
}
