using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Input;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Assignments;

/// <summary>What a change to some extensions would do that an instructor may not expect.</summary>
/// <param name="EndsHoldOnKeys">Whether the change would release the keys, because only these extensions hold them back.</param>
internal sealed record ExtensionEffects(bool EndsHoldOnKeys)
{
    /// <summary>The students who can answer now, but could not after the change.</summary>
    public List<string> Stopped { get; } = [];

    /// <summary>The students who could still answer after the change, but whose due time would become earlier.</summary>
    public List<string> Shortened { get; } = [];

    /// <summary>The students whose work would earn less, as it would be late.</summary>
    public List<string> MadeLate { get; } = [];

    /// <summary>The students who could answer again after the change, although the keys have been released before.</summary>
    public List<string> Reopened { get; } = [];

    public bool Any => EndsHoldOnKeys || Stopped.Count + Shortened.Count + MadeLate.Count + Reopened.Count > 0;
}

/// <summary>Grants, changes and withdraws extensions.</summary>
internal sealed class ExtensionEditor(CourseDb db, DeadlineExtensions extensions, ChangeLog log, IClock clock)
{
    /// <summary>What <see cref="Grant"/> would do. It changes nothing.</summary>
    public async Task<ExtensionEffects> Effects(AssignmentSeat seat, IReadOnlyCollection<string> studentIds, string? due)
    {
        var students = await ChosenStudents(seat, studentIds);
        var dueAt = ReadDue(seat, due);
        var dues = await extensions.All(seat);
        var now = clock.GetCurrentInstant();
        var schedule = seat.Schedule;
        var keysHaveBeenOut = await extensions.KeysHaveBeenOut(seat);
        var effects = new ExtensionEffects(await EndsHoldOnKeys(seat, students, dueAt));
        foreach (var student in students)
        {
            var before = dues.GetValueOrDefault(student.Id);
            var canAnswerNow = !student.Dropped && schedule.TimingAt(now, before) != Timing.Closed;
            var canAnswerAfter = !student.Dropped && schedule.TimingAt(now, dueAt) != Timing.Closed;
            if (canAnswerNow && !canAnswerAfter)
            {
                effects.Stopped.Add(ChangeLog.Named(student));
            }
            else if (canAnswerNow && dueAt < before)
            {
                effects.Shortened.Add($"{ChangeLog.Named(student)} has until {Wording.Time(seat.Course.Local(before.Value))}");
            }
            else if (!canAnswerNow && canAnswerAfter && keysHaveBeenOut)
            {
                effects.Reopened.Add(ChangeLog.Named(student));
            }

            if (before is null)
            {
                continue;
            }

            var work = await db.Submissions.AsNoTracking().Where(s => s.AssignmentId == seat.Id && s.MemberId == student.Id).ToListAsync();
            if (work.Exists(submission => schedule.Credit(submission, dueAt) < schedule.Credit(submission, before)))
            {
                effects.MadeLate.Add(ChangeLog.Named(student));
            }
        }

        return effects;
    }

    /// <param name="due">The new due time, in the course's time zone. Null withdraws the extensions.</param>
    /// <param name="mayReleaseKeys">
    /// Whether this change may release the keys. If false, keys that only these extensions held back stay held until the time at
    /// which they would have been released without the change.
    /// </param>
    public async Task Grant(AssignmentSeat seat, IReadOnlyCollection<string> studentIds, string? due, bool mayReleaseKeys)
    {
        var students = await ChosenStudents(seat, studentIds);
        var dueAt = ReadDue(seat, due);
        var endsHold = await EndsHoldOnKeys(seat, students, dueAt);
        var existing = await db.Extensions.Where(e => e.AssignmentId == seat.Id).ToDictionaryAsync(e => e.MemberId);
        var lines = new List<string>();
        foreach (var student in students)
        {
            var extension = existing.GetValueOrDefault(student.Id);
            if (extension?.DueAt != dueAt)
            {
                lines.Add(Describe(seat, student, extension?.DueAt, dueAt));
                Set(seat, student, extension, dueAt);
            }
        }

        if (lines.Count == 0)
        {
            return;
        }

        await extensions.RememberRelease(seat);
        if (seat.Row.KeysWereOut && dueAt is not null)
        {
            lines.Add("The keys had already been released.");
        }

        if (endsHold && mayReleaseKeys)
        {
            lines.Add("This released the keys.");
        }
        else if (endsHold)
        {
            seat.Row.KeysHeldUntil = await extensions.ReleasesAt(seat);
            lines.Add($"The keys stay held until {Wording.Time(seat.Course.Local(seat.Row.KeysHeldUntil!.Value))}.");
            seat.Row.Revision++;
        }

        log.RecordAndNoteScores(seat, string.Join('\n', lines));
        await db.SaveOrRefuse();
    }

    private static Instant? ReadDue(AssignmentSeat seat, string? due)
    {
        if (due is null)
        {
            return null;
        }

        var time = Assignment.ParseTime(due) ?? throw Refusal.Invalid(Assignment.WhyNotATime(due));
        var dueAt = seat.Schedule.InstantOf(time);
        var classDueAt = seat.Schedule.DueAt(extension: null);
        if (classDueAt is null || dueAt <= classDueAt)
        {
            throw Refusal.Invalid("An extension must be later than the assignment's due time, and the assignment must have one.");
        }

        return dueAt;
    }

    private static string Describe(AssignmentSeat seat, CourseMember student, Instant? before, Instant? after)
    {
        string Time(Instant? time) => Wording.Time(seat.Course.Local(time!.Value));
        var name = ChangeLog.Named(student);
        if (after is null)
        {
            return $"Withdrew the extension of {name}, which ran to {Time(before)}.";
        }

        return before is null
            ? $"Extended the due time for {name} from {Time(seat.Schedule.DueAt(extension: null))} to {Time(after)}."
            : $"Changed the extension of {name} from {Time(before)} to {Time(after)}.";
    }

    private void Set(AssignmentSeat seat, CourseMember student, Extension? extension, Instant? dueAt)
    {
        if (dueAt is null)
        {
            db.Remove(extension!);
        }
        else if (extension is null)
        {
            db.Add(
                new Extension
                {
                    AssignmentId = seat.Id,
                    MemberId = student.Id,
                    DueAt = dueAt.Value,
                }
            );
        }
        else
        {
            extension.DueAt = dueAt.Value;
            extension.IsReleased = false;
        }
    }

    private async Task<bool> EndsHoldOnKeys(AssignmentSeat seat, List<CourseMember> students, Instant? dueAt)
    {
        var now = clock.GetCurrentInstant();
        var dues = await extensions.HoldingKeys(seat);
        var keysAreOut = now >= seat.ReleasesAt(dues.Values.Max());
        foreach (var student in students)
        {
            dues[student.Id] = dueAt;
        }

        return !keysAreOut && now >= seat.ReleasesAt(dues.Values.Max());
    }

    private async Task<List<CourseMember>> ChosenStudents(AssignmentSeat seat, IReadOnlyCollection<string> studentIds)
    {
        seat.Require(Role.Instructor);
        seat.RequirePublished();
        if (studentIds.Count == 0)
        {
            throw Refusal.Invalid("Choose at least one student.");
        }

        var students = await db.Students(seat.Course.Id).ToDictionaryAsync(student => student.StudentId!);
        CourseMember Find(string? id) =>
            students.GetValueOrDefault(id ?? "") ?? throw Refusal.Invalid($"The course has no student {Fault.Quote(id ?? "")}.");
        return [.. studentIds.Distinct().Select(Find)];
    }
}
