using Grader.Input;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>Pairs the rows of an LMS's export with a class's grades. No one is matched by name alone, or by an id that is merely alike.</summary>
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

            // With no id number, a row falls back on the LMS's own number for the user, which may by chance be a classmate's id.
            if (own is not null && !layout.HasOwnId(row) && !known.Contains(own) && own.Student.Name != listed.Name)
            {
                own = null;
            }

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

        // A claim by id comes before one by address. If different people make the best claim, none is believed.
        var claims = pairs.Where(pair => pair.Grade is not null).ToLookup(pair => pair.Grade!.Student.Id);
        var owners = claims.ToDictionary(
            rivals => rivals.Key,
            rivals =>
                rivals
                    .GroupBy(pair => pair.Exact)
                    .MaxBy(group => group.Key)!
                    .Select(pair => (pair.Listed.Id, pair.Listed.Name))
                    .Distinct()
                    .ToList()
        );
        return pairs.ConvertAll(pair =>
            (
                pair.Row,
                pair.Listed,
                pair.Grade is { } grade && owners[grade.Student.Id] is [var only] && only == (pair.Listed.Id, pair.Listed.Name)
                    ? grade
                    : null
            )
        );
    }

    // A roster with no id numbers makes the login or the address the id. A login of digits is not taken for someone's id.
    private static IEnumerable<string> Handles(Student student, bool withId) =>
        new[] { student.Email, student.Login, withId && !student.Id.All(char.IsAsciiDigit) ? student.Id : "" }
            .Where(handle => handle.Length > 0)
            .Select(handle => handle.ToUpperInvariant())
            .Distinct();
}
