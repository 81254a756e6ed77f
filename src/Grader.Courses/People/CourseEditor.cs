using Grader.Courses.Accounts;
using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Input;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.People;

/// <summary>A student or a member of staff, as they are listed for staff.</summary>
/// <param name="Joined">Whether the person has set a password, or has another way in.</param>
/// <param name="EarlierLogins">What they signed in as before a roster changed their address. These still work.</param>
internal sealed record MemberView(
    Guid Id,
    Role Role,
    string? StudentId,
    string Name,
    string Login,
    string Section,
    bool Joined,
    bool Dropped,
    bool OnlyByLms,
    List<string> EarlierLogins
)
{
    /// <summary>Whether they have joined only under an earlier address, and so need a join link to sign in with the present one.</summary>
    internal bool LoginNeedsLink { get; init; }
}

/// <summary>Creates courses, lists their members, and adds and removes their staff.</summary>
internal sealed class CourseEditor(CourseDb db, AccountDirectory accounts, EarlierSignIns earlierSignIns, Quotas quotas, ChangeLog log)
{
    public async Task<Guid> Create(string? name, string? timeZone)
    {
        var seat = await Add(name, timeZone);
        await db.SaveChangesAsync();
        return seat.Course.Id;
    }

    /// <summary>Makes a course, with the signed-in user as its instructor. The caller saves.</summary>
    public async Task<Seat> Add(string? name, string? timeZone)
    {
        var founder = await accounts.Own();
        await quotas.AllowCourse(founder);
        return Add(name, timeZone, founder);
    }

    /// <summary>Makes a course with any account as its instructor, such as one that an LMS vouches for. The caller saves.</summary>
    public Seat Add(string? name, string? timeZone, Account account)
    {
        var course = new Course
        {
            Name = Refusal.RequireOneLine(name, "the course a name"),
            FounderId = account.Id,
            TimeZone = RequireTimeZone(timeZone ?? ""),
        };
        var member = new CourseMember
        {
            CourseId = course.Id,
            Account = account,
            Role = Role.Instructor,
            Name = account.Email ?? account.UserName!,
        };
        db.AddRange(course, member);
        return new Seat(course, member);
    }

    public async Task<List<MemberView>> Members(Seat seat)
    {
        seat.Require(Role.Assistant);
        var staff = await db
            .Members.Include(m => m.Account)
            .Where(m => m.CourseId == seat.Course.Id && m.Role != Role.Student && !m.Dropped)
            .OrderByDescending(m => m.Role)
            .ToListAsync();
        var earlier = await earlierSignIns.InCourse(seat.Course);
        var students = await db.Students(seat.Course.Id).InOrder();
        return [.. staff.Concat(students).Select(member => ViewOf(member, earlier[member.Id]))];
    }

    public async Task<Guid> AddStaff(Seat seat, string? email, Role role)
    {
        seat.Require(Role.Instructor);
        var account = await accounts.FindOrAdd(email);
        var member = await db.Members.FirstOrDefaultAsync(m => m.CourseId == seat.Course.Id && m.AccountId == account.Id);
        var isStudent = await db.PlacesOf(account.Id).AnyAsync(m => m.CourseId == seat.Course.Id && m.Role == Role.Student);
        if (role is not (Role.Assistant or Role.Instructor))
        {
            throw Refusal.Invalid("Staff are assistants or instructors. Students are added with a roster.");
        }

        if (isStudent)
        {
            throw Refusal.Invalid($"{account.UserName} is or was a student of this course, so they cannot be on its staff.");
        }

        if (member == seat.Member)
        {
            throw Refusal.Invalid("You cannot change your own role. Ask another instructor of the course.");
        }

        if (member is { Dropped: false } && member.Role == role)
        {
            return member.Id;
        }

        var what = member is { Dropped: false }
            ? $"Changed the role of {member.Name} from {RoleNames.Of(member.Role)} to {RoleNames.Of(role)}."
            : $"Added {account.UserName} to the staff, with the role {RoleNames.Of(role)}.";
        log.Record(seat, what);
        if (member is null)
        {
            member = new CourseMember
            {
                CourseId = seat.Course.Id,
                Account = account,
                Role = role,
                Name = account.UserName!,
            };
            db.Members.Add(member);
        }

        member.Role = role;
        member.Dropped = false;
        await quotas.ChargeNewAccounts(seat.Course);
        if (await db.TeachersCourses().ContainsAsync(seat.Course.Id))
        {
            await accounts.CancelLinks(account);
        }

        await db.SaveOrRefuse();
        return member.Id;
    }

    public async Task RemoveStaff(Seat seat, Guid memberId)
    {
        seat.Require(Role.Instructor);
        var member = await db.Members.FirstOrDefaultAsync(m => m.Id == memberId && m.CourseId == seat.Course.Id && m.Role != Role.Student)
            ?? throw Refusal.NotFound();
        if (member == seat.Member)
        {
            throw Refusal.Invalid("You cannot remove yourself.");
        }

        if (!member.Dropped)
        {
            log.Record(seat, $"Removed {member.Name} from the staff, where their role was {RoleNames.Of(member.Role)}.");
        }

        member.Dropped = true;
        await db.SaveChangesAsync();
    }

    private static string RequireTimeZone(string name)
    {
        var zones = DateTimeZoneProviders.Tzdb;
        var zone = zones.GetZoneOrNull(name);
        if (zone is null)
        {
            throw Refusal.Invalid($"{Fault.Quote(name)} is not a time zone such as Europe/Berlin.{Spelling.Hint(name, zones.Ids)}");
        }

        return zone.Id;
    }

    private static MemberView ViewOf(CourseMember member, IEnumerable<Account> earlierAccounts)
    {
        var joinedEarlier = earlierAccounts.Any(account => account.HasJoined);
        return new MemberView(
            member.Id,
            member.Role,
            member.StudentId,
            member.Name,
            Login: member.Account.UserName!,
            member.Section,
            Joined: member.HasJoined || joinedEarlier,
            member.Dropped,
            OnlyByLms: member.Account.Entrance == SignInMethod.Lms,
            EarlierLogins: [.. earlierAccounts.Select(account => account.UserName!)]
        )
        {
            LoginNeedsLink = !member.HasJoined && joinedEarlier,
        };
    }
}
