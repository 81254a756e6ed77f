using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <summary>The one way from an id in a request to a course, an assignment or a student. Pages and the API both come through here.</summary>
internal sealed class Access(CourseDb db, Caller caller, AssignmentTexts texts, IClock clock)
{
    private IQueryable<Member> Mine => db.PlacesOf(caller.AccountId).Include(member => member.Account).Where(member => !member.Dropped);

    public async Task<List<Seat>> Courses() =>
        await Mine.Join(db.Courses, member => member.CourseId, course => course.Id, (member, course) => new { member, course })
            .OrderByDescending(seat => seat.course.Id)
            .Select(seat => new Seat(seat.course, seat.member))
            .ToListAsync();

    public async Task<Seat> Course(Guid id) =>
        await Mine.Where(member => member.CourseId == id)
            .Join(db.Courses, member => member.CourseId, course => course.Id, (member, course) => new Seat(course, member))
            .FirstOrDefaultAsync()
        ?? throw Refusal.NotFound();

    public async Task<AssignmentSeat> Assignment(Guid id)
    {
        var (revision, stage, course, member, account, extension) = await db.Hot.Seating(db, id, caller.AccountId)
            ?? await SeatingByEarlierSignIn(id)
            ?? throw Refusal.NotFound();
        member.Account = account;

        // Students change none of this, so they share one copy of the row, whose templates are long. Staff get their own, to change.
        var (seat, row) =
            member.Role == Role.Student
                ? (new Seat(course, member), await texts.Shared(db, id, revision, stage))
                : (await Course(course.Id), await db.Assignments.FirstOrDefaultAsync(row => row.Id == id));
        return row is not null && Visible(seat, row) is { } visible
            ? visible with
            {
                OwnExtension = new(extension),
            }
            : throw Refusal.NotFound();
    }

    /// <summary>In order of their due times.</summary>
    public async Task<List<AssignmentSeat>> Assignments(Seat seat) =>
        [
            .. (await db.Assignments.Where(row => row.CourseId == seat.Course.Id).OrderBy(row => row.Id).ToListAsync())
                .Select(row => Visible(seat, row))
                .OfType<AssignmentSeat>()
                .OrderBy(assignment => assignment.Assignment.Due ?? LocalDateTime.MaxIsoValue),
        ];

    /// <summary>The student whose work is asked for: the caller, or for staff the one with this id.</summary>
    public async Task<Member> Student(Seat seat, string? studentId)
    {
        if (!seat.IsStaff)
        {
            return studentId is null || studentId == seat.Member.StudentId
                ? seat.Member
                : throw Refusal.Forbidden("You can see only your own work.");
        }

        // PostgreSQL refuses a zero byte in any text.
        studentId = studentId?.Replace('\0', ' ');
        return studentId is null
            ? throw Refusal.Forbidden("Staff have no work of their own. Name a student, as in ?student=ID.")
            : await db.Students(seat.Course.Id).FirstOrDefaultAsync(member => member.StudentId == studentId) ?? throw Refusal.NotFound();
    }

    // This is rare, so the query that every submission makes leaves it out.
    private async Task<Seating?> SeatingByEarlierSignIn(Guid assignmentId)
    {
        var place = await Mine.FirstOrDefaultAsync(member =>
            db.Assignments.Any(a => a.Id == assignmentId && a.CourseId == member.CourseId)
        );
        return place is null ? null : await db.Hot.Seating(db, assignmentId, place.AccountId);
    }

    private AssignmentSeat? Visible(Seat seat, AssignmentRow row)
    {
        var assignment = new AssignmentSeat(seat.Course, seat.Member, row, texts.Read(row));
        return seat.IsStaff || row.Stage == Stage.Published && assignment.Schedule.HasOpened(clock.GetCurrentInstant()) ? assignment : null;
    }
}
