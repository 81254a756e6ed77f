using Grader.Input;
using Grader.Problems;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Answers;

/// <summary>The table in an answers file: finds which columns hold what, and turns its rows into answers.</summary>
internal sealed class AnswerTable
{
    private const string ExampleHeader = "student_id,problem,part,answer,unit (or student_id,1.FA,1.FB and so on)";
    private const int MostUnreadListed = 8;

    private static readonly ColumnHeadings[] AnswerFields =
    [
        ColumnHeadings.Problem,
        ColumnHeadings.Part,
        ColumnHeadings.Answer,
        ColumnHeadings.Unit,
    ];
    private static readonly ColumnHeadings Identity = new(
        ColumnHeadings.Id.Name,
        [.. ColumnHeadings.Id.Keys, "student", .. ColumnHeadings.Login.Keys, .. ColumnHeadings.Email.Keys]
    );
    private static readonly string[] NameKeys =
    [
        .. ColumnHeadings.WholeName.Keys,
        .. ColumnHeadings.FirstName.Keys,
        .. ColumnHeadings.LastName.Keys,
    ];

    private readonly HeadedTable grid;
    private readonly List<int> idColumns;
    private readonly List<int> nameColumns;

    private AnswerTable(HeadedTable grid)
    {
        this.grid = grid;
        idColumns = FindIdColumns(grid);
        nameColumns = [.. grid.ColumnsHeaded(NameKeys).Except(idColumns)];
    }

    /// <summary>Reads the answers in a file. The header is read at once, and the rows only as the answers are enumerated.</summary>
    /// <exception cref="InputException">The file's columns cannot be made out.</exception>
    public static IEnumerable<FiledAnswer> Read(TableFile file, Classwork classwork, Action<Fault> warn)
    {
        var partCodes = PartCodes(classwork);
        file.Options.RequireKnownFields(file.Name, [ColumnHeadings.Id.Name, .. AnswerFields.Select(field => field.Name), .. partCodes]);
        var grid = file.FindGrid(Identity, AnswerFields, ExampleHeader);
        var table = new AnswerTable(grid);
        var hasRowPerAnswer =
            grid.HasColumn("problem", "part") || grid.IsNamed(ColumnHeadings.Problem) || grid.IsNamed(ColumnHeadings.Part);
        var partColumns = hasRowPerAnswer ? [] : PartColumn.FindAll(grid, partCodes, file.Options, warn);
        return partColumns.Count > 0 ? table.ReadRowPerStudent(partColumns) : table.ReadRowPerAnswer(warn);
    }

    /// <summary>A code such as 2.FA for each part that any student has.</summary>
    private static List<string> PartCodes(Classwork classwork)
    {
        var problems = classwork.Homework.SelectMany(NumberedTemplates).Distinct();
        var codes = new List<string>();
        foreach (var (number, template) in problems)
        {
            codes.AddRange(template.PartNames.Select(part => $"{number}.{part}"));
        }

        return [.. codes.Distinct()];
    }

    private static IEnumerable<(int Number, Template Template)> NumberedTemplates(Homework homework) =>
        homework.Variants.Select((variant, index) => (index + 1, variant.Template));

    // In a file from an online form, the "ID" column only numbers the responses, so any other column that identifies the student is
    // preferred.
    private static List<int> FindIdColumns(HeadedTable grid)
    {
        var isFromFormTool = grid.HasColumn("starttime", "completiontime");
        if (!isFromFormTool)
        {
            return grid.Columns(Identity);
        }

        var otherKeys = Identity.Keys.Where(key => key != "id");
        return grid.Columns(Identity with { Keys = [.. otherKeys, "id"] });
    }

    private IEnumerable<FiledAnswer> ReadRowPerStudent(List<PartColumn> columns) =>
        grid.Rows.SelectMany(row => columns.Select(column => AnswerIn(row, column)));

    private FiledAnswer AnswerIn(TableRow row, PartColumn column)
    {
        var damage = DamageIn(row, column.Index);
        return new FiledAnswer(row.Place, StudentIdIn(row), column.Problem, column.Part, row[column.Index], column.Unit, damage)
        {
            StudentName = StudentNameIn(row),
        };
    }

    private IEnumerable<FiledAnswer> ReadRowPerAnswer(Action<Fault> warn)
    {
        var problem = RequiredColumn(ColumnHeadings.Problem);
        var part = RequiredColumn(ColumnHeadings.Part);
        var answer = RequiredColumn(ColumnHeadings.Answer);
        var unit = grid.Column(ColumnHeadings.Unit);
        if (unit < 0)
        {
            WarnOfUnreadColumns([.. idColumns, problem, part, answer], warn);
        }

        return grid.Rows.Select(row =>
        {
            var damage = DamageIn(row, answer, unit);
            return new FiledAnswer(row.Place, StudentIdIn(row), row[problem], row[part], row[answer], row[unit], damage)
            {
                StudentName = StudentNameIn(row),
            };
        });
    }

    private int RequiredColumn(ColumnHeadings field)
    {
        var column = grid.Column(field);
        if (column < 0)
        {
            throw HeadedTable.MissingColumnError(grid.Header, field, field.Name, ExampleHeader);
        }

        return column;
    }

    private void WarnOfUnreadColumns(List<int> readColumns, Action<Fault> warn)
    {
        var unread = grid.Header.Cells.Where((heading, column) => heading.Length > 0 && !readColumns.Contains(column)).ToList();
        if (unread.Count > 0)
        {
            var headings = string.Join(", ", unread.Take(MostUnreadListed).Select(Fault.Quote));
            warn(new Fault(grid.Header.Place, $"{headings} is not read. If it holds units, head it 'unit', or name the unit column."));
        }
    }

    private string StudentIdIn(TableRow row) => FormulaEscaping.ReadId(row[idColumns[0]]);

    private string StudentNameIn(TableRow row) => string.Join(' ', nameColumns.Select(column => row[column])).Trim();

    /// <summary>Why the cells in these columns of a row cannot be trusted; null if they can.</summary>
    private string? DamageIn(TableRow row, params int[] columns)
    {
        if (grid.Overflows(row))
        {
            return "The row has more cells than the header. Put an answer that holds a comma in quotes.";
        }

        return row.FirstDamage(columns) is { } damage ? $"The {damage}" : null;
    }
}
