using Grader.Input;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>Reads a class list: a plain one, or an export from Canvas, Moodle, Blackboard or Brightspace.</summary>
public static class Roster
{
    public const int MostStudents = 50_000;
    public const int LargestFile = 32 << 20;

    /// <param name="file">What faults call the text.</param>
    /// <exception cref="InputException">A student would be lost, or taken for another.</exception>
    public static IReadOnlyList<Student> Read(string text, string file, Action<Fault> warn) => Read(new TableFile(text, file), warn);

    internal static IReadOnlyList<Student> Read(TableFile file, Action<Fault> warn)
    {
        file.Options.Allow(file.Name, [.. RosterLayout.Fields.Select(field => field.Name), Field.Status.Name]);
        var grid = file.Find(Field.Identity, RosterLayout.Fields, "student_id,name,email");
        var rows = grid.Rows.Take(MostStudents + 10).ToList();
        var layout = new RosterLayout(grid);
        rows.RemoveAll(layout.IsFiller);
        if (rows.Count is 0 or > MostStudents)
        {
            throw rows.Count == 0
                ? grid.Header.Place.Error("there are no students under the header.")
                : rows[MostStudents].Place.Error($"there are more than the limit of {MostStudents} students.");
        }

        rows = new EnrolmentStatus(grid).Enrolled(rows, row => layout.Of(row).Id, warn);
        if (rows.Count == 0)
        {
            throw grid.Header.Place.Error("every student under the header is marked as withdrawn or dropped.");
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
            warn(
                new Fault(
                    grid.Header.Place,
                    "no names were found, so the sheets will show only ids. Head a column 'name', or name the column."
                )
            );
        }
        else
        {
            foreach (var (student, place) in seen.Values.Where(entry => entry.Student.Name.Length == 0).Take(20))
            {
                warn(new Fault(place, $"{Fault.Quote(student.Id)} has no name. If this row is not a student, remove it."));
            }
        }

        WarnOfLikeIds(seen.Values, warn);
        return [.. seen.Values.Select(entry => entry.Student)];
    }

    private static void WarnOfLikeIds(IEnumerable<(Student Student, Place Place)> entries, Action<Fault> warn)
    {
        var alike = entries.GroupBy(entry => entry.Student.Id.TrimStart('0')).Where(group => group.Count() > 1);
        foreach (var group in alike.Take(20))
        {
            var first = group.First();
            var second = group.ElementAt(1);
            warn(
                new Fault(
                    second.Place,
                    $"the id {Fault.Quote(second.Student.Id)} differs from {Fault.Quote(first.Student.Id)} on line {first.Place.Line} only in its "
                        + "leading zeros. They are taken to be two students, but a spreadsheet will make their ids the same."
                )
            );
        }
    }
}
