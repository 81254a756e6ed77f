using Grader.Input;
using Grader.Problems;
using Grader.Tables.Rosters;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables;

/// <summary>Reads a class list: a plain one, or an export from Canvas, Moodle, Blackboard or Brightspace.</summary>
public static class Roster
{
    public const int MostStudents = 50_000;
    public const int LargestFile = 32 << 20;

    /// <summary>This many rows past the limit are read, as a few rows of an export are not students.</summary>
    private const int SpareRows = 10;

    private const int MostWarningsOfAKind = 20;

    /// <param name="file">The file name to show in faults.</param>
    /// <exception cref="InputException">The roster cannot be read without losing a student or mistaking one for another.</exception>
    public static IReadOnlyList<Student> Read(string text, string file, Action<Fault> warn) => Read(new TableFile(text, file), warn);

    internal static IReadOnlyList<Student> Read(TableFile file, Action<Fault> warn)
    {
        file.Options.RequireKnownFields(file.Name, [.. RosterLayout.Fields.Select(field => field.Name), ColumnHeadings.Status.Name]);
        var grid = file.FindGrid(ColumnHeadings.Identity, RosterLayout.Fields, "student_id,name,email");
        var rows = grid.Rows.Take(MostStudents + SpareRows).ToList();
        var layout = new RosterLayout(grid);
        rows.RemoveAll(layout.IsFiller);
        if (rows.Count == 0)
        {
            throw grid.Header.Place.Error("there are no students under the header.");
        }

        if (rows.Count > MostStudents)
        {
            throw rows[MostStudents].Place.Error($"there are more than the limit of {MostStudents} students.");
        }

        var enrolled = new EnrolmentStatus(grid).EnrolledRows(rows, row => layout.UncheckedStudent(row).Id, warn);
        if (enrolled.Count == 0)
        {
            throw grid.Header.Place.Error("every student under the header is marked as withdrawn or dropped.");
        }

        var students = ReadDistinctStudents(enrolled, layout, warn);
        WarnOfMissingNames(students, grid.Header.Place, warn);
        WarnOfLikeIds(students, warn);
        return [.. students.Select(listed => listed.Student)];
    }

    private static List<ListedStudent> ReadDistinctStudents(List<TableRow> rows, RosterLayout layout, Action<Fault> warn)
    {
        var faults = new FaultList();
        var readable = faults.Each(rows, row => new ListedStudent(layout.ReadStudent(row, warn), row.Place));
        var byId = new OrderedDictionary<string, ListedStudent>();
        foreach (var listed in readable)
        {
            var id = listed.Student.Id;
            if (byId.TryAdd(id, listed))
            {
                continue;
            }

            var first = byId[id].Student;
            var firstLine = byId[id].Place.Line;
            if (first == listed.Student)
            {
                warn(new Fault(listed.Place, $"student {Fault.Quote(id)} is also on line {firstLine}, and gets one sheet."));
            }
            else
            {
                var cause = $"the id {Fault.Quote(id)} is a duplicate: line {firstLine} gives it to {Fault.Quote(first.Name)}.";
                faults.Add(listed.Place, cause);
            }
        }

        faults.ThrowIfAny();
        return [.. byId.Values];
    }

    private static void WarnOfMissingNames(List<ListedStudent> students, Place header, Action<Fault> warn)
    {
        var nameless = students.FindAll(listed => listed.Student.Name.Length == 0);
        if (nameless.Count == students.Count)
        {
            warn(new Fault(header, "no names were found, so the sheets will show only ids. Head a column 'name', or name the column."));
            return;
        }

        foreach (var (student, place) in nameless.Take(MostWarningsOfAKind))
        {
            warn(new Fault(place, $"{Fault.Quote(student.Id)} has no name. If this row is not a student, remove it."));
        }
    }

    private static void WarnOfLikeIds(List<ListedStudent> students, Action<Fault> warn)
    {
        var alike = students.GroupBy(listed => listed.Student.Id.TrimStart('0')).Where(group => group.Count() > 1);
        foreach (var group in alike.Take(MostWarningsOfAKind))
        {
            var first = group.First();
            var second = group.ElementAt(1);
            var cause =
                $"the id {Fault.Quote(second.Student.Id)} differs from {Fault.Quote(first.Student.Id)} on line {first.Place.Line} only in its "
                + "leading zeros. They are taken to be two students, but a spreadsheet will make their ids the same.";
            warn(new Fault(second.Place, cause));
        }
    }

    private sealed record ListedStudent(Student Student, Place Place);
}
