using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Auditing;

/// <summary>A line of a course's log, as it is shown.</summary>
internal sealed record ChangeView(DateTimeOffset At, string By, Guid? AssignmentId, string What, string Reason);

/// <summary>Who changed what, when and why. A line is saved with the change that it tells of, or not at all.</summary>
internal sealed class ChangeLog(CourseDb db, IClock clock)
{
    private const int LongestReason = 1000;

    public static string Reason(string? text) => Refusal.RequireOneLine(text, "a reason", LongestReason);

    public static string Named(CourseMember member) =>
        member.StudentId is null ? member.Name : $"{member.Name} ({member.StudentId})".TrimStart();

    /// <summary>Logs a change that may alter scores, and notes that the scores in the LMS may need updating.</summary>
    public void RecordAndNoteScores(Seat seat, string what, string reason = "", string? replaced = null)
    {
        db.NoteScores(seat, student: null);
        Record(seat, what, reason, replaced);
    }

    /// <summary>Logs a change that alters no score.</summary>
    /// <param name="what">A sentence, and on further lines any details.</param>
    public void Record(Seat seat, string what, string reason = "", string? replaced = null)
    {
        db.Add(
            new ChangeLogEntry
            {
                CourseId = seat.Course.Id,
                AssignmentId = (seat as AssignmentSeat)?.Id,
                MemberId = seat.Member.Id,
                At = clock.GetCurrentInstant(),
                What = what,
                Reason = reason,
                Replaced = replaced,
            }
        );
    }

    /// <summary>Lists the course's changes, newest first. Given an <see cref="AssignmentSeat"/>, it lists only that assignment's.</summary>
    public async Task<List<ChangeView>> List(Seat seat)
    {
        seat.Require(Role.Assistant);
        var assignment = (seat as AssignmentSeat)?.Id;
        var query =
            from change in db.Changes
            where change.CourseId == seat.Course.Id && (assignment == null || change.AssignmentId == assignment)
            join member in db.Members on change.MemberId equals member.Id
            orderby change.Id descending
            select new
            {
                change.At,
                member.Name,
                change.AssignmentId,
                change.What,
                change.Reason,
            };
        var lines = await query.ToListAsync();
        return lines.ConvertAll(line => new ChangeView(seat.Course.Local(line.At), line.Name, line.AssignmentId, line.What, line.Reason));
    }
}
