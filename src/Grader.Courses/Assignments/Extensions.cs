using Grader.Input;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

internal sealed record ExtensionView(string StudentId, string Name, DateTimeOffset DueAt);

/// <summary>Students' own due times, and the release of keys, which waits for them.</summary>
internal sealed class Extensions(CourseDb db, ChangeLog log, IClock clock)
{
    public async Task<Instant?> Of(AssignmentSeat seat, Member student) =>
        seat.OwnExtension is { } own && student.Id == seat.Member.Id
            ? own.Value
            : await db
                .Extensions.Where(e => e.AssignmentId == seat.Id && e.MemberId == student.Id)
                .Select(e => (Instant?)e.DueAt)
                .FirstOrDefaultAsync();

    /// <summary>By member.</summary>
    public Task<Dictionary<Guid, Instant?>> All(AssignmentSeat seat) =>
        db.Extensions.AsNoTracking().Where(e => e.AssignmentId == seat.Id).ToDictionaryAsync(e => e.MemberId, e => (Instant?)e.DueAt);

    public async Task<Instant?> ReleasesAt(AssignmentSeat seat) =>
        seat.Schedule.ReleasesAt(
            (
                await db
                    .Extensions.Where(e => e.AssignmentId == seat.Id && db.Members.Any(m => m.Id == e.MemberId && !m.Dropped))
                    .Select(e => (Instant?)e.DueAt)
                    .ToListAsync()
            ).Max()
        );

    public async Task<bool> KeysAreOut(AssignmentSeat seat) =>
        seat.Row.Stage == Stage.Published && clock.GetCurrentInstant() >= await ReleasesAt(seat);

    /// <summary>Staff always may, and students once the keys are out.</summary>
    public async Task<bool> MaySeeKeys(AssignmentSeat seat) => seat.IsStaff || await KeysAreOut(seat);

    /// <summary>What the caller is told of marks: everything, once they may see the keys.</summary>
    public async Task<Feedback> FeedbackFor(AssignmentSeat seat) =>
        seat.Assignment.Feedback is var feedback && (feedback == Feedback.Full || await MaySeeKeys(seat)) ? Feedback.Full : feedback;

    public async Task<List<ExtensionView>> List(AssignmentSeat seat)
    {
        seat.Require(Role.Assistant);
        var all = await All(seat);
        return
        [
            .. (await db.Students(seat.Course.Id).InOrder())
                .Where(student => all.ContainsKey(student.Id))
                .Select(student => new ExtensionView(
                    student.StudentId!,
                    student.Name,
                    seat.Course.Local(all[student.Id]!.Value)
                )),
        ];
    }

    /// <param name="due">In the course's zone; null takes the extension away.</param>
    public async Task Grant(AssignmentSeat seat, IReadOnlyCollection<string> studentIds, string? due)
    {
        seat.Require(Role.Instructor);
        seat.RequirePublished();
        var students = await db.Students(seat.Course.Id).ToDictionaryAsync(student => student.StudentId!);
        if (studentIds.Count == 0 || studentIds.Any(id => id is null || !students.ContainsKey(id)))
        {
            throw Refusal.Invalid(
                studentIds.Count == 0
                    ? "Choose at least one student."
                    : $"The course has no student {Fault.Quote(studentIds.Except(students.Keys).First() ?? "")}."
            );
        }

        var dueAt = due is null ? (Instant?)null : ReadDue(seat, due);
        var existing = await db.Extensions.Where(e => e.AssignmentId == seat.Id).ToDictionaryAsync(e => e.MemberId);
        foreach (var id in studentIds.Distinct().Select(studentId => students[studentId].Id))
        {
            if (dueAt is { } time)
            {
                (
                    existing.GetValueOrDefault(id)
                    ?? db.Add(
                        new Extension
                        {
                            AssignmentId = seat.Id,
                            MemberId = id,
                            DueAt = time,
                        }
                    ).Entity
                ).DueAt = time;
            }
            else if (existing.TryGetValue(id, out var extension))
            {
                db.Remove(extension);
            }
        }

        var names = string.Join(", ", studentIds.Distinct().Select(id => ChangeLog.Named(students[id])));
        log.Add(
            seat,
            due is null ? $"Withdrew the extension of {names}." : $"Extended the due time to {due.Replace('T', ' ')} for {names}."
        );
        await db.SaveOrRefuse();
    }

    private static Instant ReadDue(AssignmentSeat seat, string due) =>
        Assignment.ParseTime(due) is not { } time ? throw Refusal.Invalid(Assignment.WhyNotATime(due))
        : seat.Schedule.InstantOf(time) > seat.Schedule.DueAt(null) ? seat.Schedule.InstantOf(time)
        : throw Refusal.Invalid("An extension must be later than the assignment's due time, and the assignment must have one.");
}
