using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <param name="Link">Null if the LMS's course has none yet.</param>
/// <param name="Member">Null if the person has no place yet.</param>
/// <param name="Assignment">Null if the link names none, or none of this course's.</param>
internal sealed record Arrival(LmsCourse? Link, Member? Member, Guid? Assignment);

/// <summary>Takes a checked launch to a place in a course. It never calls the LMS.</summary>
internal sealed class Arrivals(CourseDb db, Caller caller, CourseBook courses, LmsColumns columns, ChangeLog log, IClock clock)
{
    private const int MostTries = 5;

    public async Task<Arrival> Enter(Launch launch)
    {
        var person = launch.Person;
        if (person.Role is null || launch.Picking is not null && person.Role != Role.Instructor)
        {
            throw Refusal.Forbidden(
                launch.Picking is null
                    ? "GraderService is for a course's students, TAs and instructors, and the LMS gives you none of those roles here. Ask the instructor to enrol you."
                    : "Only the course's instructors can add assignments."
            );
        }

        // A class launches together, and may meet the roster being read.
        for (var tries = 0; tries < MostTries; tries++)
        {
            if (await LinkOf(launch) is not { } link)
            {
                // If a non-editing teacher links the course, its roster soon puts that right. With no roster, nothing would.
                if (person.MayBeNonEditing && launch.RosterUrl.Length == 0)
                {
                    throw Refusal.Conflict(
                        "This course is not set up in GraderService yet. "
                            + "To set it up, a teacher edits this activity in Moodle and chooses “Select content”."
                    );
                }

                return person.Role == Role.Instructor
                    ? new Arrival(null, null, null)
                    : throw Refusal.Conflict("This course is not set up in GraderService yet. Its instructor must open this link first.");
            }

            var member = await db.Members.FirstOrDefaultAsync(m => m.CourseId == link.CourseId && m.LmsAccountId == launch.AccountId);
            member =
                member is not null && Admissions.IsSettled(member, person) ? member : await (await Admissions.Of(db, link)).Admit(person);
            var assignment = await columns.Resolve(link.CourseId, launch.Assignment);
            if (assignment is { } id)
            {
                await columns.Adopt(link.CourseId, id, launch.ColumnUrl);
            }

            Refresh(link, launch);
            if (member is not null && Admissions.IsUnconfirmedTeacher(member) && link is { RosterUrl.Length: > 0, SyncFailures: 0 })
            {
                link.SyncDueAt = clock.GetCurrentInstant();
            }

            if (await db.TrySave())
            {
                return new Arrival(link, member, assignment);
            }
        }

        throw Refusal.Conflict($"The course was being changed as you came in. {LaunchCheck.Again}");
    }

    /// <summary>The courses that the launching instructor could link: their own, and those of whoever is signed in at this browser.</summary>
    public Task<List<Seat>> Linkable(Launch launch) =>
        (
            from member in db.Members
            join course in db.Courses on member.CourseId equals course.Id
            where (member.AccountId == caller.AccountId || member.AccountId == launch.AccountId)
            where member.Role == Role.Instructor && !member.Dropped && !course.IsLinked
            orderby course.Id descending
            select new Seat(course, member)
        ).ToListAsync();

    public async Task MakeCourse(Launch launch, string? name, string? timeZone) =>
        await Link(launch, courses.Add(name, timeZone, await Admissions.AccountOf(db, launch.PlatformId, launch.Person)));

    public async Task LinkCourse(Launch launch, Guid course) =>
        await Link(
            launch,
            (await Linkable(launch)).Where(seat => seat.Course.Id == course).MaxBy(seat => seat.Member.AccountId == launch.AccountId)
                ?? throw Refusal.Invalid("Choose one of your courses that is not linked yet.")
        );

    /// <summary>The place on the roster of whoever is signed in at this browser, if no one in the LMS has it.</summary>
    public Task<Member?> Claimable(LmsCourse link) =>
        db.PlacesOf(caller.AccountId).FirstOrDefaultAsync(m => m.CourseId == link.CourseId && m.Role == Role.Student && m.LmsUser == null);

    /// <summary>A waiting student who has also signed in here has proved who they are.</summary>
    public async Task Claim(Launch launch)
    {
        if (await Enter(launch) is { Link: { } link, Member: null })
        {
            var member = await Claimable(link) ?? throw Refusal.Invalid("Sign in first, with the account that the roster lists.");
            await (await Admissions.Of(db, link)).Place(launch.Person, member);
            await db.SaveOrRefuse();
        }
    }

    public async Task<bool> MayBeNew(LmsCourse link, Launch launch) => (await Admissions.Of(db, link)).MayBeNew(launch.Person);

    /// <summary>A waiting student says that they are not on the uploaded roster.</summary>
    public async Task StartAfresh(Launch launch)
    {
        if (await Enter(launch) is { Link: { } link, Member: null })
        {
            var admissions = await Admissions.Of(db, link);
            await admissions.Place(
                admissions.MayBeNew(launch.Person) ? launch.Person : throw Refusal.Forbidden("Ask your instructor to confirm who you are."),
                null
            );
            await db.SaveOrRefuse();
        }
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

        var (now, platform) = (
            clock.GetCurrentInstant(),
            await db.Set<Platform>().FindAsync(launch.PlatformId) ?? throw Refusal.NotFound()
        );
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
        Refresh(db.Add(link).Entity, launch);
        seat.Course.IsLinked = true;
        await (await Admissions.Of(db, link)).Place(launch.Person, seat.Member);
        log.Add(seat, $"Linked the course to {launch.Title} in {platform.Name}.");
        await db.SaveOrRefuse();
    }

    // A launch for deep linking may offer none of the services, so what is known is kept.
    private void Refresh(LmsCourse link, Launch launch)
    {
        var now = clock.GetCurrentInstant();
        var urls = (
            launch.RosterUrl.Length > 0 ? launch.RosterUrl : link.RosterUrl,
            launch.ColumnsUrl.Length > 0 ? launch.ColumnsUrl : link.ColumnsUrl
        );
        link.SyncDueAt = link.SyncDueAt is null || link.RosterUrl == "" && urls.Item1 != "" ? now : link.SyncDueAt;
        link.LaunchedAt = now - link.LaunchedAt > Duration.FromDays(1) ? now : link.LaunchedAt;
        (link.RosterUrl, link.ColumnsUrl) = urls;
    }
}
