using System.Globalization;
using Grader.Problems;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Grades;

/// <summary>A class's grades as a table to be written out, by the command line and the service alike.</summary>
internal sealed record GradeSheet(Assignment Assignment, IReadOnlyList<Grade> Grades)
{
    private const int Decimals = 4;

    public double Possible => Assignment.Points;

    public void WriteCsv(TextWriter output) => FormulaEscaping.Write(output, Rows().Select(row => row.Select(CsvText)));

    public byte[] Xlsx() => XlsxWriter.Write("Gradebook", [.. Rows()]);

    private static string CsvText(XlsxCell cell) =>
        cell.Number?.ToString(CultureInfo.InvariantCulture) ?? FormulaEscaping.Protect(cell.Text);

    private static XlsxCell TextCell(string text) => new(text, Number: null);

    private static XlsxCell NumberCell(double points) => new(Text: "", Math.Round(points, Decimals));

    private IEnumerable<XlsxCell[]> Rows()
    {
        var problemHeadings = Assignment.Problems.Select(problem => $"problem_{problem.Number}");
        string[] header = ["student_id", "name", .. problemHeadings, "total", "possible"];
        yield return [.. header.Select(TextCell)];
        foreach (var grade in Grades)
        {
            yield return
            [
                TextCell(grade.Student.Id),
                TextCell(grade.Student.Name),
                .. grade.Points.Select(NumberCell),
                grade.Excused ? TextCell("excused") : NumberCell(grade.Total),
                NumberCell(Possible),
            ];
        }
    }
}
