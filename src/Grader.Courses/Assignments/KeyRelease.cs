using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using NodaTime;

namespace Grader.Courses.Assignments;

/// <summary>Why the keys are not out, although no one in the class can answer any more.</summary>
/// <param name="Until">When they go out by themselves.</param>
/// <param name="DroppedStudents">Those who have left the class with an extension still running. Empty if an extension was withdrawn.</param>
internal sealed record KeyHold(DateTimeOffset Until, List<string> DroppedStudents);

/// <summary>Lets an instructor release keys that are held only as a precaution.</summary>
internal sealed class KeyRelease(CourseDb db, DeadlineExtensions extensions, ChangeLog log, IClock clock)
{
    /// <summary>
    /// Says why the keys are held as a precaution. Null if they are out, or if they would not be out even without the precaution.
    /// </summary>
    public async Task<KeyHold?> Hold(AssignmentSeat seat)
    {
        seat.Require(Role.Assistant);
        var now = clock.GetCurrentInstant();
        var releasesAt = await extensions.ReleasesAt(seat);
        if (seat.Row.Stage != Stage.Published || releasesAt is null || now >= releasesAt)
        {
            return null;
        }

        var granted = await extensions.WithHolders(seat);
        var lastInClass = granted.Where(grant => grant.IsInClass).Max(grant => (Instant?)grant.Extension.DueAt);
        if (now < seat.Schedule.ReleasesAt(lastInClass))
        {
            return null;
        }

        var dropped = granted
            .Where(grant => !grant.Extension.IsReleased && now < seat.Schedule.ReleasesAt(grant.Extension.DueAt))
            .Select(grant => ChangeLog.Named(grant.Holder));
        return new KeyHold(seat.Course.Local(releasesAt.Value), [.. dropped.Order(StringComparer.Ordinal)]);
    }

    /// <summary>
    /// Releases held keys now. A dropped student keeps their extension, so the keys are hidden again if that student returns before the
    /// extension ends.
    /// </summary>
    public async Task Release(AssignmentSeat seat)
    {
        seat.Require(Role.Instructor);
        seat.RequirePublished();
        if (await extensions.KeysAreOut(seat))
        {
            return;
        }

        var hold = await Hold(seat);
        if (hold is null)
        {
            throw Refusal.Conflict(
                "The keys cannot be released yet: a student can still answer, or the assignment's rules hold them back."
            );
        }

        var granted = await extensions.WithHolders(seat);
        foreach (var grant in granted.Where(grant => !grant.IsInClass))
        {
            grant.Extension.IsReleased = true;
        }

        seat.Row.KeysHeldUntil = null;
        seat.Row.KeysWereOut = true;
        seat.Row.Revision++;
        log.RecordAndNoteScores(seat, $"Released the keys, which were held until {Wording.Time(hold.Until)}.");
        await db.SaveOrRefuse();
    }
}
