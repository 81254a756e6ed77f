using Grader.Tables;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

/// <summary>
/// Join links for a course's people. Whoever holds a link can take the account, so staff are shown one only for an account
/// that opens nothing which they could not open themselves. Any other must come by e-mail, or from an administrator.
/// </summary>
internal sealed class Invitations(CourseDb db, JoinLinks links, JobQueue jobs, MailSettings mail)
{
    public bool CanSend => mail.IsSet;

    public async Task<Invitation> ForMember(Seat seat, Guid memberId, string origin)
    {
        await RequireTrusted(seat, Role.Assistant);
        var member = await db
            .Members.Include(m => m.Account)
            .FirstOrDefaultAsync(m => m.Id == memberId && m.CourseId == seat.Course.Id && !m.Dropped)
            ?? throw Refusal.NotFound();
        return member.Role < seat.Member.Role && (await Safe(seat, [member])).Count > 0
            ? await links.Saved(links.Add(member.Account, origin))
            : throw Refusal.Forbidden(
                "This account opens more than your courses do, so its link must be sent by e-mail or come from an administrator."
            );
    }

    /// <summary>CSV, with a link for each student who has not joined yet.</summary>
    public async Task<string> ForClass(Seat seat, string origin)
    {
        await RequireTrusted(seat, Role.Instructor);
        var students = await db.Students(seat.Course.Id).Where(member => !member.Dropped).InOrder();
        var safe = await Safe(seat, students);
        string Link(Member m) =>
            m.HasJoined ? "has joined"
            : safe.Contains(m) ? links.Add(m.Account, origin).Link
            : "ask an administrator";
        var rows = students.ConvertAll(m => new[] { m.StudentId!, m.Name, m.Account.UserName!, Link(m) }.Select(Spreadsheet.Protect));
        await db.SaveChangesAsync();
        using var text = new StringWriter();
        Spreadsheet.Write(text, rows.Prepend(["student_id", "name", "sign_in_as", "link"]));
        return text.ToString();
    }

    /// <summary>Sends a link to one member, or to all who have not joined yet.</summary>
    public async Task<Guid> Send(Seat seat, Guid? memberId, string origin)
    {
        await RequireTrusted(seat, memberId is null ? Role.Instructor : Role.Assistant);
        return CanSend
            ? (await jobs.Ask(seat, JobKind.SendLinks, new LinkMailing(memberId, origin), Secrets.New())).Id
            : throw Refusal.Conflict("This service has no mail server set. Download the links instead.");
    }

    private async Task RequireTrusted(Seat seat, Role least)
    {
        seat.Require(least);

        if (!await db.TeachersCourses().ContainsAsync(seat.Course.Id))
        {
            throw Refusal.Forbidden("Join links are only for courses that a teacher made. An administrator can make you a teacher.");
        }
    }

    // An account that no one has joined may be a student elsewhere too, as its first link has to come from someone.
    private async Task<HashSet<Member>> Safe(Seat seat, List<Member> members)
    {
        var courses = db.TeachersCourses();
        var accounts = db.Members.Where(m => m.CourseId == seat.Course.Id).Select(m => m.AccountId);
        var places = (
            await db
                .Members.Where(m => accounts.Contains(m.AccountId) && !m.Dropped && (courses.Contains(m.CourseId) || m.LmsUser != null))
                .ToListAsync()
        ).ToLookup(m => m.AccountId);
        var mine = places[seat.Member.AccountId].ToDictionary(m => m.CourseId, m => m.Role);
        return
        [
            .. members.Where(member =>
                member.Account is { IsAdministrator: false, IsTeacher: false, Entrance: not Entrance.Lms }
                && places[member.AccountId]
                    .All(place =>
                        place.Role < mine.GetValueOrDefault(place.CourseId)
                        || place is { Role: Role.Student, LmsUser: null } && !member.Account.HasJoined
                    )
            ),
        ];
    }
}
