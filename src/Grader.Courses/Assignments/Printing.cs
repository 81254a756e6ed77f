using System.Text.Json;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tables;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <param name="Section">Null for the whole class.</param>
/// <param name="Origin">The service's address, for the QR code.</param>
/// <param name="Solutions">With <paramref name="Keys"/>, whether they are to be worked out in full.</param>
internal sealed record PrintOrder(bool Keys, string? Section, string Origin, bool Solutions = false);

/// <summary>Sheets and keys as files. One student's are made at once, and a class's by the worker.</summary>
internal sealed class Printing(CourseDb db, VariantStore variants, Extensions extensions, JobQueue jobs, Typesetter typesetter)
{
    public async Task<byte[]> ForStudent(AssignmentSeat seat, Member student, PrintOrder order) =>
        order.Keys && !await extensions.MaySeeKeys(seat)
            ? throw Refusal.Forbidden("The keys have not been released.")
            : await Print(seat, [student], order, new JobProgress(null, CancellationToken.None));

    /// <summary>The file if it is ready, and in any case the job that makes it.</summary>
    public async Task<(Guid Job, byte[]? Pdf)> ForClass(AssignmentSeat seat, PrintOrder order)
    {
        // All that goes onto the pages is in the fingerprint, so a late enrolment or an extension makes a new file.
        var (students, dues) = (await Class(seat, order.Section), await extensions.All(seat));
        var content = JsonSerializer.Serialize(
            students.Select(s => new[] { $"{s.Id}", s.StudentId, s.Name, $"{dues.GetValueOrDefault(s.Id)}" })
        );
        var job =
            students.Count > 0
                ? await jobs.Ask(seat, JobKind.Print, order, $"{seat.Id} {seat.Row.Revision} {content}")
                : throw Refusal.Conflict("There are no students to print for.");
        return (
            job.Id,
            job.State == JobState.Done
                ? await db.JobData.Where(data => data.JobId == job.Id).Select(data => data.Output).FirstOrDefaultAsync()
                : null
        );
    }

    /// <summary>The PDF that a finished job made, and its name.</summary>
    public async Task<(byte[] Pdf, string Name)> Output(Guid id)
    {
        var data = await jobs.View(id) is { Kind: JobKind.Print, State: JobState.Done }
            ? await db.JobData.AsNoTracking().SingleAsync(d => d.JobId == id)
            : throw Refusal.NotFound();
        return (
            data.Output!,
            JsonSerializer.Deserialize<PrintOrder>(data.Input) switch
            {
                { Solutions: true } => "solutions.pdf",
                { Keys: true } => "keys.pdf",
                _ => "sheets.pdf",
            }
        );
    }

    public async Task<byte[]> Run(AssignmentSeat seat, PrintOrder order, JobProgress progress) =>
        await Print(seat, await Class(seat, order.Section), order, progress);

    public async Task<string> KeyCsv(AssignmentSeat seat, string? section)
    {
        using var text = new StringWriter();
        KeyFile.Write(await variants.ForClass(seat, await Class(seat, section)), text);
        return text.ToString();
    }

    private async Task<List<Member>> Class(AssignmentSeat seat, string? section)
    {
        seat.Require(Role.Assistant);
        seat.RequirePublished();
        return (await db.Students(seat.Course.Id).Where(student => !student.Dropped).InOrder()).FindAll(student =>
            section is null || student.Section == section
        );
    }

    private async Task<byte[]> Print(AssignmentSeat seat, List<Member> students, PrintOrder order, JobProgress progress)
    {
        var (assignment, dues, sheets) = (seat.Assignment, await extensions.All(seat), new Dictionary<Instant, Sheet>());
        using var writer = new PdfWriter(order.Keys ? $"{(order.Solutions ? "Solutions" : "Keys")}: {assignment.Title}" : assignment.Title);
        progress.Total = students.Count;
        await foreach (var (student, homework) in variants.Each(seat, students))
        {
            progress.Yield();
            var due = seat.Schedule.DueAt(dues.GetValueOrDefault(student.Id));
            var sheet = sheets[due ?? default] = sheets.GetValueOrDefault(due ?? default)
                ?? new Sheet(
                    assignment with
                    {
                        Due = due?.InZone(seat.Course.Zone).LocalDateTime,
                    },
                    typesetter,
                    $"{order.Origin}/assignments/{seat.Id}"
                );
            (Booklet Sheet, Booklet Key) Laid() =>
                sheet.Lay(
                    student.StudentId!,
                    student.Name,
                    [.. homework.Variants.Select(variant => Presentation.Of(variant, assignment.DecimalMark))]
                );
            var booklet =
                order.Solutions ? sheet.LaySolutions(student.StudentId!, student.Name, homework.Variants)
                : order.Keys ? Laid().Key
                : Laid().Sheet;
            writer.Add(booklet, bookmark: true, wholeLeaves: !order.Keys && students.Count > 1);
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
}
