using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Lms;

/// <summary>A column of an LMS's export that takes points.</summary>
/// <param name="Titles">The heading without what the LMS adds to it. Moodle has two titles: with and without the kind of activity.</param>
/// <param name="Maximum">The points possible, as the file writes them; empty if the file does not give them.</param>
internal sealed partial record GradeColumn(int Index, IReadOnlyList<string> Titles, string Maximum)
{
    private const int LongestHeading = 1000;

    /// <summary>The maximum as a number; null if the file does not say.</summary>
    public double? OutOf
    {
        get
        {
            const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowThousands;
            var text = DecimalMarkIn(Maximum) == ',' ? Maximum.Replace(".", "", StringComparison.Ordinal).Replace(',', '.') : Maximum;
            var isNumber = double.TryParse(text, Styles, CultureInfo.InvariantCulture, out var points);
            return isNumber && double.IsFinite(points) ? points : null;
        }
    }

    /// <param name="pointsRow">Canvas's "Points Possible" row, which gives each column's maximum.</param>
    public static List<GradeColumn> FindAll(HeadedTable grid, LmsFormat lms, TableRow? pointsRow)
    {
        var columns = new List<GradeColumn>();
        foreach (var (index, heading) in grid.Header.Cells.Index())
        {
            if (heading.Length > LongestHeading)
            {
                continue;
            }

            var match = lms.GradeHeading.Match(heading);
            var points = pointsRow?[index];
            if (match.Success && points != "(read only)")
            {
                string[] titles = [match.Groups["title"].Value, match.Groups["short"].Value];
                columns.Add(new GradeColumn(index, titles, points ?? match.Groups["max"].Value));
            }
        }

        return columns;
    }

    /// <summary>
    /// The decimal mark in a cell's number, or null if it has none. A mark followed by exactly three digits does not count, because it
    /// might separate thousands.
    /// </summary>
    public static char? DecimalMarkIn(string cell)
    {
        var match = NumberWithDecimals().Match(cell);
        return match.Success ? match.Groups[1].Value[0] : null;
    }

    /// <summary>
    /// The column with this title. Failing that, the column named by the part of the title before its first comma, colon or dash. Null if
    /// there is neither.
    /// </summary>
    public static GradeColumn? FindByTitle(List<GradeColumn> columns, string title, HeadedTable grid)
    {
        var fitting = columns.FindAll(column => column.HasTitle(title));
        if (fitting.Count == 0)
        {
            var mainTitle = Subtitle().Replace(title, "");
            fitting = columns.FindAll(column => column.HasTitle(mainTitle));
        }

        if (fitting.Count > 1)
        {
            var headings = HeadedTable.QuoteSome(fitting.Select(column => grid.Header[column.Index]));
            throw grid.Header.Place.Error($"several columns fit {Fault.Quote(title)}: {headings}. Name the grade column.");
        }

        return fitting.FirstOrDefault();
    }

    /// <summary>The column that a person means by a title, a whole heading or a letter.</summary>
    public static GradeColumn FindNamed(List<GradeColumn> columns, string named, HeadedTable grid, LmsFormat lms)
    {
        var titles = columns.SelectMany(column => column.Titles);
        if (!grid.Header.Cells.Contains(named) && titles.Any(title => AreSameTitle(title, named)))
        {
            return FindByTitle(columns, named, grid)!;
        }

        var index = grid.NamedColumn(named);
        if (columns.Find(column => column.Index == index) is { } known)
        {
            return known;
        }

        // An unrecognised Moodle column is accepted, as its heading may be in any language and Moodle's importer asks what each column is.
        var heading = grid.Header[index];
        if (lms == LmsFormat.Moodle && heading.EndsWith(')') && !NotPoints().IsMatch(heading))
        {
            return new GradeColumn(index, [heading], Maximum: "");
        }

        throw grid.Header.Place.Error($"{Fault.Quote(heading)} is not a column that takes points in {lms.Name}.{ListInSentence(columns)}");
    }

    /// <summary>A sentence that lists the columns. It starts with a space, or is empty.</summary>
    public static string ListInSentence(List<GradeColumn> columns) =>
        columns.Count == 0 ? "" : $" The export has {HeadedTable.QuoteSome(columns.Select(column => column.Titles[0]))}.";

    private bool HasTitle(string title) => Titles.Any(own => own.Length > 0 && AreSameTitle(own, title));

    // Case and spaces do not count. Punctuation does, as Homework 1.1 is not Homework 11.
    private static bool AreSameTitle(string one, string other) =>
        string.Concat(one.Split()).Equals(string.Concat(other.Split()), StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^-?[0-9][0-9., ]{0,20}?([.,])(?:[0-9]{1,2}|[0-9]{4,9})$")]
    private static partial Regex NumberWithDecimals();

    [GeneratedRegex(@"(?:[,:] | [-–—] ).*")]
    private static partial Regex Subtitle();

    [GeneratedRegex(@"\((?:Percentage|Letter|Feedback|s)\)$|^Course total ")]
    private static partial Regex NotPoints();
}
