using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Input;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Lti.Linking;

/// <summary>Someone in the LMS who is not a member of the course yet.</summary>
/// <param name="User">The LMS's id for them.</param>
/// <param name="Likely">The id of the student on the roster whom they seem to be.</param>
/// <param name="EntersByLaunch">
/// Whether they wait only because they may be a non-editing teacher. Their first launch shows whether they are.
/// </param>
internal sealed record WaitingPerson(string User, string Name, string Email, string StudentId, string? Likely, bool EntersByLaunch);

/// <summary>A student of the course, whom someone in the LMS may be matched with.</summary>
/// <param name="InLms">Whether this student is matched with someone in the LMS.</param>
internal sealed record RosterPlace(string StudentId, string Name, string Email, bool InLms, bool Dropped);

/// <summary>A course's link to an LMS, as staff see it.</summary>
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

/// <summary>Says who a waiting person is.</summary>
/// <param name="StudentId">Null if they are not on the roster.</param>
/// <param name="IsTeacher">Whether they are no student, but a non-editing teacher in Moodle. That makes them a TA.</param>
internal sealed record MatchRequest(string User, string? StudentId = null, bool IsTeacher = false);

/// <summary>What staff see and do about a course's link and the LMS's people.</summary>
internal sealed class LmsPeople(CourseDb db, ChangeLog log, IClock clock)
{
    public async Task<LinkView> View(Seat seat)
    {
        var link = await db.LinkOf(seat, Role.Assistant);
        var lmsEnrolment = await LmsEnrolment.Of(db, link);
        var isMoodle = Moodle.Runs(link.Platform);
        var waiting = lmsEnrolment.Waiting.OrderBy(person => person.Name, StringComparer.OrdinalIgnoreCase);
        var students = await db.Students(seat.Course.Id).InOrder();
        return new LinkView(
            Lms: link.Platform.Name,
            link.Title,
            SyncedAt: seat.Course.Local(link.SyncedAt),
            NextSyncAt: seat.Course.Local(link.SyncDueAt),
            Syncing: link.SyncDueAt <= clock.GetCurrentInstant(),
            Report: Platform.Lines(link.SyncReport),
            Waiting: [.. waiting.Select(unmatched => ViewOf(unmatched, lmsEnrolment, isMoodle))],
            Students: students.ConvertAll(RosterPlaceOf),
            IsMoodle: isMoodle,
            UnconfirmedTeachers: [.. lmsEnrolment.Members.Where(LmsEnrolment.IsUnconfirmedTeacher).Select(member => member.Name)]
        );
    }

    public Task<int> CountWaiting(Seat seat)
    {
        seat.Require(Role.Assistant);
        return db.Set<UnmatchedLmsPerson>().CountAsync(person => person.CourseId == seat.Course.Id);
    }

    public async Task Sync(Seat seat)
    {
        var link = await db.LinkOf(seat, Role.Instructor);
        link.SyncDueAt = clock.GetCurrentInstant();
        link.SyncFailures = 0;
        link.SyncAsked = true;
        await db.SaveOrRefuse();
    }

    /// <summary>Says who each of some waiting people is.</summary>
    public async Task Match(Seat seat, IReadOnlyCollection<MatchRequest> matches)
    {
        var link = await db.LinkOf(seat, Role.Instructor);
        var lmsEnrolment = await LmsEnrolment.Of(db, link);
        if (matches.Count == 0)
        {
            throw Refusal.Invalid("Say who at least one person is.");
        }

        var sentences = new List<string>();
        foreach (var match in matches)
        {
            var person = lmsEnrolment.Waiting.FirstOrDefault(waiting => waiting.User == match?.User);
            if (person is null)
            {
                throw Refusal.Conflict("One of these people is no longer waiting, so nothing was saved. Reload, and try again.");
            }

            var sentence = match.IsTeacher
                ? await MatchTeacher(person, match, lmsEnrolment, link)
                : await MatchStudent(person, match.StudentId, lmsEnrolment);
            sentences.Add(sentence);
        }

        log.RecordAndNoteScores(seat, $"Matched people in the LMS: {string.Join("; ", sentences)}.");
        await db.SaveOrRefuse();
    }

    /// <summary>Undoes a student's match. The person in the LMS then waits to be matched again.</summary>
    public async Task Unmatch(Seat seat, string? studentId)
    {
        var link = await db.LinkOf(seat, Role.Instructor);
        var lmsEnrolment = await LmsEnrolment.Of(db, link);
        var member = lmsEnrolment.Members.FirstOrDefault(m => m is { Role: Role.Student, LmsUser: not null } && m.StudentId == studentId)
            ?? throw Refusal.Invalid("Choose a student who is matched with someone in the LMS.");
        await lmsEnrolment.Part(member);

        // A sync is asked for now, so that the LMS's roster fills in the waiting person's name and student id.
        link.SyncDueAt = clock.GetCurrentInstant();
        log.RecordAndNoteScores(seat, $"Undid the match of {ChangeLog.Named(member)} with someone in the LMS.");
        await db.SaveOrRefuse();
    }

    /// <summary>
    /// Unlinks the course. The members whom the LMS added, other than the caller, are dropped with their work kept. They return if
    /// the LMS's course is linked again.
    /// </summary>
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
        log.RecordAndNoteScores(seat, $"Unlinked the course from {link.Title} in {link.Platform.Name}.");
        await db.SaveOrRefuse();
    }

    private static WaitingPerson ViewOf(UnmatchedLmsPerson unmatched, LmsEnrolment lmsEnrolment, bool isMoodle)
    {
        var person = LmsEnrolment.PersonOf(unmatched);
        var likely = unmatched.IsParted ? null : lmsEnrolment.Recognise(person).Likely;
        var entersByLaunch = isMoodle && lmsEnrolment.IsSurelyNew(person);
        return new WaitingPerson(person.User, person.Name, person.Email, person.StudentId, likely?.StudentId, entersByLaunch);
    }

    private static RosterPlace RosterPlaceOf(CourseMember student) =>
        new(student.StudentId!, student.Name, student.Account.Email ?? "", InLms: student.LmsUser is not null, student.Dropped);

    /// <returns>What was done, for the log.</returns>
    private static async Task<string> MatchTeacher(UnmatchedLmsPerson person, MatchRequest match, LmsEnrolment lmsEnrolment, LmsCourse link)
    {
        if (match.StudentId is not null || !Moodle.Runs(link.Platform))
        {
            throw Refusal.Invalid("Only someone in Moodle who has no student id here can be a non-editing teacher.");
        }

        var teacher = await lmsEnrolment.PlaceNonEditingTeacher(person);
        return $"{teacher.Name} is a non-editing teacher";
    }

    /// <returns>What was done, for the log.</returns>
    private static async Task<string> MatchStudent(UnmatchedLmsPerson person, string? studentId, LmsEnrolment lmsEnrolment)
    {
        var name = person.Name.Length > 0 ? person.Name : person.User;
        if (studentId is null)
        {
            var added = await lmsEnrolment.Place(LmsEnrolment.PersonOf(person), member: null);
            return $"{name} is the new student {ChangeLog.Named(added)}";
        }

        var student = lmsEnrolment.Unmatched.FirstOrDefault(member => member.StudentId == studentId);
        if (student is null)
        {
            throw Refusal.Invalid(
                $"Student {Fault.Quote(studentId)} is not on the roster, or is matched with someone else. Nothing was saved."
            );
        }

        await lmsEnrolment.Place(LmsEnrolment.PersonOf(person), student);
        return $"{name} is {ChangeLog.Named(student)}";
    }
}
