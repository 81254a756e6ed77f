using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Accounts;

/// <summary>
/// Turns an id in a request into a course, an assignment or a student, if the caller may see it. Pages and the API both use only this.
/// </summary>
internal sealed class Access(CourseDb db, Caller caller, AssignmentTexts texts, IClock clock)
{
    private IQueryable<CourseMember> CallersPlaces =>
        db.PlacesOf(caller.AccountId).Include(member => member.Account).Where(member => !member.Dropped);

    public async Task<List<Seat>> Courses() =>
        await CallersPlaces
            .Join(db.Courses, member => member.CourseId, course => course.Id, (member, course) => new { member, course })
            .OrderByDescending(seat => seat.course.Id)
            .Select(seat => new Seat(seat.course, seat.member))
            .ToListAsync();

    public async Task<Seat> Course(Guid id)
    {
        var seat = await CallersPlaces
            .Where(member => member.CourseId == id)
            .Join(db.Courses, member => member.CourseId, course => course.Id, (member, course) => new Seat(course, member))
            .FirstOrDefaultAsync();
        return seat ?? throw Refusal.NotFound();
    }

    public async Task<AssignmentSeat> Assignment(Guid id)
    {
        var access = await db.Compiled.AssignmentAccess(db, id, caller.AccountId) ?? await AccessByEarlierSignIn(id);
        if (access is null)
        {
            throw Refusal.NotFound();
        }

        access.Member.Account = access.Account;
        var seat = access.Member.Role == Role.Student ? await StudentSeat(id, access) : await StaffSeat(id, access);
        if (seat is null || !MaySee(seat))
        {
            throw Refusal.NotFound();
        }

        return seat with
        {
            OwnExtension = new(access.Extension),
        };
    }

    /// <summary>In order of their due times.</summary>
    public async Task<List<AssignmentSeat>> Assignments(Seat seat)
    {
        var rows = await db.Assignments.Where(row => row.CourseId == seat.Course.Id).OrderBy(row => row.Id).ToListAsync();
        var visible = rows.Select(row => SeatAt(seat.Course, seat.Member, row)).Where(MaySee);
        return [.. visible.OrderBy(one => one.Assignment.Due ?? LocalDateTime.MaxIsoValue)];
    }

    /// <summary>The student whose work is asked for: the caller, or for staff the one with this id.</summary>
    public async Task<CourseMember> Student(Seat seat, string? studentId)
    {
        if (!seat.IsStaff)
        {
            if (studentId is not null && studentId != seat.Member.StudentId)
            {
                throw Refusal.Forbidden("You can see only your own work.");
            }

            return seat.Member;
        }

        if (studentId is null)
        {
            throw Refusal.Forbidden("Staff have no work of their own. Name a student, as in ?student=ID.");
        }

        // PostgreSQL refuses a zero byte in any text.
        studentId = studentId.Replace('\0', ' ');
        var student = await db.Students(seat.Course.Id).FirstOrDefaultAsync(member => member.StudentId == studentId);
        return student ?? throw Refusal.NotFound();
    }

    // Few callers use an earlier sign-in, so the AssignmentAccess query, which runs for every submission, does not look for one.
    private async Task<AssignmentAccessRow?> AccessByEarlierSignIn(Guid assignmentId)
    {
        var place = await CallersPlaces.FirstOrDefaultAsync(member =>
            db.Assignments.Any(a => a.Id == assignmentId && a.CourseId == member.CourseId)
        );
        return place is null ? null : await db.Compiled.AssignmentAccess(db, assignmentId, place.AccountId);
    }

    // Students change nothing in an assignment, so they share one copy of its row, whose templates are long.
    private async ValueTask<AssignmentSeat?> StudentSeat(Guid assignmentId, AssignmentAccessRow access)
    {
        var row = await texts.Shared(db, assignmentId, access.Revision, access.Stage);
        return row is null ? null : SeatAt(access.Course, access.Member, row);
    }

    // Staff get rows of their own, which the context tracks, so that they can be changed.
    private async ValueTask<AssignmentSeat?> StaffSeat(Guid assignmentId, AssignmentAccessRow access)
    {
        var seat = await Course(access.Course.Id);
        var row = await db.Assignments.FirstOrDefaultAsync(row => row.Id == assignmentId);
        return row is null ? null : SeatAt(seat.Course, seat.Member, row);
    }

    private AssignmentSeat SeatAt(Course course, CourseMember member, AssignmentRow row) => new(course, member, row, texts.Read(row));

    private bool MaySee(AssignmentSeat seat)
    {
        if (seat.IsStaff)
        {
            return true;
        }

        return seat.Row.Stage == Stage.Published && seat.Schedule.HasOpened(clock.GetCurrentInstant());
    }
}
