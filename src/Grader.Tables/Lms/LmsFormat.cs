using System.Text.RegularExpressions;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Lms;

/// <summary>How one learning management system writes its gradebook, and what it takes back.</summary>
/// <param name="GradeHeading">Matches a column that takes points, with its <c>title</c> and, where the heading has it, its <c>max</c>.</param>
/// <param name="NewColumnSuffix">
/// What follows the title in the heading of an added column; null if the LMS cannot import a new column.
/// </param>
/// <param name="ExcusedCell">The cell of an excused student.</param>
/// <param name="NextStep">The sentence that tells the instructor how to import the filled file.</param>
internal sealed partial record LmsFormat(string Name, Regex GradeHeading, string? NewColumnSuffix, string ExcusedCell, string NextStep)
{
    public static readonly LmsFormat Canvas = new(
        "Canvas",
        CanvasHeading(),
        NewColumnSuffix: "",
        ExcusedCell: "EX",
        NextStep: "In Canvas, choose Grades, then Import."
    );

    public static readonly LmsFormat Moodle = new(
        "Moodle",
        MoodleHeading(),
        NewColumnSuffix: "",
        ExcusedCell: "-",
        NextStep: "In Moodle, choose Grades, then Import, and map this column to its grade item."
    );

    // No column can be added: Blackboard would import a column that lacks its own id as text, worth no points.
    public static readonly LmsFormat Blackboard = new(
        "Blackboard",
        BlackboardHeading(),
        NewColumnSuffix: null,
        ExcusedCell: "",
        NextStep: "In Blackboard's gradebook, choose Upload."
    );

    public static readonly LmsFormat Brightspace = new(
        "Brightspace",
        BrightspaceHeading(),
        NewColumnSuffix: " Points Grade",
        ExcusedCell: "",
        NextStep: "In Brightspace, choose Grades, then Import."
    );

    /// <summary>The system that wrote a table, if any did.</summary>
    public static LmsFormat? Detect(HeadedTable grid)
    {
        if (grid.HasColumn("endoflineindicator"))
        {
            return Brightspace;
        }

        if (IsFromCanvas(grid))
        {
            return Canvas;
        }

        if (IsFromBlackboard(grid))
        {
            return Blackboard;
        }

        return IsFromEnglishMoodle(grid) || IsFromTranslatedMoodle(grid) ? Moodle : null;
    }

    private static bool IsFromCanvas(HeadedTable grid)
    {
        var startsWithNameAndId = grid.Header.Cells is ["Student", "ID", ..] or ["LastName", "FirstName", "ID", ..];
        return startsWithNameAndId && grid.HasColumn("section");
    }

    private static bool IsFromBlackboard(HeadedTable grid) =>
        grid.Header.Cells.Any(heading => BlackboardId().IsMatch(heading))
        || (grid.HasColumn("username") && grid.HasColumn("lastaccess", "availability"));

    private static bool IsFromEnglishMoodle(HeadedTable grid) =>
        grid.HasColumn("lastdownloadedfromthiscourse")
        || grid.Header.Cells.Any(heading => heading.EndsWith(" (Real)", StringComparison.Ordinal));

    // Moodle's headings are translated, but in any language its last column is the time of the export.
    private static bool IsFromTranslatedMoodle(HeadedTable grid)
    {
        var lastColumn = grid.Header.Cells.Count - 1;
        var endsWithTime = grid.Rows.Any() && grid.Rows.All(row => UnixTime().IsMatch(row[lastColumn]));
        return endsWithTime && grid.Header.Cells.Any(Moodle.GradeHeading.IsMatch);
    }

    [GeneratedRegex(@"^(?<title>.+) \([0-9]+\)$")]
    private static partial Regex CanvasHeading();

    // As in "Assignment: Homework 1 (Real)": the kind of activity is before the colon, and the grade's display type is in the brackets.
    [GeneratedRegex(@"^(?!Course total )(?<title>(?:[^:]+: )?(?<short>.+)) \((?:Real|Punkte|Brut|Brute|Reale|Echt)\)$")]
    private static partial Regex MoodleHeading();

    // A calculated column has "up to" before its points, so it does not match.
    [GeneratedRegex(@"^(?<title>.+) \[Total Pts: (?<max>[0-9.,]+)(?: Score)?\] ?\|[0-9]+$")]
    private static partial Regex BlackboardHeading();

    [GeneratedRegex(@"\|[0-9]+$")]
    private static partial Regex BlackboardId();

    [GeneratedRegex(@"^(?<title>.+) Points Grade(?: <Numeric MaxPoints:(?<max>[0-9.,]+)[^>]*>)?$")]
    private static partial Regex BrightspaceHeading();

    [GeneratedRegex(@"^[12][0-9]{9}$")]
    private static partial Regex UnixTime();
}
