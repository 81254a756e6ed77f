using System.Text.RegularExpressions;

namespace Grader.Tables;

/// <summary>How one learning management system writes its gradebook, and what it takes back.</summary>
/// <param name="Heading">Matches a column that takes points, with its <c>title</c> and, where the heading has it, its <c>max</c>.</param>
/// <param name="NewSuffix">What follows the title in the heading of an added column; null if the system cannot use one.</param>
/// <param name="Excused">The cell of an excused student.</param>
/// <param name="Import">Where the file goes next.</param>
internal sealed partial record LmsFormat(string Name, Regex Heading, string? NewSuffix, string Excused, string Import)
{
    public static readonly LmsFormat Canvas = new("Canvas", CanvasHeading(), "", "EX", "In Canvas, choose Grades, then Import.");

    public static readonly LmsFormat Moodle = new(
        "Moodle",
        MoodleHeading(),
        "",
        "-",
        "In Moodle, choose Grades, then Import, and map this column to its grade item."
    );

    // A column without Blackboard's own id would become text that is worth nothing.
    public static readonly LmsFormat Blackboard = new(
        "Blackboard",
        BlackboardHeading(),
        null,
        "",
        "In Blackboard's gradebook, choose Upload."
    );

    public static readonly LmsFormat Brightspace = new(
        "Brightspace",
        BrightspaceHeading(),
        " Points Grade",
        "",
        "In Brightspace, choose Grades, then Import."
    );

    /// <summary>The system that wrote a table, if any did.</summary>
    public static LmsFormat? Of(Grid grid) =>
        grid.Header.Cells switch
        {
            _ when grid.Has("endoflineindicator") => Brightspace,
            ["Student", "ID", ..] or ["LastName", "FirstName", "ID", ..] when grid.Has("section") => Canvas,
            var cells
                when cells.Any(cell => BlackboardId().IsMatch(cell)) || grid.Has("username") && grid.Has("lastaccess", "availability") =>
                Blackboard,
            var cells
                when grid.Has("lastdownloadedfromthiscourse") || cells.Any(cell => cell.EndsWith(" (Real)", StringComparison.Ordinal)) =>
                Moodle,

            // Moodle's headings are translated, but in any language its last column is the time of the export.
            var cells
                when grid.Rows.Any()
                    && grid.Rows.All(row => UnixTime().IsMatch(row[cells.Count - 1]))
                    && cells.Any(Moodle.Heading.IsMatch) => Moodle,
            _ => null,
        };

    [GeneratedRegex(@"^(?<title>.+) \([0-9]+\)$")]
    private static partial Regex CanvasHeading();

    // The kind of activity comes before the colon, and how the grade is shown in the brackets.
    [GeneratedRegex(@"^(?!Course total )(?<title>(?:[^:]+: )?(?<short>.+)) \((?:Real|Punkte|Brut|Brute|Reale|Echt)\)$")]
    private static partial Regex MoodleHeading();

    // A calculated column has "up to" before its points.
    [GeneratedRegex(@"^(?<title>.+) \[Total Pts: (?<max>[0-9.,]+)(?: Score)?\] ?\|[0-9]+$")]
    private static partial Regex BlackboardHeading();

    [GeneratedRegex(@"\|[0-9]+$")]
    private static partial Regex BlackboardId();

    [GeneratedRegex(@"^(?<title>.+) Points Grade(?: <Numeric MaxPoints:(?<max>[0-9.,]+)[^>]*>)?$")]
    private static partial Regex BrightspaceHeading();

    [GeneratedRegex(@"^[12][0-9]{9}$")]
    private static partial Regex UnixTime();
}
