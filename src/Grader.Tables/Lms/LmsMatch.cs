using Grader.Input;
using Grader.Problems;
using Grader.Tables.Grades;
using Grader.Tables.Rosters;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Lms;

/// <summary>Pairs the rows of an LMS's export with a class's grades. No one is matched by name alone, or by an id that is merely alike.</summary>
internal sealed class LmsMatch(RosterLayout layout, IReadOnlyList<Grade> grades, Action<Fault> warn)
{
    private readonly Dictionary<string, Grade> byId = grades.ToDictionary(grade => grade.Student.Id);

    private readonly ILookup<string, Grade> byAddressOrLogin = grades
        .SelectMany(grade => AddressesAndLogins(grade.Student, withId: true), (grade, name) => (grade, name))
        .ToLookup(entry => entry.name, entry => entry.grade);

    /// <summary>
    /// Pairs each row with a student's grade, or with null. A row is matched by its exact id or, failing that, by an e-mail address or a
    /// login that only one student has.
    /// </summary>
    public List<ExportRow> Pair(List<TableRow> rows)
    {
        var claims = rows.ConvertAll(ClaimOf);
        var owners = claims
            .Where(claim => claim.Grade is not null)
            .GroupBy(claim => claim.Grade!.Student.Id)
            .ToDictionary(rivals => rivals.Key, OwnerAmong);
        var paired = new List<ExportRow>();
        foreach (var claim in claims)
        {
            var isOwner = claim.Grade is not null && owners[claim.Grade.Student.Id] == claim.Claimant;
            paired.Add(new ExportRow(claim.Row, claim.Listed, isOwner ? claim.Grade : null));
        }

        return paired;
    }

    // Chooses among the rows that match one student. A match by id beats a match by address or login. If the best matches are the rows of
    // different people, none of them gets the grade.
    private static Person? OwnerAmong(IEnumerable<Claim> rivals)
    {
        var best = rivals.Any(claim => claim.IsById) ? rivals.Where(claim => claim.IsById) : rivals;
        var claimants = best.Select(claim => claim.Claimant).Distinct().ToList();
        return claimants.Count == 1 ? claimants[0] : null;
    }

    // A roster with no id numbers uses the login or the address as the id, so withId includes the id too. An id of only digits is left out,
    // so that a numeric login is not matched with someone's id number.
    private static IEnumerable<string> AddressesAndLogins(Student student, bool withId)
    {
        var idMayBeOne = withId && !student.Id.All(char.IsAsciiDigit);
        string[] names = [student.Email, student.Login, idMayBeOne ? student.Id : ""];
        return names.Where(name => name.Length > 0).Select(name => name.ToUpperInvariant()).Distinct();
    }

    private Claim ClaimOf(TableRow row)
    {
        var listed = layout.UncheckedStudent(row);
        var withSameId = byId.GetValueOrDefault(listed.Id);
        var withSameAddress = AddressesAndLogins(listed, withId: false).SelectMany(name => byAddressOrLogin[name]).Distinct().ToList();
        if (withSameId is null || IsChanceMatch(row, listed, withSameId, withSameAddress))
        {
            return new Claim(row, listed, withSameAddress.Count == 1 ? withSameAddress[0] : null, IsById: false);
        }

        if (withSameAddress.Count > 0 && !withSameAddress.Contains(withSameId))
        {
            var other = Fault.Quote(withSameAddress[0].Student.Id);
            var cause = $"this row has the id {Fault.Quote(listed.Id)} but the address or login of {other}, so it is left as it was.";
            warn(new Fault(row.Place, cause));
            return new Claim(row, listed, Grade: null, IsById: false);
        }

        return new Claim(row, listed, withSameId, IsById: true);
    }

    // A row with no id number uses the LMS's own number for the user as its id, and that may by chance equal a classmate's id.
    private bool IsChanceMatch(TableRow row, Student listed, Grade withSameId, List<Grade> withSameAddress) =>
        !layout.HasOwnId(row) && !withSameAddress.Contains(withSameId) && withSameId.Student.Name != listed.Name;

    private sealed record Person(string Id, string Name);

    /// <summary>The grade that a row would get if no other row wanted it too.</summary>
    private sealed record Claim(TableRow Row, Student Listed, Grade? Grade, bool IsById)
    {
        public Person Claimant => new(Listed.Id, Listed.Name);
    }
}
