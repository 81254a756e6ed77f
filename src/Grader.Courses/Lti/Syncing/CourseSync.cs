using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <summary>Reads a course's roster and columns from its LMS, when asked to and each night.</summary>
internal sealed class CourseSync(CourseDb db, LmsServices services, LmsColumns columns, IClock clock)
{
    private const int MostTries = 6;
    private const int MostNamed = 30;
    private const int Few = 5;

    private static readonly LocalTime Night = new(3, 0);

    /// <summary>A course with no launch and no answer for so long is over, and is left in peace until the next launch.</summary>
    private static readonly Duration Idle = Duration.FromDays(60);

    public async Task Run(LmsTurn turn)
    {
        var (link, report) = (turn.Link, new List<string>());
        if (!(link.SyncDueAt <= clock.GetCurrentInstant()))
        {
            return;
        }

        var troubles = new List<LmsTrouble>();
        foreach (
            var (what, step) in new (string, Func<LmsTurn, List<string>, Task>)[] { ("roster", Roster), ("gradebook's columns", Columns) }
        )
        {
            try
            {
                await step(turn, report);
            }
            catch (LmsTrouble trouble)
            {
                troubles.Add(trouble);
                report.Add($"The {what} could not be read, so nothing was changed. {trouble.Message}");
            }
        }

        // Every score is looked at again, which also takes up those that had been given up.
        db.Add(new ScoreNews { CourseId = link.CourseId });
        await db.SaveChangesAsync();
        var now = clock.GetCurrentInstant();
        var failures = troubles.Count == 0 ? 0 : link.SyncFailures + 1;
        var next =
            troubles.Find(trouble => trouble.IsGeneral) is { } passing && failures < MostTries
                ? now + LmsTurn.BackOff(failures, Duration.FromHours(1), passing.RetryAfter)
            : await IsInUse(link, now - Idle) ? NextNight(now, turn.Course.Zone)
            : (Instant?)null;

        // A reading that was asked for meanwhile stays due.
        var (text, synced, due) = (string.Join('\n', report), failures == 0 ? now : link.SyncedAt, link.SyncDueAt);
        await db.Set<LmsCourse>()
            .Where(other => other.CourseId == link.CourseId)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(other => other.SyncDueAt, other => other.SyncDueAt == due ? next : other.SyncDueAt)
                    .SetProperty(other => other.SyncAsked, other => other.SyncDueAt != due && other.SyncAsked)
                    .SetProperty(other => other.SyncedAt, synced)
                    .SetProperty(other => other.SyncFailures, failures)
                    .SetProperty(other => other.SyncReport, text)
            );
    }

    private static Instant NextNight(Instant now, DateTimeZone zone)
    {
        var local = now.InZone(zone);
        return local.Date.PlusDays(local.TimeOfDay < Night ? 0 : 1).At(Night).InZoneLeniently(zone).ToInstant();
    }

    private static IEnumerable<LmsPerson> Active(JsonElement page, string context) =>
        page.At("members").ValueKind != JsonValueKind.Array ? throw new LmsTrouble("The LMS's reply holds no list of members.")
        : page.At("context").Text("id") is { Length: > 0 } id && id != context
            ? throw new LmsTrouble("The LMS's reply is about another course.")
        : page.At("members")
            .Items()
            .Where(member => member.Text("status").ToUpperInvariant() is not ("INACTIVE" or "DELETED"))
            .Select(member =>
                member.Text("user_id") is { Length: > 0 and <= LmsPerson.LongestId } user
                && member.At("roles").ValueKind == JsonValueKind.Array
                    ? LmsPerson.Read(member, user, member.Text("lis_person_sourcedid"), member.At("roles")) with
                    {
                        IsListed = true,
                    }
                    : throw new LmsTrouble("The LMS's reply has a member with no id or no roles.")
            );

    private static IEnumerable<string> Line(string what, List<string> names) =>
        names.Count == 0 ? []
        : names.Count > MostNamed ? [$"{what}: {names.Count} people."]
        : [$"{what}: {string.Join(", ", names)}."];

    private async Task<bool> IsInUse(LmsCourse link, Instant since) =>
        link.LaunchedAt > since
        || await db.Submissions.AnyAsync(s =>
            s.ReceivedAt > since && db.Assignments.Any(a => a.Id == s.AssignmentId && a.CourseId == link.CourseId)
        );

    // A manager of Moodle's is on no roster. Their launch has it read at once, and that reading must not put them out again.
    private async Task<HashSet<Guid>> Droppable(LmsTurn turn)
    {
        var link = turn.Link;
        var isNightly = link.SyncDueAt?.InZone(turn.Course.Zone).TimeOfDay == Night;
        var members = await db.Members.AsNoTracking().Where(m => m.CourseId == link.CourseId && m.LmsUser != null).ToListAsync();
        return [.. members.Where(m => isNightly || link.SyncAsked || !Admissions.IsUnconfirmedTeacher(m)).Select(m => m.Id)];
    }

    private async Task Roster(LmsTurn turn, List<string> report)
    {
        var link = turn.Link;
        if (link.RosterUrl.Length == 0)
        {
            report.Add("The LMS does not offer its roster, so people are added as they open a link, and no one is dropped.");
            if (Moodle.Runs(link.Platform))
            {
                report.Add(
                    "Moodle offers it only once an activity has been saved. Save one that uses GraderService, and open it once. "
                        + "If that does not help, ask Moodle's administrator to turn on the tool's “Names and Role Provisioning”."
                );
            }

            return;
        }

        // Whoever first comes in while the pages are being read may be on none of them.
        var before = await Droppable(turn);
        var pages = await services.Pages(
            turn,
            link.RosterUrl,
            LtiNames.RosterScope,
            "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
        );
        var people = pages
            .SelectMany(page => Active(page, link.ContextId))
            .OrderByDescending(person => person.Role)
            .DistinctBy(person => person.User)
            .Select(person => person with { MayBeNonEditing = person.Role == Role.Student && Moodle.Runs(link.Platform) })
            .ToList();
        var hasGap = pages.Exists(page =>
            page.At("members").GetArrayLength() == 0 || page.At("members").Items().Exists(m => m.At("roles").Items() is [])
        );
        for (var tries = 0; tries < MostTries; tries++)
        {
            await turn.Hold();
            var lines = await Apply(await Admissions.Of(db, link), people, before, hasGap, link.SyncAsked);
            if (await db.TrySave())
            {
                report.AddRange(lines);
                return;
            }
        }

        throw new LmsTrouble("People kept arriving as it was being applied.");
    }

    private static async Task<List<string>> Apply(
        Admissions admissions,
        List<LmsPerson> people,
        HashSet<Guid> before,
        bool hasGap,
        bool isAsked
    )
    {
        people = people.FindAll(person => person.Role is not null);
        var (present, listed) = (admissions.Members.Where(m => !m.Dropped).ToHashSet(), people.Select(person => person.User).ToHashSet());

        // Those who are sure of their places take them first, which may leave none that the rest could be.
        var waiting = new List<LmsPerson>();
        foreach (var person in people)
        {
            waiting.AddRange(await admissions.Admit(person) is null ? [person] : []);
        }

        foreach (var person in waiting)
        {
            await admissions.Admit(person);
        }

        var added = admissions.Members.Where(m => !m.Dropped && !present.Contains(m)).Select(m => m.Name).ToList();
        if (!people.Exists(person => person is { Role: Role.Student, IsTest: false }))
        {
            return [.. Line("Added", added), "The LMS lists no students, so no one was dropped."];
        }

        // A course is never left without an instructor, and one who linked their own course need not be enrolled in the LMS's.
        var hasInstructor = people.Exists(person => person.Role == Role.Instructor);
        var gone = present.Where(m => before.Contains(m.Id) && m.LmsUser is { } user && !listed.Contains(user));
        var dropped = gone.Where(m => m.Role != Role.Instructor || hasInstructor && m.AccountId == m.LmsAccountId).ToList();
        if (dropped.Count > 0 && (hasGap || !isAsked && dropped.Count > Math.Max(Few, present.Count / 3)))
        {
            return
            [
                .. Line("Added", added),
                hasGap
                    ? "The LMS's reply has an empty page, or a member with no role, so no one was dropped."
                    : $"The LMS leaves out {dropped.Count} people. So many are dropped only when an instructor has the roster read.",
            ];
        }

        dropped.ForEach(member => member.Dropped = true);
        admissions.Dismiss(newcomer => !listed.Contains(newcomer.User));
        return
        [
            $"The LMS lists {people.Count} people.",
            .. Line("Added", added),
            .. Line("Dropped, with their work kept", dropped.ConvertAll(m => m.Name)),
        ];
    }

    // A launch names its link's column. This finds those whose links no one has opened, and forgets those that have been deleted.
    private async Task Columns(LmsTurn turn, List<string> report)
    {
        var link = turn.Link;
        if (link.ColumnsUrl.Length == 0)
        {
            return;
        }

        var known = await db.Set<LmsColumn>().Where(column => column.CourseId == link.CourseId).ToListAsync();
        var items = (
            await services.Pages(turn, link.ColumnsUrl, LtiNames.ColumnsScope, "application/vnd.ims.lis.v2.lineitemcontainer+json")
        )
            .SelectMany(page =>
                page.ValueKind == JsonValueKind.Array ? page.Items() : throw new LmsTrouble("The LMS's reply holds no list.")
            )
            .DistinctBy(item => item.Text("id"))
            .ToDictionary(item => item.Text("id"), item => item.Text("resourceId"));
        foreach (var (url, named) in items.Where(item => !known.Exists(column => column.Url == item.Key)))
        {
            if (await columns.Resolve(link.CourseId, named) is { } assignment)
            {
                await columns.Adopt(link.CourseId, assignment, url);
            }
        }

        // One that takes its scores is kept, whatever the list says.
        foreach (var column in known.Where(column => !items.ContainsKey(column.Url)))
        {
            if (await db.Set<Delivery>().AnyAsync(d => d.ColumnId == column.Id && !d.Arrived && d.Tries > 0))
            {
                db.Remove(column);
                report.Add("A column has been deleted in the LMS, so its scores are no longer sent.");
            }
        }

        await db.TrySave();
    }
}
