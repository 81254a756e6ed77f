using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.People;

/// <summary>
/// Lets a student keep signing in with their old account after a roster changes their e-mail address, until an instructor ends that.
/// </summary>
internal sealed class EarlierSignIns(CourseDb db, ChangeLog log)
{
    /// <summary>The accounts of a course's earlier sign-ins, by the id of the membership that each gives access to.</summary>
    public async Task<ILookup<Guid, Account>> InCourse(Course course)
    {
        var query =
            from signIn in Rows(course)
            join account in db.Users on signIn.AccountId equals account.Id
            orderby account.Id
            select new { signIn.MemberId, account };
        var pairs = await query.ToListAsync();
        return pairs.ToLookup(pair => pair.MemberId, pair => pair.account);
    }

    /// <summary>Keeps the member's current account as an earlier sign-in, if anyone may be using that account. The caller saves.</summary>
    /// <returns>Whether the account was kept.</returns>
    public async Task<bool> Keep(CourseMember member)
    {
        var account = member.Account;

        // An LMS account keeps its access through LmsAccountId, so it needs no earlier sign-in.
        if (account.Entrance == SignInMethod.Lms)
        {
            return false;
        }

        var isInUse =
            account.HasJoined
            || await db.JoinLinks.AnyAsync(link => link.AccountId == account.Id)
            || await db.ApiTokens.AnyAsync(token => token.AccountId == account.Id);
        if (isInUse)
        {
            db.Add(new EarlierSignIn { MemberId = member.Id, AccountId = account.Id });
        }

        return isInUse;
    }

    /// <summary>
    /// Ends any earlier sign-in that uses the account of a listed member, because an account may give access to only one membership in a
    /// course. The caller saves.
    /// </summary>
    /// <returns>A sentence for each account that thereby passes from one student to another.</returns>
    public async Task<List<string>> EndFor(Course course, IEnumerable<CourseMember> listed)
    {
        await Rows(course).LoadAsync();
        var places = listed.ToDictionary(member => member.Account.Id);
        var ended = db.EarlierSignIns.Local.Where(signIn => places.ContainsKey(signIn.AccountId)).ToList();
        db.RemoveRange(ended);
        var handovers = new List<string>();
        foreach (var signIn in ended.Where(signIn => places[signIn.AccountId].Id != signIn.MemberId))
        {
            var newPlace = places[signIn.AccountId];
            var oldPlace = await db.Members.SingleAsync(member => member.Id == signIn.MemberId);
            handovers.Add(
                $"{ChangeLog.Named(oldPlace)} could sign in as {newPlace.Account.UserName} until now. With this roster, whoever signs in so "
                    + $"opens the work of {ChangeLog.Named(newPlace)} instead. Check whose address it is."
            );
        }

        return handovers;
    }

    /// <summary>
    /// Ends a student's earlier sign-ins. This is for an address that was someone else's, and was on the roster by mistake.
    /// </summary>
    public async Task End(Seat seat, Guid memberId)
    {
        seat.Require(Role.Instructor);
        var student = await db.Students(seat.Course.Id).FirstOrDefaultAsync(member => member.Id == memberId) ?? throw Refusal.NotFound();
        var accounts = await InCourse(seat.Course);
        var logins = accounts[memberId].Select(account => account.UserName!).ToList();
        if (logins.Count == 0)
        {
            throw Refusal.Conflict("This student has no earlier sign-in.");
        }

        db.RemoveRange(await db.EarlierSignIns.Where(signIn => signIn.MemberId == memberId).ToListAsync());
        log.Record(seat, $"Ended the earlier sign-in of {ChangeLog.Named(student)} as {string.Join(" and ", logins)}.");
        await db.SaveOrRefuse();
    }

    private IQueryable<EarlierSignIn> Rows(Course course) =>
        db.EarlierSignIns.Where(signIn => db.Members.Any(member => member.Id == signIn.MemberId && member.CourseId == course.Id));
}
