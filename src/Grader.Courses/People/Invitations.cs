using Grader.Courses.Accounts;
using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Mail;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Tables.Spreadsheets;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.People;

/// <summary>
/// Makes join links for a course's members. Whoever holds a link can take over the account, so staff are shown a link only if that account
/// gives access to nothing beyond their own. Any other link must be sent by e-mail, or come from an administrator.
/// </summary>
internal sealed class Invitations(CourseDb db, JoinLinks links, JobQueue jobs, MailSettings mail, ChangeLog log)
{
    public bool CanSend => mail.IsSet;

    public async Task<Invitation> ForMember(Seat seat, Guid memberId, string origin)
    {
        await RequireTrusted(seat, Role.Assistant);
        var member = await Find(seat, memberId);
        if (member.Role >= seat.Member.Role && !seat.IsInstructor)
        {
            throw Refusal.Forbidden("A TA can make links only for students.");
        }

        var safe = await WithLinksSafeToShow(seat, [member]);
        if (safe.Count == 0)
        {
            throw Refusal.Forbidden(WhyNoLink(member));
        }

        var invitation = links.Add(member.Account, origin);
        log.Record(seat, $"Made a join link for {ChangeLog.Named(member)}, who signs in as {invitation.Login}.");
        return await links.Saved(invitation);
    }

    /// <summary>CSV, with a link for each student who has not joined yet.</summary>
    public async Task<string> ForClass(Seat seat, string origin)
    {
        await RequireTrusted(seat, Role.Instructor);
        var students = await db.Students(seat.Course.Id).Where(member => !member.Dropped).InOrder();
        var safe = await WithLinksSafeToShow(seat, students);
        List<IEnumerable<string>> rows =
        [
            ["student_id", "name", "sign_in_as", "link"],
        ];
        foreach (var student in students)
        {
            var link = LinkOrExcuse(student, safe.Contains(student), origin);
            string[] cells = [student.StudentId!, student.Name, student.Account.UserName!, link];
            rows.Add(cells.Select(FormulaEscaping.Protect));
        }

        var count = students.Count(student => !student.HasJoined && safe.Contains(student));
        log.Record(seat, $"Downloaded join links for {Wording.Count(count, "student")}.");
        await db.SaveChangesAsync();
        using var text = new StringWriter();
        FormulaEscaping.Write(text, rows);
        return text.ToString();
    }

    /// <summary>Sends a link to one member, or to all who have not joined yet.</summary>
    public async Task<Guid> Send(Seat seat, Guid? memberId, string origin)
    {
        await RequireTrusted(seat, memberId is null ? Role.Instructor : Role.Assistant);
        if (!CanSend)
        {
            throw Refusal.Conflict("This service has no mail server set. Download the links instead.");
        }

        var whom = memberId is null ? "everyone who has not joined" : ChangeLog.Named(await Find(seat, memberId.Value));
        log.Record(seat, $"Asked for a join link to be e-mailed to {whom}.");
        var job = await jobs.Ask(seat, JobKind.SendLinks, new LinkMailing(memberId, origin), identity: Secrets.New());
        return job.Id;
    }

    private string LinkOrExcuse(CourseMember student, bool mayBeShown, string origin)
    {
        if (student.HasJoined)
        {
            return "has joined";
        }

        return mayBeShown ? links.Add(student.Account, origin).Link : "ask an administrator";
    }

    private async Task<CourseMember> Find(Seat seat, Guid memberId) =>
        await db.Members.Include(m => m.Account).FirstOrDefaultAsync(m => m.Id == memberId && m.CourseId == seat.Course.Id && !m.Dropped)
        ?? throw Refusal.NotFound();

    private string WhyNoLink(CourseMember member)
    {
        if (member.Account.Entrance == SignInMethod.Lms)
        {
            return "This person signs in only through the LMS.";
        }

        var reason =
            member.Role == Role.Instructor && member.HasJoined
                ? "Whoever has a link can take over the account, so you are not shown one for another instructor who has joined."
                : "Whoever has a link can take over the account, and this account opens more than your courses do.";
        var remedy = CanSend ? "Send the link by e-mail, or ask an administrator for one." : "Ask an administrator for the link.";
        return $"{reason} {remedy}";
    }

    private async Task RequireTrusted(Seat seat, Role least)
    {
        seat.Require(least);

        if (!await db.TeachersCourses().ContainsAsync(seat.Course.Id))
        {
            throw Refusal.Forbidden("Join links are only for courses that a teacher made. An administrator can make you a teacher.");
        }
    }

    /// <summary>Selects the members whose join link may be shown to the caller.</summary>
    private async Task<HashSet<CourseMember>> WithLinksSafeToShow(Seat seat, List<CourseMember> members)
    {
        var memberships = await MembershipsByAccount(seat.Course);
        var myRoles = memberships[seat.Member.AccountId].ToDictionary(membership => membership.CourseId, membership => membership.Role);
        bool MayOpen(CourseMember membership, Account account)
        {
            // In a course that the caller is not in, they outrank no one.
            var myRole = myRoles.GetValueOrDefault(membership.CourseId, Role.Student);
            if (membership.Role < myRole)
            {
                return true;
            }

            // Someone has to hand out an account's first link, so an account that no one has joined yet is allowed more widely.
            var isStudent = membership is { Role: Role.Student, LmsUser: null };
            var isColleague = membership.Role == Role.Instructor && myRole == Role.Instructor && membership.LmsUser is null;
            return !account.HasJoined && account.Id != seat.Member.AccountId && (isStudent || isColleague);
        }

        bool IsSafe(CourseMember member)
        {
            var account = member.Account;
            if (account.IsAdministrator || account.IsTeacher || account.Entrance == SignInMethod.Lms)
            {
                return false;
            }

            return memberships[member.AccountId].All(membership => MayOpen(membership, account));
        }

        return [.. members.Where(IsSafe)];
    }

    /// <summary>
    /// For the account of each person in a course, the active memberships that it opens, as its own or as an earlier sign-in.
    /// Only memberships that come from an LMS, or are in a course that a teacher made, count.
    /// </summary>
    private async Task<ILookup<Guid, CourseMember>> MembershipsByAccount(Course course)
    {
        var courses = db.TeachersCourses();
        var accounts = db.Members.Where(m => m.CourseId == course.Id).Select(m => m.AccountId);
        var memberships = db.Members.Where(m => !m.Dropped && (courses.Contains(m.CourseId) || m.LmsUser != null));
        var own = await memberships
            .Where(membership => accounts.Contains(membership.AccountId))
            .Select(membership => new { membership.AccountId, membership })
            .ToListAsync();
        var earlier = await db
            .EarlierSignIns.Where(signIn => accounts.Contains(signIn.AccountId))
            .Join(
                memberships,
                signIn => signIn.MemberId,
                membership => membership.Id,
                (signIn, membership) => new { signIn.AccountId, membership }
            )
            .ToListAsync();
        return own.Concat(earlier).ToLookup(pair => pair.AccountId, pair => pair.membership);
    }
}
