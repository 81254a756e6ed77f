using Grader.Problems;
using Grader.Tables;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

/// <summary>An assignment's grades as files: our own, and an LMS's export with them filled in.</summary>
internal sealed class GradeFiles(CourseDb db, Scores scores)
{
    public async Task<string> Csv(AssignmentSeat seat)
    {
        using var text = new StringWriter();
        (await Sheet(seat)).WriteCsv(text);
        return text.ToString();
    }

    public async Task<byte[]> Xlsx(AssignmentSeat seat) => (await Sheet(seat)).Xlsx();

    /// <summary>Nothing is stored: the export holds grades from the rest of the course.</summary>
    public async Task<FilledExport> Fill(AssignmentSeat seat, byte[] export, string name, TableOptions options)
    {
        seat.Require(Role.Assistant);
        seat.RequirePublished();
        return LmsExport.Fill(export, name, options, await Sheet(seat));
    }

    private async Task<GradeSheet> Sheet(AssignmentSeat seat)
    {
        var rows = await scores.Class(seat);
        var addresses = await db.Students(seat.Course.Id).ToDictionaryAsync(member => member.StudentId!, member => member.Account.Email);
        return new GradeSheet(
            seat.Assignment,
            rows.ConvertAll(row => new Grade(
                new Student(row.StudentId, row.Name, addresses.GetValueOrDefault(row.StudentId) ?? ""),
                row.Points.ConvertAll(points => points ?? 0),
                row.Total,
                row.Excused
            ))
        );
    }
}
