using Grader.Courses.Data;
using Grader.Courses.Seats;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Deadlines;

/// <summary>A student's extension, as it is listed for staff.</summary>
internal sealed record ExtensionView(string StudentId, string Name, DateTimeOffset DueAt, bool Dropped);

/// <summary>An extension, and the person who has it.</summary>
internal sealed record GrantedExtension(Extension Extension, CourseMember Holder)
{
    public bool IsInClass => Holder is { Role: Role.Student, Dropped: false };
}

/// <summary>Reads students' own due times, and the time of the keys' release, which waits for them.</summary>
internal sealed class DeadlineExtensions(CourseDb db, IClock clock)
{
    /// <summary>Null if the student has none.</summary>
    public async Task<Instant?> Of(AssignmentSeat seat, CourseMember student)
    {
        if (seat.OwnExtension is not null && student.Id == seat.Member.Id)
        {
            return seat.OwnExtension.Value;
        }

        var granted = db.Extensions.Where(e => e.AssignmentId == seat.Id && e.MemberId == student.Id);
        return await granted.Select(e => (Instant?)e.DueAt).FirstOrDefaultAsync();
    }

    /// <summary>The due time of each extension, by member id.</summary>
    public Task<Dictionary<Guid, Instant?>> All(AssignmentSeat seat) =>
        db.Extensions.AsNoTracking().Where(e => e.AssignmentId == seat.Id).ToDictionaryAsync(e => e.MemberId, e => (Instant?)e.DueAt);

    /// <summary>Every extension with its holder. The rows are tracked, so they can be changed and saved.</summary>
    public Task<List<GrantedExtension>> WithHolders(AssignmentSeat seat) =>
        db
            .Extensions.Where(e => e.AssignmentId == seat.Id)
            .Join(db.Members, e => e.MemberId, member => member.Id, (e, member) => new GrantedExtension(e, member))
            .ToListAsync();

    /// <summary>
    /// The extensions that the keys wait for, by member. A student may have been dropped by mistake, so theirs counts too,
    /// until an instructor releases the keys.
    /// </summary>
    public Task<Dictionary<Guid, Instant?>> HoldingKeys(AssignmentSeat seat) =>
        db
            .Extensions.AsNoTracking()
            .Where(e => e.AssignmentId == seat.Id)
            .Where(e => !e.IsReleased || db.Members.Any(m => m.Id == e.MemberId && !m.Dropped && m.Role == Role.Student))
            .ToDictionaryAsync(e => e.MemberId, e => (Instant?)e.DueAt);

    public async Task<Instant?> ReleasesAt(AssignmentSeat seat)
    {
        var dues = await HoldingKeys(seat);
        return seat.ReleasesAt(dues.Values.Max());
    }

    public async Task<bool> KeysAreOut(AssignmentSeat seat) =>
        seat.Row.Stage == Stage.Published && clock.GetCurrentInstant() >= await ReleasesAt(seat);

    public async Task<bool> KeysHaveBeenOut(AssignmentSeat seat) => seat.Row.KeysWereOut || await KeysAreOut(seat);

    /// <summary>Call it before a change that may hide released keys again. The caller saves.</summary>
    public async Task RememberRelease(AssignmentSeat seat)
    {
        if (!seat.Row.KeysWereOut && await KeysAreOut(seat))
        {
            seat.Row.KeysWereOut = true;
            seat.Row.Revision++;
        }
    }

    /// <summary>Staff always may, and students once the keys are out.</summary>
    public async Task<bool> MaySeeKeys(AssignmentSeat seat) => seat.IsStaff || await KeysAreOut(seat);

    /// <summary>What the caller is told of marks: everything, once they may see the keys.</summary>
    public async Task<Feedback> FeedbackFor(AssignmentSeat seat)
    {
        var feedback = seat.Assignment.Feedback;
        if (feedback == Feedback.Full || await MaySeeKeys(seat))
        {
            return Feedback.Full;
        }

        return feedback;
    }

    /// <summary>The members whose extension still lets them answer.</summary>
    public async Task<HashSet<Guid>> Running(AssignmentSeat seat)
    {
        var now = clock.GetCurrentInstant();
        var dues = await All(seat);
        return [.. dues.Where(due => seat.Schedule.TimingAt(now, due.Value) != Timing.Closed).Select(due => due.Key)];
    }

    public async Task<List<ExtensionView>> List(AssignmentSeat seat)
    {
        seat.Require(Role.Assistant);
        var dues = await All(seat);
        var students = await db.Students(seat.Course.Id).InOrder();
        var views = new List<ExtensionView>();
        foreach (var student in students)
        {
            if (dues.GetValueOrDefault(student.Id) is { } due)
            {
                views.Add(new ExtensionView(student.StudentId!, student.Name, seat.Course.Local(due), student.Dropped));
            }
        }

        return views;
    }
}
