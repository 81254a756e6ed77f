using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Jobs;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Variants;
using Grader.Expressions;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tables;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Assignments;

/// <summary>What is to be printed. A job stores it as its input.</summary>
/// <param name="Keys">False for blank sheets. True for keys, and for solutions too, as they give the keys away.</param>
/// <param name="Section">Null for the whole class.</param>
/// <param name="Origin">The service's address, for the QR code.</param>
/// <param name="Solutions">True for worked solutions.</param>
internal sealed record PrintJobInput(bool Keys, string? Section, string Origin, bool Solutions = false);

/// <summary>Sheets and keys as files. One student's are made at once, and a class's by the worker.</summary>
internal sealed class Printing(CourseDb db, VariantStore variants, DeadlineExtensions extensions, JobQueue jobs, Typesetter typesetter)
{
    public async Task<byte[]> ForStudent(AssignmentSeat seat, CourseMember student, PrintJobInput request)
    {
        if (request.Keys && !await extensions.MaySeeKeys(seat))
        {
            throw Refusal.Forbidden("The keys have not been released.");
        }

        return await Print(seat, [student], request, new JobProgress(null, CancellationToken.None));
    }

    /// <summary>The file if it is ready, and in any case the job that makes it.</summary>
    public async Task<(Guid Job, byte[]? Pdf)> ForClass(AssignmentSeat seat, PrintJobInput request)
    {
        var students = await StudentsIn(seat, request.Section);
        if (students.Count == 0)
        {
            throw Refusal.Conflict("There are no students to print for.");
        }

        // The job's identity covers everything that is printed, so a late enrolment or an extension leads to a new job and a new PDF.
        var extendedDueTimes = await extensions.All(seat);
        var printed = students.Select(s => new[] { $"{s.Id}", s.StudentId, s.Name, $"{extendedDueTimes.GetValueOrDefault(s.Id)}" });
        var identity = $"{seat.Id} {seat.Row.Revision} {JsonSerializer.Serialize(printed)}";
        var job = await jobs.Ask(seat, JobKind.Print, request, identity);
        if (job.State != JobState.Done)
        {
            return (job.Id, null);
        }

        var pdf = await db.JobData.Where(data => data.JobId == job.Id).Select(data => data.Output).FirstOrDefaultAsync();
        return (job.Id, pdf);
    }

    /// <summary>The PDF that a finished job made, and its name.</summary>
    public async Task<(byte[] Pdf, string Name)> Output(Guid id)
    {
        var job = await jobs.View(id);
        if (job.Kind != JobKind.Print || job.State != JobState.Done)
        {
            throw Refusal.NotFound();
        }

        var data = await db.JobData.AsNoTracking().SingleAsync(d => d.JobId == id);
        var name = JsonSerializer.Deserialize<PrintJobInput>(data.Input) switch
        {
            { Solutions: true } => "solutions.pdf",
            { Keys: true } => "keys.pdf",
            _ => "sheets.pdf",
        };
        return (data.Output!, name);
    }

    /// <summary>The job that <see cref="ForClass"/> asks for.</summary>
    public async Task<byte[]> Run(AssignmentSeat seat, PrintJobInput request, JobProgress progress)
    {
        var students = await StudentsIn(seat, request.Section);
        return await Print(seat, students, request, progress);
    }

    public async Task<string> KeyCsv(AssignmentSeat seat, string? section)
    {
        var students = await StudentsIn(seat, section);
        var classwork = await variants.ForClass(seat, students);
        using var text = new StringWriter();
        KeyFile.Write(classwork, text);
        return text.ToString();
    }

    private static string TitleOf(Assignment assignment, PrintJobInput request)
    {
        if (!request.Keys)
        {
            return assignment.Title;
        }

        return request.Solutions ? $"Solutions: {assignment.Title}" : $"Keys: {assignment.Title}";
    }

    private static Booklet LayOut(Sheet sheet, CourseMember student, Homework homework, PrintJobInput request, DecimalMark decimalMark)
    {
        if (request.Solutions)
        {
            return sheet.LaySolutions(student.StudentId!, student.Name, homework.Variants);
        }

        var problems = homework.Variants.Select(variant => Presentation.Of(variant, decimalMark));
        var (blank, withKeys) = sheet.Lay(student.StudentId!, student.Name, [.. problems]);
        return request.Keys ? withKeys : blank;
    }

    private async Task<List<CourseMember>> StudentsIn(AssignmentSeat seat, string? section)
    {
        seat.Require(Role.Assistant);
        seat.RequirePublished();
        var students = await db.Students(seat.Course.Id).Where(student => !student.Dropped).InOrder();
        return students.FindAll(student => section is null || student.Section == section);
    }

    private async Task<byte[]> Print(AssignmentSeat seat, List<CourseMember> students, PrintJobInput request, JobProgress progress)
    {
        var extendedDueTimes = await extensions.All(seat);

        // A sheet shows its due time, so each different due time needs its own Sheet.
        var sheetsByDueTime = new Dictionary<Instant, Sheet>();
        using var writer = new PdfWriter(TitleOf(seat.Assignment, request));
        progress.Total = students.Count;
        await foreach (var (student, homework) in variants.Each(seat, students))
        {
            progress.Yield();
            var due = seat.Schedule.DueAt(extendedDueTimes.GetValueOrDefault(student.Id));
            if (!sheetsByDueTime.TryGetValue(due.GetValueOrDefault(), out var sheet))
            {
                sheet = NewSheet(seat, due, request.Origin);
                sheetsByDueTime[due.GetValueOrDefault()] = sheet;
            }

            var booklet = LayOut(sheet, student, homework, request, seat.Assignment.DecimalMark);
            writer.Add(booklet, bookmark: true, wholeLeaves: !request.Keys && students.Count > 1);
            if (typesetter.Missing(student.Name + student.StudentId) is { } missing)
            {
                progress.Notes.Add(
                    $"Student {student.StudentId} ({student.Name}) does not print whole, as no font has {missing}. The operator can add fonts."
                );
            }

            progress.Done++;
        }

        using var pdf = new MemoryStream();
        writer.Save(pdf);
        return pdf.ToArray();
    }

    private Sheet NewSheet(AssignmentSeat seat, Instant? due, string origin)
    {
        var assignment = seat.Assignment with { Due = due?.InZone(seat.Course.Zone).LocalDateTime };
        return new Sheet(assignment, typesetter, $"{origin}/assignments/{seat.Id}");
    }
}
