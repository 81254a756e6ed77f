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
        file.Options.Allow(file.Name, [.. RosterLayout.Fields.Select(field => field.Name)]);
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

        return [.. seen.Values.Select(entry => entry.Student)];
    }
}
