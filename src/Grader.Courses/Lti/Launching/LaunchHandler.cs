using Grader.Courses.Accounts;
using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Linking;
using Grader.Courses.Messages;
using Grader.Courses.People;
using Grader.Courses.Seats;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Lti.Launching;

/// <summary>Where a launch has led.</summary>
/// <param name="Link">Null if the LMS's course is not linked to a course here yet.</param>
/// <param name="Member">Null if the person is not a member of the course yet.</param>
/// <param name="Assignment">Null if the launch names no assignment, or names one that is not in this course.</param>
internal sealed record LaunchResult(LmsCourse? Link, CourseMember? Member, Guid? Assignment);

/// <summary>Finds or makes the course and the membership that a checked launch leads to. It never calls the LMS.</summary>
internal sealed class LaunchHandler(CourseDb db, Caller caller, CourseEditor courses, LmsColumns columns, ChangeLog log, IClock clock)
{
    private const int MostTries = 5;

    public async Task<LaunchResult> Enter(Launch launch)
    {
        RequireRole(launch);

        // Saving can conflict with another launch, as a whole class may launch at once, or with a roster sync. It is then tried again.
        for (var tries = 0; tries < MostTries; tries++)
        {
            var link = await LinkOf(launch);
            if (link is null)
            {
                RequireMayLink(launch);
                return new LaunchResult(Link: null, Member: null, Assignment: null);
            }

            var result = await Arrive(link, launch);
            if (await db.TrySave())
            {
                return result;
            }
        }

        throw Refusal.Conflict($"The course was being changed as you came in. {LaunchCheck.Again}");
    }

    /// <summary>The courses that the launching instructor could link: their own, and those of whoever is signed in at this browser.</summary>
    public Task<List<Seat>> Linkable(Launch launch)
    {
        var seats =
            from member in db.Members
            join course in db.Courses on member.CourseId equals course.Id
            where member.AccountId == caller.AccountId || member.AccountId == launch.AccountId
            where member.Role == Role.Instructor && !member.Dropped && !course.IsLinked
            orderby course.Id descending
            select new Seat(course, member);
        return seats.ToListAsync();
    }

    public async Task MakeCourse(Launch launch, string? name, string? timeZone)
    {
        var account = await LmsEnrolment.AccountOf(db, launch.PlatformId, launch.Person);
        await Link(launch, courses.Add(name, timeZone, account));
    }

    public async Task LinkCourse(Launch launch, Guid course)
    {
        var linkable = await Linkable(launch);
        var inCourse = linkable.FindAll(seat => seat.Course.Id == course);
        var chosen = inCourse.Find(seat => seat.Member.AccountId == launch.AccountId) ?? inCourse.FirstOrDefault();
        if (chosen is null)
        {
            throw Refusal.Invalid("Choose one of your courses that is not linked yet.");
        }

        await Link(launch, chosen);
    }

    /// <summary>The student membership of whoever is signed in at this browser, if it is not matched with anyone in the LMS.</summary>
    public Task<CourseMember?> Claimable(LmsCourse link) =>
        db.PlacesOf(caller.AccountId).FirstOrDefaultAsync(m => m.CourseId == link.CourseId && m.Role == Role.Student && m.LmsUser == null);

    /// <summary>
    /// Matches a waiting student with the membership of the account that they have signed in to here. Signing in proves who they are.
    /// </summary>
    public async Task Claim(Launch launch)
    {
        if (await Enter(launch) is { Link: { } link, Member: null })
        {
            var member = await Claimable(link) ?? throw Refusal.Invalid("Sign in first, with the account that the roster lists.");
            var lmsEnrolment = await LmsEnrolment.Of(db, link);
            await lmsEnrolment.Place(launch.Person, member);
            await db.SaveOrRefuse();
        }
    }

    public async Task<bool> MayBeNew(LmsCourse link, Launch launch)
    {
        var lmsEnrolment = await LmsEnrolment.Of(db, link);
        return lmsEnrolment.MayBeNew(launch.Person);
    }

    /// <summary>Adds a waiting student as a new member, when they say that they are not on the uploaded roster.</summary>
    public async Task StartAfresh(Launch launch)
    {
        if (await Enter(launch) is { Link: { } link, Member: null })
        {
            var lmsEnrolment = await LmsEnrolment.Of(db, link);
            if (!lmsEnrolment.MayBeNew(launch.Person))
            {
                throw Refusal.Forbidden("Ask your instructor to confirm who you are.");
            }

            await lmsEnrolment.Place(launch.Person, member: null);
            await db.SaveOrRefuse();
        }
    }

    private static void RequireRole(Launch launch)
    {
        if (launch.DeepLink is not null && launch.Person.Role != Role.Instructor)
        {
            throw Refusal.Forbidden("Only the course's instructors can add assignments.");
        }

        if (launch.Person.Role is null)
        {
            throw Refusal.Forbidden(
                "GraderService is for a course's students, TAs and instructors, and the LMS gives you none of those roles here. Ask the instructor to enrol you."
            );
        }
    }

    private static void RequireMayLink(Launch launch)
    {
        // If a non-editing teacher links the course, its roster soon corrects their role. With no roster, nothing would.
        if (launch.Person.MayBeNonEditing && launch.RosterUrl.Length == 0)
        {
            throw Refusal.Conflict(
                "This course is not set up in GraderService yet. "
                    + "To set it up, a teacher edits this activity in Moodle and chooses “Select content”."
            );
        }

        if (launch.Person.Role != Role.Instructor)
        {
            throw Refusal.Conflict("This course is not set up in GraderService yet. Its instructor must open this link first.");
        }
    }

    /// <summary>Records what a launch says about its person, its assignment and its course. The caller saves.</summary>
    private async Task<LaunchResult> Arrive(LmsCourse link, Launch launch)
    {
        var member = await db.Members.FirstOrDefaultAsync(m => m.CourseId == link.CourseId && m.LmsAccountId == launch.AccountId);
        if (member is null || !LmsEnrolment.IsSettled(member, launch.Person))
        {
            var lmsEnrolment = await LmsEnrolment.Of(db, link);
            member = await lmsEnrolment.Admit(launch.Person);
        }

        var assignment = await columns.Resolve(link.CourseId, launch.Assignment);
        if (assignment is { } id)
        {
            await columns.Adopt(link.CourseId, id, launch.ColumnUrl);
        }

        Refresh(link, launch);
        var canReadRoster = link.RosterUrl.Length > 0 && link.SyncFailures == 0;
        if (member is not null && LmsEnrolment.IsUnconfirmedTeacher(member) && canReadRoster)
        {
            link.SyncDueAt = clock.GetCurrentInstant();
        }

        return new LaunchResult(link, member, assignment);
    }

    private Task<LmsCourse?> LinkOf(Launch launch) =>
        db.Set<LmsCourse>()
            .Include(link => link.Platform)
            .FirstOrDefaultAsync(link => link.PlatformId == launch.PlatformId && link.ContextId == launch.ContextId);

    private async Task Link(Launch launch, Seat seat)
    {
        if (launch.Person.Role != Role.Instructor || await LinkOf(launch) is not null)
        {
            throw Refusal.Conflict($"This course of the LMS has been linked already, or is not yours to link. {LaunchCheck.Again}");
        }

        var now = clock.GetCurrentInstant();
        var platform = await db.Set<Platform>().FindAsync(launch.PlatformId) ?? throw Refusal.NotFound();
        var link = new LmsCourse
        {
            CourseId = seat.Course.Id,
            PlatformId = platform.Id,
            Platform = platform,
            ContextId = launch.ContextId,
            Title = launch.Title,
            LaunchedAt = now,
            SyncDueAt = now,
        };
        db.Add(link);
        Refresh(link, launch);
        seat.Course.IsLinked = true;
        var lmsEnrolment = await LmsEnrolment.Of(db, link);
        await lmsEnrolment.Place(launch.Person, seat.Member);
        log.RecordAndNoteScores(seat, $"Linked the course to {launch.Title} in {platform.Name}.");
        await db.SaveOrRefuse();
    }

    // Updates the link from a launch. A launch for deep linking may carry no URL for the roster or the columns, so an empty URL
    // never replaces a stored one.
    private void Refresh(LmsCourse link, Launch launch)
    {
        var now = clock.GetCurrentInstant();
        var gainsRoster = link.RosterUrl.Length == 0 && launch.RosterUrl.Length > 0;
        if (link.SyncDueAt is null || gainsRoster)
        {
            link.SyncDueAt = now;
        }

        if (now - link.LaunchedAt > Duration.FromDays(1))
        {
            link.LaunchedAt = now;
        }

        if (launch.RosterUrl.Length > 0)
        {
            link.RosterUrl = launch.RosterUrl;
        }

        if (launch.ColumnsUrl.Length > 0)
        {
            link.ColumnsUrl = launch.ColumnsUrl;
        }
    }
}
