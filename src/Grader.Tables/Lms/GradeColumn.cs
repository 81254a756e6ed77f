using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Tables;

/// <summary>A column of an LMS's export that takes points.</summary>
/// <param name="Titles">Its heading without what the system adds; for Moodle, with and without the kind of activity.</param>
/// <param name="Maximum">As the file writes it; empty if it does not.</param>
internal sealed partial record GradeColumn(int Index, IReadOnlyList<string> Titles, string Maximum)
{
    /// <summary>Null if the file does not say.</summary>
    public double? OutOf =>
        double.TryParse(
            Mark(Maximum) == ',' ? Maximum.Replace(".", "", StringComparison.Ordinal).Replace(',', '.') : Maximum,
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowThousands,
            CultureInfo.InvariantCulture,
            out var points
        ) && double.IsFinite(points)
            ? points
            : null;

    /// <param name="points">Canvas's row of each column's points.</param>
    public static List<GradeColumn> All(Grid grid, LmsFormat lms, Row? points) =>
        [
            .. from cell in grid.Header.Cells.Index()
            where cell.Item.Length <= 1000
            let match = lms.Heading.Match(cell.Item)
            where match.Success && points?[cell.Index] != "(read only)"
            select new GradeColumn(
                cell.Index,
                [match.Groups["title"].Value, match.Groups["short"].Value],
                points?[cell.Index] ?? match.Groups["max"].Value
            ),
        ];

    /// <summary>The decimal mark that a cell shows, if it shows one. Three digits after it might be thousands.</summary>
    public static char? Mark(string cell) => Fraction().Match(cell) is { Success: true } match ? match.Groups[1].Value[0] : null;

    /// <summary>The column with this title, or with what comes before its first comma, colon or dash; null if there is none.</summary>
    public static GradeColumn? Titled(List<GradeColumn> columns, string title, Grid grid)
    {
        List<GradeColumn> Called(string name) => columns.FindAll(column => column.Titles.Any(own => own.Length > 0 && Alike(own, name)));
        return (Called(title) is { Count: > 0 } whole ? whole : Called(Subtitle().Replace(title, ""))) switch
        {
            [] => null,
            [var only] => only,
            var several => throw grid.Header.Place.Error(
                $"several columns fit {Fault.Quote(title)}: {Grid.List(several.Select(column => grid.Header[column.Index]))}. Name the grade column."
            ),
        };
    }

    /// <summary>The column that a person means by a title, a whole heading or a letter.</summary>
    public static GradeColumn Named(List<GradeColumn> columns, string named, Grid grid, LmsFormat lms)
    {
        if (!grid.Header.Cells.Contains(named) && columns.Exists(column => column.Titles.Any(own => Alike(own, named))))
        {
            return Titled(columns, named, grid)!;
        }

        // Moodle's headings come in any language, and its importer asks what each column is.
        var index = grid.Named(named);
        return columns.Find(column => column.Index == index)
            ?? (
                lms == LmsFormat.Moodle && grid.Header[index].EndsWith(')') && !NotPoints().IsMatch(grid.Header[index])
                    ? new GradeColumn(index, [grid.Header[index]], "")
                    : throw grid.Header.Place.Error(
                        $"{Fault.Quote(grid.Header[index])} is not a column that takes points in {lms.Name}.{Choices(columns)}"
                    )
            );
    }

    /// <summary>A sentence that lists the columns. It starts with a space, or is empty.</summary>
    public static string Choices(List<GradeColumn> columns) =>
        columns.Count == 0 ? "" : $" The export has {Grid.List(columns.Select(column => column.Titles[0]))}.";

    // Punctuation counts, as Homework 1.1 is not Homework 11.
    private static bool Alike(string one, string other) =>
        string.Concat(one.Split()).Equals(string.Concat(other.Split()), StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^-?[0-9][0-9., ]{0,20}?([.,])(?:[0-9]{1,2}|[0-9]{4,9})$")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"(?:[,:] | [-–—] ).*")]
    private static partial Regex Subtitle();

    [GeneratedRegex(@"\((?:Percentage|Letter|Feedback|s)\)$|^Course total ")]
    private static partial Regex NotPoints();
}
