using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Answers;

/// <summary>A column such as "2.FA (kN)", which holds every student's answer to one part.</summary>
/// <param name="Unit">The unit that the heading gives for answers that have none; empty if it gives no unit.</param>
internal sealed partial record PartColumn(int Index, string Problem, string Part, string Unit)
{
    private const int MostAbsentListed = 12;

    private string Code => $"{Problem}.{Part}";

    /// <summary>
    /// The columns whose headings have a part's code, and those that <see cref="TableOptions.Columns"/> assigns to a part.
    /// </summary>
    /// <param name="partCodes">The assignment's parts, such as 2.FA.</param>
    /// <exception cref="InputException">A column is for a part that the assignment lacks, or two are for the same part.</exception>
    public static List<PartColumn> FindAll(HeadedTable grid, List<string> partCodes, TableOptions options, Action<Fault> warn)
    {
        var faults = new FaultList();
        var columns = new List<PartColumn>();
        foreach (var (index, heading) in HeadingsWithCodes(grid, partCodes, options).Index())
        {
            if (FromHeading(index, heading) is not { } column)
            {
                continue;
            }

            if (!partCodes.Contains(column.Code, StringComparer.OrdinalIgnoreCase))
            {
                var hint = Spelling.Hint(column.Code, partCodes);
                faults.Add(grid.Header.Place, $"the column {Fault.Quote(grid.Header[index])} is not a part of this assignment.{hint}");
            }
            else if (columns.Exists(other => other.Problem == column.Problem && other.Part == column.Part))
            {
                faults.Add(grid.Header.Place, $"two columns are headed {Fault.Quote(column.Code)}.");
            }

            columns.Add(column);
        }

        faults.ThrowIfAny();
        if (columns.Count > 0)
        {
            WarnOfAbsentParts(columns, partCodes, grid.Header.Place, warn);
        }

        return columns;
    }

    // A column that the options assign to a part is read as if its heading began with the part's code.
    private static List<string> HeadingsWithCodes(HeadedTable grid, List<string> partCodes, TableOptions options)
    {
        var headings = grid.Header.Cells.ToList();
        foreach (var code in partCodes.Where(options.Columns.ContainsKey))
        {
            var index = grid.NamedColumn(options.Columns[code]);
            headings[index] = $"{code}: {headings[index]}";
        }

        return headings;
    }

    private static PartColumn? FromHeading(int index, string heading)
    {
        var code = CodeInHeading().Match(heading);
        if (!code.Success)
        {
            return null;
        }

        var problem = int.Parse(code.Groups["problem"].Value, CultureInfo.InvariantCulture);
        var afterCode = heading[(code.Index + code.Length)..];
        return new PartColumn(index, problem.ToString(CultureInfo.InvariantCulture), code.Groups["part"].Value, UnitIn(afterCode));
    }

    // "2.FA (N)" and "2.FA in N" give the unit for bare numbers; "2.FA (reaction)" is only a description.
    private static string UnitIn(string afterCode)
    {
        var endings = PossibleUnit().Matches(afterCode).Select(ending => ending.Groups[1].Value.Trim());
        return endings.FirstOrDefault(Expressions.AnswerReader.IsUnit, "");
    }

    private static void WarnOfAbsentParts(List<PartColumn> columns, List<string> partCodes, Place header, Action<Fault> warn)
    {
        var absent = partCodes.Except(columns.Select(column => column.Code), StringComparer.OrdinalIgnoreCase).ToList();
        if (absent.Count > 0)
        {
            var listed = string.Join(", ", absent.Take(MostAbsentListed));
            var rest = absent.Count > MostAbsentListed ? " and others" : "";
            warn(new Fault(header, $"no column holds {listed}{rest}, so no one scores there."));
        }
    }

    // The code starts the heading, or stands in brackets after a description.
    [GeneratedRegex(@"^(?<problem>[0-9]{1,4})\.(?<part>[\w-]+)|[(\[](?<problem>[0-9]{1,4})\.(?<part>\p{L}[\w-]*)[)\]]")]
    private static partial Regex CodeInHeading();

    [GeneratedRegex(@"(?=(?:[(\[,]| in |^ ?/| / |^ (?!in |/))([^()\[\],]{1,40})[)\]]?$)")]
    private static partial Regex PossibleUnit();
}
