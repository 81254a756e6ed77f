using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Tables;

/// <summary>Reads a class list's status columns, as a registrar's export goes on listing those who have left.</summary>
internal sealed partial class EnrolmentStatus
{
    private const int MostNamed = 10;

    /// <summary>Headings under which a yes or a date says that the student has left.</summary>
    private static readonly string[] LeavingKeys = ["dropped", "withdrawn", "dropdate", "datedropped", "withdrawaldate", "withdrawdate"];

    private readonly List<int> statusColumns;
    private readonly List<int> leavingColumns;

    public EnrolmentStatus(Grid grid)
    {
        List<int> Headed(IReadOnlyList<string> keys) =>
            [.. Enumerable.Range(0, grid.Header.Cells.Count).Where(column => keys.Contains(Grid.KeyOf(grid.Header[column])))];
        statusColumns = grid.IsNamed(Field.Status) ? grid.Columns(Field.Status) : Headed(Field.Status.Keys);
        leavingColumns = grid.IsNamed(Field.Status) ? [] : Headed(LeavingKeys);
    }

    /// <summary>The rows of those who are still in the class. It warns of the rest, and of a status that it cannot interpret.</summary>
    public List<Row> Enrolled(List<Row> rows, Func<Row, string> idOf, Action<Fault> warn)
    {
        var enrolled = rows.FindAll(row => !HasLeft(row));

        // Someone who changed sections has one row that is dropped and one that is not.
        var enrolledIds = enrolled.Select(idOf).ToHashSet();
        var left = rows.FindAll(row => !enrolledIds.Contains(idOf(row)));
        if (left.Count > 0)
        {
            warn(new Fault(left[0].Place, $"these students are marked as withdrawn or dropped, so they are left out: {Ids(left, idOf)}."));
        }

        var unclear = statusColumns
            .SelectMany(column => enrolled.Where(row => Unclear().IsMatch(row[column])).Select(row => (Status: row[column], Row: row)))
            .GroupBy(cell => cell.Status, cell => cell.Row);
        foreach (var same in unclear.Take(MostNamed))
        {
            warn(
                new Fault(
                    same.First().Place,
                    $"the status {Fault.Quote(same.Key)} may mean that these students are not in the class: {Ids([.. same], idOf)}. "
                        + "They are kept. If they are not in it, remove their rows."
                )
            );
        }

        return enrolled;
    }

    private static string Ids(List<Row> rows, Func<Row, string> idOf)
    {
        var ids = rows.Select(idOf).Distinct().ToList();
        var named = string.Join(", ", ids.Take(MostNamed).Select(Fault.Quote));
        return ids.Count > MostNamed ? $"{named} and {ids.Count - MostNamed} more" : named;
    }

    [GeneratedRegex(
        @"\b(withdr[ae]w\w*|drop(ped|out)?|wd|wdn|dr|drp|inactive|deleted|removed|cancell?ed|(un|de|dis|not )-?(enroll?|register)ed"
            + "|abgemeldet|exmatrikuliert|storniert|baja|retirad[oa]|abandon|désinscrite?|منسحبة?|انسحاب|محذوف)\\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Left();

    // "Drop pending" and "not withdrawn" hold the word, and mean that the student is still there.
    [GeneratedRegex(
        @"\b(pending|request\w*|denied|reinstated|re-?(added|enroll?ed)|add ?/ ?drop|not (dropped|withdrawn))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NotYet();

    // W is "withdrawn" to one registrar and "waiting" to another.
    [GeneratedRegex(
        @"^(w|d|x|dd|dw|dc|w[cfpwl])$|\b(wait\w*|pending|request\w*|suspended|concluded|add ?/ ?drop)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unclear();

    [GeneratedRegex(@"^(y|yes|true|x|1|dropped|withdrawn)$|[0-9][-/. ]\w+[-/. ][0-9]|^a date", RegexOptions.IgnoreCase)]
    private static partial Regex YesOrDate();

    private bool HasLeft(Row row) =>
        statusColumns.Exists(column => Left().IsMatch(row[column]) && !NotYet().IsMatch(row[column]))
        || leavingColumns.Exists(column => YesOrDate().IsMatch(row[column]));
}
