using Grader.Courses.Messages;
using Grader.Problems;
using Grader.Tables.Spreadsheets;
using Microsoft.Extensions.Primitives;

namespace Grader.Web.Http;

/// <summary>The fields that say how to read an uploaded table. They are the same in the API's query and in a page's form.</summary>
/// <param name="Columns">Each column that can be named, and its label on a page.</param>
internal sealed record TableFields(IReadOnlyList<(string Field, string Label)> Columns, bool HasSheets = true)
{
    public const string ColumnPrefix = "column.";

    private const int LongestValue = 1000;
    private const int MostFields = 1000;

    public static readonly TableFields Roster = new([
        ("id", "Id"),
        ("name", "Name"),
        ("first_name", "First name"),
        ("last_name", "Last name"),
        ("email", "E-mail"),
        ("section", "Section"),
        ("status", "Status"),
    ]);

    public static readonly TableFields Answers = new([
        ("id", "Id"),
        ("problem", "Problem"),
        ("part", "Part"),
        ("answer", "Answer"),
        ("unit", "Unit"),
    ]);

    public static readonly TableFields Lms = new([("grade", "Grade"), ("id", "Id"), ("email", "E-mail")], HasSheets: false);

    /// <summary>
    /// The fields of <see cref="Answers"/>, and a column for each part, such as 2.FA, for a file with one row to a student.
    /// </summary>
    public static TableFields AnswersTo(Assignment assignment)
    {
        var columns = Answers.Columns.ToList();
        foreach (var problem in assignment.Problems)
        {
            foreach (var part in problem.Template.PartNames)
            {
                var code = $"{problem.Number}.{part}";
                columns.Add((Field: code, Label: code));
            }
        }

        return new TableFields(columns);
    }

    /// <summary>
    /// Picks the non-empty fields that describe the table from a query or a form. If a field has several values, the last is used.
    /// </summary>
    public static Dictionary<string, string> Given(IEnumerable<KeyValuePair<string, StringValues>> fields)
    {
        var given = new Dictionary<string, string>();
        foreach (var (name, values) in fields)
        {
            var isAboutTable = name is "encoding" or "sheet" || NamesColumn(name);
            if (isAboutTable && !string.IsNullOrWhiteSpace(values[^1]))
            {
                given.Add(name, Refusal.RequireOneLine(values[^1], "a heading, sheet or encoding", LongestValue));
            }
        }

        return given;
    }

    public static TableOptions Read(IEnumerable<KeyValuePair<string, StringValues>> fields)
    {
        var given = Given(fields);
        if (given.Count > MostFields)
        {
            throw Refusal.Invalid("Name at most 1,000 columns.");
        }

        var columnFields = given.Where(field => NamesColumn(field.Key));
        var headings = columnFields.ToDictionary(field => field.Key[ColumnPrefix.Length..], field => field.Value);
        return new TableOptions(given.GetValueOrDefault("encoding"), given.GetValueOrDefault("sheet")) { Columns = headings };
    }

    private static bool NamesColumn(string fieldName) => fieldName.StartsWith(ColumnPrefix, StringComparison.Ordinal);
}
