using Grader.Tables;
using Microsoft.Extensions.Primitives;
using Microsoft.OpenApi;

namespace Grader.Web;

/// <summary>The fields that say how to read an uploaded table. They are the same in the API's query and in a page's form.</summary>
/// <param name="Columns">Each column that can be named, and its label on a page.</param>
internal sealed record TableFields(IReadOnlyList<(string Field, string Label)> Columns, bool HasSheets = true)
{
    public const string ColumnPrefix = "column.";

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

    /// <summary>With a column for each part, as a file with a row for each student has.</summary>
    public static TableFields AnswersTo(Problems.Assignment assignment) =>
        new([
            .. Answers.Columns,
            .. assignment
                .Problems.SelectMany(problem => problem.Template.PartNames, (problem, part) => $"{problem.Number}.{part}")
                .Select(code => (code, code)),
        ]);

    /// <summary>Those of a query's or a form's fields that are about the table, and not empty.</summary>
    public static Dictionary<string, string> Given(IEnumerable<KeyValuePair<string, StringValues>> fields) =>
        fields
            .Where(field => field.Key is "encoding" or "sheet" || field.Key.StartsWith(ColumnPrefix, StringComparison.Ordinal))
            .Where(field => !string.IsNullOrWhiteSpace(field.Value[^1]))
            .ToDictionary(field => field.Key, field => Refusal.Line(field.Value[^1], "a heading, sheet or encoding", 1000));

    public static TableOptions Read(IEnumerable<KeyValuePair<string, StringValues>> fields)
    {
        var given = Given(fields);
        return new TableOptions(given.GetValueOrDefault("encoding"), given.GetValueOrDefault("sheet"))
        {
            Columns =
                given.Count <= 1000
                    ? given
                        .Where(field => field.Key.StartsWith(ColumnPrefix, StringComparison.Ordinal))
                        .ToDictionary(field => field.Key[ColumnPrefix.Length..], field => field.Value)
                    : throw Refusal.Invalid("Name at most 1,000 columns."),
        };
    }

    public Task Describe(OpenApiOperation operation)
    {
        (string Name, string Meaning)[] fields =
        [
            .. Columns.Select(column => (ColumnPrefix + column.Field, "The heading or letter of this column, if it is not recognised.")),
            .. HasSheets ? [("sheet", "Which sheet to read, if a workbook has several.")] : Array.Empty<(string, string)>(),
            ("encoding", "The encoding of text that is not Unicode, such as windows-1250."),
        ];
        operation.Parameters =
        [
            .. operation.Parameters ?? [],
            .. fields.Select(field => new OpenApiParameter
            {
                Name = field.Name,
                Description = field.Meaning,
                In = ParameterLocation.Query,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            }),
        ];
        return Task.CompletedTask;
    }
}
