using System.Globalization;
using Grader.Problems;

namespace Grader.Tables;

/// <param name="Points">For each problem.</param>
/// <param name="Total">What counts, unless the student is excused.</param>
internal sealed record Grade(Student Student, IReadOnlyList<double> Points, double Total, bool Excused)
{
    /// <summary>Whether an extension still lets the student answer, so that the total is not final.</summary>
    public bool HasTimeLeft { get; init; }
}

/// <summary>A class's grades on their way out, from the command line and the service alike.</summary>
internal sealed record GradeSheet(Assignment Assignment, IReadOnlyList<Grade> Grades)
{
    public double Possible => Assignment.Problems.Sum(problem => problem.Points);

    public void WriteCsv(TextWriter output) =>
        Spreadsheet.Write(
            output,
            Rows().Select(row => row.Select(cell => cell.Number?.ToString(CultureInfo.InvariantCulture) ?? Spreadsheet.Protect(cell.Text)))
        );

    public byte[] Xlsx() => XlsxWriter.Write("Gradebook", [.. Rows()]);

    private static Entry Text(string text) => new(text, null);

    private static Entry Number(double points) => new("", Math.Round(points, 4));

    private IEnumerable<Entry[]> Rows()
    {
        string[] header =
        [
            "student_id",
            "name",
            .. Assignment.Problems.Select(problem => $"problem_{problem.Number}"),
            "total",
            "possible",
        ];
        yield return [.. header.Select(Text)];
        foreach (var grade in Grades)
        {
            yield return
            [
                Text(grade.Student.Id),
                Text(grade.Student.Name),
                .. grade.Points.Select(Number),
                grade.Excused ? Text("excused") : Number(grade.Total),
                Number(Possible),
            ];
        }
    }
}
