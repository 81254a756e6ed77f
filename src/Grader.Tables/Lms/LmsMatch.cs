using Grader.Input;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>Pairs the rows of an LMS's export with a class's grades. No one is matched by name, or by an id that is merely alike.</summary>
internal static class LmsMatch
{
    /// <summary>Each row's grade, or null: by the exact id, and failing that by an e-mail address or a login that only one student has.</summary>
    public static List<(Row Row, Student Listed, Grade? Grade)> Pair(
        List<Row> rows,
        RosterLayout layout,
        IReadOnlyList<Grade> grades,
        Action<Fault> warn
    )
    {
        var byId = grades.ToDictionary(grade => grade.Student.Id);
        var byHandle = grades
            .SelectMany(grade => Handles(grade.Student, withId: true), (grade, handle) => (grade, handle))
            .ToLookup(entry => entry.handle, entry => entry.grade);
        var pairs = rows.ConvertAll(row =>
        {
            var listed = layout.Of(row);
            var own = byId.GetValueOrDefault(listed.Id);
            var known = Handles(listed, withId: false).SelectMany(handle => byHandle[handle]).Distinct().ToList();
            if (own is not null && known.Count > 0 && !known.Contains(own))
            {
                warn(
                    new Fault(
                        row.Place,
                        $"this row has the id {Fault.Quote(listed.Id)} but the address or login of {Fault.Quote(known[0].Student.Id)}, so it is left as it was."
                    )
                );
                return (Row: row, Listed: listed, Grade: null, Exact: false);
            }

            return (Row: row, Listed: listed, Grade: own ?? (known is [var only] ? only : null), Exact: own is not null);
        });

        // A student whom one row names by id is not also some other row's, nor is one whom two rows claim.
        var claims = pairs.Where(pair => pair.Grade is not null).CountBy(pair => pair.Grade!.Student.Id).ToDictionary();
        return pairs.ConvertAll(pair =>
            (pair.Row, pair.Listed, pair.Grade is { } grade && (pair.Exact || claims[grade.Student.Id] == 1) ? grade : null)
        );
    }

    // A roster with no id numbers makes the login or the address the id. A login of digits is not taken for someone's id.
    private static IEnumerable<string> Handles(Student student, bool withId) =>
        new[] { student.Email, student.Login, withId && !student.Id.All(char.IsAsciiDigit) ? student.Id : "" }
            .Where(handle => handle.Length > 0)
            .Select(handle => handle.ToUpperInvariant())
            .Distinct();
}
