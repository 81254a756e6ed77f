using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <param name="User">The LMS's id for them.</param>
/// <param name="Likely">The id of the student on the roster whom they seem to be.</param>
/// <param name="EntersByLaunch">Whether the only doubt is that they may be a teacher, which their first launch settles.</param>
internal sealed record WaitingPerson(string User, string Name, string Email, string StudentId, string? Likely, bool EntersByLaunch);

/// <param name="InLms">Whether someone in the LMS has this place.</param>
internal sealed record RosterPlace(string StudentId, string Name, string Email, bool InLms, bool Dropped);

/// <param name="Syncing">Whether the roster is being read now.</param>
/// <param name="UnconfirmedTeachers">The names of those who are TAs until Moodle says that they may edit its course.</param>
internal sealed record LinkView(
    string Lms,
    string Title,
    DateTimeOffset? SyncedAt,
    DateTimeOffset? NextSyncAt,
    bool Syncing,
    string[] Report,
    List<WaitingPerson> Waiting,
    List<RosterPlace> Students,
    bool IsMoodle,
    List<string> UnconfirmedTeachers
);

/// <param name="StudentId">Null if they are not on the roster.</param>
/// <param name="IsTeacher">Whether they are no student, but a non-editing teacher in Moodle. That makes them a TA.</param>
internal sealed record MatchRequest(string User, string? StudentId = null, bool IsTeacher = false);

/// <summary>What staff see and do about a course's link and the LMS's people.</summary>
internal sealed class LmsPeople(CourseDb db, ChangeLog log, IClock clock)
{
    public async Task<LinkView> View(Seat seat)
    {
        var link = await db.LinkOf(seat, Role.Assistant);
        var admissions = await Admissions.Of(db, link);
        return new LinkView(
            link.Platform.Name,
            link.Title,
            seat.Course.Local(link.SyncedAt),
            seat.Course.Local(link.SyncDueAt),
            link.SyncDueAt <= clock.GetCurrentInstant(),
            Platform.Lines(link.SyncReport),
            [
                .. admissions
                    .Waiting.OrderBy(person => person.Name, StringComparer.OrdinalIgnoreCase)
                    .Select(p => new WaitingPerson(
                        p.User,
                        p.Name,
                        p.Email,
                        p.StudentId,
                        p.IsParted ? null : admissions.Recognise(Admissions.PersonOf(p)).Likely?.StudentId,
                        Moodle.Runs(link.Platform) && admissions.IsSurelyNew(Admissions.PersonOf(p))
                    )),
            ],
            (await db.Students(seat.Course.Id).InOrder()).ConvertAll(m => new RosterPlace(
                m.StudentId!,
                m.Name,
                m.Account.Email ?? "",
                m.LmsUser is not null,
                m.Dropped
            )),
            Moodle.Runs(link.Platform),
            [.. admissions.Members.Where(Admissions.IsUnconfirmedTeacher).Select(member => member.Name)]
        );
    }

    public Task<int> CountWaiting(Seat seat)
    {
        seat.Require(Role.Assistant);
        return db.Set<Newcomer>().CountAsync(person => person.CourseId == seat.Course.Id);
    }

    public async Task Sync(Seat seat)
    {
        var link = await db.LinkOf(seat, Role.Instructor);
        (link.SyncDueAt, link.SyncFailures, link.SyncAsked) = (clock.GetCurrentInstant(), 0, true);
        await db.SaveOrRefuse();
    }

    /// <summary>Says who each of some waiting people is.</summary>
    public async Task Match(Seat seat, IReadOnlyCollection<MatchRequest> matches)
    {
        var link = await db.LinkOf(seat, Role.Instructor);
        var admissions = await Admissions.Of(db, link);
        var said = new List<string>();
        foreach (var match in matches.Count > 0 ? matches : throw Refusal.Invalid("Say who at least one person is."))
        {
            var person = admissions.Waiting.FirstOrDefault(waiting => waiting.User == match?.User)
                ?? throw Refusal.Conflict("One of these people is no longer waiting, so nothing was saved. Reload, and try again.");
            if (match.IsTeacher)
            {
                if (match.StudentId is not null || !Moodle.Runs(link.Platform))
                {
                    throw Refusal.Invalid("Only someone in Moodle who has no student id here can be a non-editing teacher.");
                }

                var teacher = await admissions.PlaceNonEditingTeacher(person);
                said.Add($"{teacher.Name} is a non-editing teacher");
                continue;
            }

            var place = match.StudentId is null
                ? null
                : admissions.Unmatched.FirstOrDefault(member => member.StudentId == match.StudentId)
                    ?? throw Refusal.Invalid(
                        $"Student {Input.Fault.Quote(match.StudentId)} is not on the roster, or is matched with someone else. Nothing was saved."
                    );
            var member = await admissions.Place(Admissions.PersonOf(person), place);
            said.Add(
                $"{(person.Name.Length > 0 ? person.Name : person.User)} is {(place is null ? "the new student " : "")}{ChangeLog.Named(member)}"
            );
        }

        log.Add(seat, $"Matched people in the LMS: {string.Join("; ", said)}.");
        await db.SaveOrRefuse();
    }

    /// <summary>The person in the LMS waits to be matched anew.</summary>
    public async Task Unmatch(Seat seat, string? studentId)
    {
        var link = await db.LinkOf(seat, Role.Instructor);
        var admissions = await Admissions.Of(db, link);
        var member = admissions.Members.FirstOrDefault(m => m is { Role: Role.Student, LmsUser: not null } && m.StudentId == studentId)
            ?? throw Refusal.Invalid("Choose a student who is matched with someone in the LMS.");
        await admissions.Part(member);

        // The LMS's roster says again who they are.
        link.SyncDueAt = clock.GetCurrentInstant();
        log.Add(seat, $"Undid the match of {ChangeLog.Named(member)} with someone in the LMS.");
        await db.SaveOrRefuse();
    }

    /// <summary>Those whom the LMS added are dropped, with their work kept. They return if its course is linked again.</summary>
    public async Task Unlink(Seat seat)
    {
        var link = await db.LinkOf(seat, Role.Instructor);
        foreach (var member in await db.Members.Where(m => m.CourseId == seat.Course.Id && m.LmsUser != null).ToListAsync())
        {
            member.Dropped |= member.AccountId == member.LmsAccountId && member.Id != seat.Member.Id;
            member.LeaveLms();
        }

        db.Remove(link);
        seat.Course.IsLinked = false;
        log.Add(seat, $"Unlinked the course from {link.Title} in {link.Platform.Name}.");
        await db.SaveOrRefuse();
    }
}
