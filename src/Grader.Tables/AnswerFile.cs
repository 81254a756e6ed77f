using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>Reads answers: a row for each answer, as in key.csv, or a row for each student with columns such as 2.FA.</summary>
public static partial class AnswerFile
{
    public const int LargestFile = 256 << 20;
    private const string Example = "student_id,problem,part,answer,unit (or student_id,1.FA,1.FB and so on)";

    /// <param name="file">What faults call the text.</param>
    /// <exception cref="InputException">The file's columns cannot be made out.</exception>
    public static IEnumerable<FiledAnswer> Read(string text, string file, Classwork classwork, Action<Fault> warn) =>
        Read(new TableFile(text, file), classwork, warn);

    internal static IEnumerable<FiledAnswer> Read(TableFile file, Classwork classwork, Action<Fault> warn) =>
        ReadCells(file, classwork, warn).Select(answer => WarnIfBracketed(answer, warn));

    private static FiledAnswer WarnIfBracketed(FiledAnswer answer, Action<Fault> warn)
    {
        var bracketed = BracketedNumber().Match(answer.Text);
        if (bracketed.Success)
        {
            var number = bracketed.Groups["number"].Value;
            warn(
                new Fault(
                    answer.Place,
                    $"student {Fault.Quote(answer.StudentId)}, part {Fault.Quote($"{answer.Problem}.{answer.Part}")}: {Fault.Quote(answer.Text)} "
                        + $"is read as positive, but some spreadsheets write -{number} this way. If it is negative, write it with a minus sign."
                )
            );
        }

        return answer;
    }

    private static IEnumerable<FiledAnswer> ReadCells(TableFile file, Classwork classwork, Action<Fault> warn)
    {
        var codes = classwork
            .Homework.SelectMany(homework => homework.Variants.Select((variant, i) => (Number: i + 1, variant.Template)))
            .Distinct()
            .SelectMany(problem => problem.Template.PartNames.Select(part => $"{problem.Number}.{part}"))
            .Distinct()
            .ToList();
        Field[] fields = [Field.Problem, Field.Part, Field.Answer, Field.Unit];
        file.Options.Allow(file.Name, [Field.Id.Name, .. fields.Select(field => field.Name), .. codes]);
        var identity = Field.Id with { Keys = [.. Field.Id.Keys, "student", .. Field.Login.Keys, .. Field.Email.Keys] };
        var grid = file.Find(identity, fields, Example);

        // A form tool's own "ID" only numbers the responses, so any other way of naming the student comes before it.
        var ids = grid.Columns(
            identity with
            {
                Keys = [.. identity.Keys.OrderBy(key => key == "id" && grid.Has("starttime", "completiontime"))],
            }
        );
        string Id(Row row) => Spreadsheet.Id(row[ids[0]]);
        var nameColumns = NameColumns(grid).Except(ids).ToList();
        string Name(Row row) => string.Join(' ', nameColumns.Select(column => row[column])).Trim();
        string? Damage(Row row, params int[] columns) =>
            grid.Overflows(row) ? "The row has more cells than the header. Put an answer that holds a comma in quotes."
            : row.Damage(columns) is { } damage ? $"The {damage}"
            : null;
        var isLong = grid.Has("problem") || grid.Has("part") || grid.IsNamed(Field.Problem) || grid.IsNamed(Field.Part);
        if (!isLong && WideColumns(grid, codes, file.Options, warn) is { Count: > 0 } columns)
        {
            return grid.Rows.SelectMany(row =>
                columns.Select(c => new FiledAnswer(row.Place, Id(row), c.Problem, c.Part, row[c.Index], c.Unit, Damage(row, c.Index))
                {
                    StudentName = Name(row),
                })
            );
        }

        int Required(Field field) =>
            grid.Column(field) is var column and >= 0 ? column : throw Grid.Lacks(grid.Header, field, field.Name, Example);
        var (problem, part, answer, unit) = (
            Required(Field.Problem),
            Required(Field.Part),
            Required(Field.Answer),
            grid.Column(Field.Unit)
        );
        var ignored = grid
            .Header.Cells.Where((cell, i) => cell.Length > 0 && !ids.Contains(i) && i != problem && i != part && i != answer)
            .ToList();
        if (unit < 0 && ignored.Count > 0)
        {
            warn(
                new Fault(
                    grid.Header.Place,
                    $"{string.Join(", ", ignored.Take(8).Select(Fault.Quote))} is not read. If it holds units, head it 'unit', or name the unit column."
                )
            );
        }

        return grid.Rows.Select(row => new FiledAnswer(
            row.Place,
            Id(row),
            row[problem],
            row[part],
            row[answer],
            row[unit],
            Damage(row, answer, unit)
        )
        {
            StudentName = Name(row),
        });
    }

    private static IEnumerable<int> NameColumns(Grid grid)
    {
        string[] keys = [.. Field.WholeName.Keys, .. Field.FirstName.Keys, .. Field.LastName.Keys];
        return Enumerable.Range(0, grid.Header.Cells.Count).Where(column => keys.Contains(Grid.KeyOf(grid.Header[column])));
    }

    private static List<(int Index, string Problem, string Part, string Unit)> WideColumns(
        Grid grid,
        List<string> codes,
        TableOptions options,
        Action<Fault> warn
    )
    {
        // A column that is named for a part is read as if its heading began with the part's code.
        var headings = grid.Header.Cells.ToList();
        foreach (var (code, index) in codes.Where(options.Columns.ContainsKey).Select(code => (code, grid.Named(options.Columns[code]))))
        {
            headings[index] = $"{code}: {headings[index]}";
        }

        var (faults, columns) = (new FaultList(), new List<(int Index, string Problem, string Part, string Unit)>());
        foreach (var (index, heading) in headings.Select(cell => Heading().Match(cell)).Index().Where(cell => cell.Item.Success))
        {
            var (problem, part) = (
                int.Parse(heading.Groups["problem"].Value, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture),
                heading.Groups["part"].Value
            );
            var code = $"{problem}.{part}";
            if (!codes.Contains(code, StringComparer.OrdinalIgnoreCase))
            {
                faults.Add(
                    grid.Header.Place,
                    $"the column {Fault.Quote(grid.Header[index])} is not a part of this assignment.{Spelling.Hint(code, codes)}"
                );
            }
            else if (columns.Exists(other => (other.Problem, other.Part) == (problem, part)))
            {
                faults.Add(grid.Header.Place, $"two columns are headed {Fault.Quote(code)}.");
            }

            // "2.FA (N)" or "2.FA in N" says what bare numbers are in; "2.FA (reaction)" is only a description.
            var endings = HeadingUnit()
                .Matches(headings[index][(heading.Index + heading.Length)..])
                .Select(ending => ending.Groups[1].Value.Trim());
            columns.Add((index, problem, part, endings.FirstOrDefault(Expressions.AnswerReader.IsUnit, "")));
        }

        faults.ThrowIfAny();
        if (
            columns.Count > 0
            && codes.Except(columns.Select(c => $"{c.Problem}.{c.Part}"), StringComparer.OrdinalIgnoreCase).ToList()
                is { Count: > 0 } absent
        )
        {
            warn(
                new Fault(
                    grid.Header.Place,
                    $"no column holds {string.Join(", ", absent.Take(12))}{(absent.Count > 12 ? " and others" : "")}, so no one scores there."
                )
            );
        }

        return columns;
    }

    // A number with no sign, alone in brackets, with its unit inside them or after them.
    [GeneratedRegex(@"^\(\s*(?<number>[0-9.,]{1,30}(?:[eE][-+]?[0-9]{1,3})?)\s*(?:[\p{L}%°][^()]{0,20})?\)\s*(?:[\p{L}%°][^()]{0,20})?$")]
    private static partial Regex BracketedNumber();

    // The code starts the heading, or stands in brackets after a description.
    [GeneratedRegex(@"^(?<problem>[0-9]{1,4})\.(?<part>[\w-]+)|[(\[](?<problem>[0-9]{1,4})\.(?<part>\p{L}[\w-]*)[)\]]")]
    private static partial Regex Heading();

    [GeneratedRegex(@"(?=(?:[(\[,]| in |^ ?/| / |^ (?!in |/))([^()\[\],]{1,40})[)\]]?$)")]
    private static partial Regex HeadingUnit();
}
