using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Problems;
using Grader.Tables.Grades;
using Grader.Tables.Lms;
using Grader.Tables.Spreadsheets;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Submissions;

/// <summary>An assignment's grades as files: our own, and an LMS's export with them filled in.</summary>
internal sealed class GradeFiles(CourseDb db, Scores scores, DeadlineExtensions extensions, IClock clock)
{
    public async Task<string> Csv(AssignmentSeat seat)
    {
        using var text = new StringWriter();
        var sheet = await Sheet(seat);
        sheet.WriteCsv(text);
        return text.ToString();
    }

    public async Task<byte[]> Xlsx(AssignmentSeat seat)
    {
        var sheet = await Sheet(seat);
        return sheet.Xlsx();
    }

    /// <summary>Fills the grades into an LMS's export. The file is not stored, as it holds grades from the rest of the course.</summary>
    public async Task<FilledExport> Fill(AssignmentSeat seat, byte[] export, string name, TableOptions options)
    {
        seat.Require(Role.Assistant);
        seat.RequirePublished();
        var filled = LmsExport.Fill(export, name, options, await Sheet(seat));
        var closesAt = seat.Schedule.ClosesAt(extension: null);
        if (closesAt is not null && seat.Schedule.TimingAt(clock.GetCurrentInstant(), extension: null) != Timing.Closed)
        {
            filled.Warnings.Add(
                $"Students can answer until {Wording.Time(seat.Course.Local(closesAt.Value))}, so these grades are not final. "
                    + "Whoever has not started gets 0."
            );
        }

        return filled;
    }

    private async Task<GradeSheet> Sheet(AssignmentSeat seat)
    {
        var rows = await scores.Class(seat);
        var students = await db.Students(seat.Course.Id).ToDictionaryAsync(member => member.StudentId!);
        var running = await extensions.Running(seat);
        Grade GradeOf(GradeRow row)
        {
            var member = students.GetValueOrDefault(row.StudentId);
            var student = new Student(row.StudentId, row.Name, member?.Account.Email ?? "");
            return new Grade(student, row.Points.ConvertAll(points => points ?? 0), row.Total, row.Excused)
            {
                HasTimeLeft = member is not null && running.Contains(member.Id),
            };
        }

        return new GradeSheet(seat.Assignment, rows.ConvertAll(GradeOf));
    }
}
