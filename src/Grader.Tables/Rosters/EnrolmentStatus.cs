using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Rosters;

/// <summary>Reads a class list's status columns, because a registrar's export still lists students who have left.</summary>
internal sealed partial class EnrolmentStatus
{
    private const int MostNamed = 10;

    /// <summary>Headings under which a yes or a date says that the student has left.</summary>
    private static readonly string[] LeavingKeys = ["dropped", "withdrawn", "dropdate", "datedropped", "withdrawaldate", "withdrawdate"];

    private readonly List<int> statusColumns;
    private readonly List<int> leavingColumns;

    public EnrolmentStatus(HeadedTable grid)
    {
        var isNamed = grid.IsNamed(ColumnHeadings.Status);
        statusColumns = isNamed ? grid.Columns(ColumnHeadings.Status) : grid.ColumnsHeaded(ColumnHeadings.Status.Keys);
        leavingColumns = isNamed ? [] : grid.ColumnsHeaded(LeavingKeys);
    }

    /// <summary>The rows of those who are still in the class. It warns of the rest, and of a status that it cannot interpret.</summary>
    public List<TableRow> EnrolledRows(List<TableRow> rows, Func<TableRow, string> idOf, Action<Fault> warn)
    {
        var enrolled = rows.FindAll(row => !HasLeft(row));

        // Someone who changed sections has one row that is dropped and one that is not.
        var enrolledIds = enrolled.Select(idOf).ToHashSet();
        var left = rows.FindAll(row => !enrolledIds.Contains(idOf(row)));
        if (left.Count > 0)
        {
            var ids = ListIds(left, idOf);
            warn(new Fault(left[0].Place, $"these students are marked as withdrawn or dropped, so they are left out: {ids}."));
        }

        foreach (var (status, unclearRows) in RowsByUnclearStatus(enrolled).Take(MostNamed))
        {
            var cause =
                $"the status {Fault.Quote(status)} may mean that these students are not in the class: {ListIds(unclearRows, idOf)}. "
                + "They are kept. If they are not in it, remove their rows.";
            warn(new Fault(unclearRows[0].Place, cause));
        }

        return enrolled;
    }

    private static string ListIds(List<TableRow> rows, Func<TableRow, string> idOf)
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
    private static partial Regex LeftStatus();

    // "Drop pending" and "not withdrawn" match LeftStatus, but mean that the student is still enrolled.
    [GeneratedRegex(
        @"\b(pending|request\w*|denied|reinstated|re-?(added|enroll?ed)|add ?/ ?drop|not (dropped|withdrawn))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StillEnrolledStatus();

    // W is "withdrawn" to one registrar and "waiting" to another.
    [GeneratedRegex(
        @"^(w|d|x|dd|dw|dc|w[cfpwl])$|\b(wait\w*|pending|request\w*|suspended|concluded|add ?/ ?drop)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UnclearStatus();

    [GeneratedRegex(@"^(y|yes|true|x|1|dropped|withdrawn)$|[0-9][-/. ]\w+[-/. ][0-9]|^a date", RegexOptions.IgnoreCase)]
    private static partial Regex YesOrDate();

    private static bool SaysLeft(string status) => LeftStatus().IsMatch(status) && !StillEnrolledStatus().IsMatch(status);

    private bool HasLeft(TableRow row) =>
        statusColumns.Exists(column => SaysLeft(row[column])) || leavingColumns.Exists(column => YesOrDate().IsMatch(row[column]));

    private OrderedDictionary<string, List<TableRow>> RowsByUnclearStatus(List<TableRow> rows)
    {
        var rowsByStatus = new OrderedDictionary<string, List<TableRow>>();
        foreach (var column in statusColumns)
        {
            foreach (var row in rows.Where(row => UnclearStatus().IsMatch(row[column])))
            {
                var status = row[column];
                rowsByStatus.TryAdd(status, []);
                rowsByStatus[status].Add(row);
            }
        }

        return rowsByStatus;
    }
}
