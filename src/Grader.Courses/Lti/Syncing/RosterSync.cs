using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Linking;
using Grader.Courses.Lti.Protocol;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Lti.Syncing;

/// <summary>Reads a course's roster from its LMS, and adds and drops people to match.</summary>
internal sealed class RosterSync(CourseDb db, LmsClient lms)
{
    private const string ContentType = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json";
    private const int MostTries = 6;

    /// <summary>A line of the report names at most this many people. Beyond that, it gives only their number.</summary>
    private const int MostNamed = 30;

    /// <summary>A sync that no instructor asked for may always drop this many, however small the class.</summary>
    private const int FewDrops = 5;

    /// <param name="report">Gains a line for each thing that staff should know.</param>
    /// <exception cref="LmsException">The roster cannot be read, and nothing was changed.</exception>
    public async Task Run(LmsLease lease, List<string> report)
    {
        var link = lease.Link;
        if (link.RosterUrl.Length == 0)
        {
            ReportNoRoster(link, report);
            return;
        }

        // This list is made first, so that someone who joins while the roster is being downloaded is not dropped.
        var droppable = await Droppable(lease);
        var pages = await lms.Pages(lease, link.RosterUrl, LtiNames.RosterScope, ContentType);
        var roster = new LmsRoster(PeopleOn(pages, link), MayBeIncomplete: pages.Exists(MayBeIncomplete));
        for (var tries = 0; tries < MostTries; tries++)
        {
            await lease.Hold();
            var lmsEnrolment = await LmsEnrolment.Of(db, link);
            var lines = await Apply(lmsEnrolment, roster, droppable, link.SyncAsked);
            if (await db.TrySave())
            {
                report.AddRange(lines);
                return;
            }
        }

        throw new LmsException("People kept arriving as it was being applied.");
    }

    private static void ReportNoRoster(LmsCourse link, List<string> report)
    {
        report.Add("The LMS does not offer its roster, so people are added as they open a link, and no one is dropped.");
        if (Moodle.Runs(link.Platform))
        {
            report.Add(
                "Moodle offers it only once an activity has been saved. Save one that uses GraderService, and open it once. "
                    + "If that does not help, ask Moodle's administrator to turn on the tool's “Names and Role Provisioning”."
            );
        }
    }

    /// <summary>The active students, TAs and instructors on the roster's pages, each once and with their highest role.</summary>
    private static List<LmsPerson> PeopleOn(List<JsonElement> pages, LmsCourse link)
    {
        var isMoodle = Moodle.Runs(link.Platform);
        var people = pages
            .SelectMany(page => ActiveMembers(page, link.ContextId))
            .OrderByDescending(person => person.Role)
            .DistinctBy(person => person.User)
            .Where(person => person.Role is not null);
        return [.. people.Select(person => person with { MayBeNonEditing = isMoodle && person.Role == Role.Student })];
    }

    private static List<LmsPerson> ActiveMembers(JsonElement page, string contextId)
    {
        if (page.At("members").ValueKind != JsonValueKind.Array)
        {
            throw new LmsException("The LMS's reply holds no list of members.");
        }

        var contextInReply = page.At("context").Text("id");
        if (contextInReply.Length > 0 && contextInReply != contextId)
        {
            throw new LmsException("The LMS's reply is about another course.");
        }

        var active = page.At("members")
            .Items()
            .FindAll(member => member.Text("status").ToUpperInvariant() is not ("INACTIVE" or "DELETED"));
        return active.ConvertAll(ReadMember);
    }

    private static LmsPerson ReadMember(JsonElement member)
    {
        var user = member.Text("user_id");
        var roles = member.At("roles");
        if (!LmsPerson.IsUsableId(user) || roles.ValueKind != JsonValueKind.Array)
        {
            throw new LmsException("The LMS's reply has a member with no id or no roles.");
        }

        var person = LmsPerson.Read(member, user, member.Text("lis_person_sourcedid"), roles);
        return person with { IsListed = true };
    }

    private static bool MayBeIncomplete(JsonElement page)
    {
        var members = page.At("members").Items();
        return members.Count == 0 || members.Exists(member => member.At("roles").Items().Count == 0);
    }

    /// <param name="isAsked">Whether an instructor asked for this sync.</param>
    /// <returns>The lines of the report.</returns>
    private static async Task<List<string>> Apply(LmsEnrolment lmsEnrolment, LmsRoster roster, HashSet<Guid> droppable, bool isAsked)
    {
        var people = roster.People;
        var activeBefore = lmsEnrolment.Members.Where(member => !member.Dropped).ToHashSet();
        await AdmitAll(lmsEnrolment, people);
        var added = LineOfNames("Added", [.. lmsEnrolment.Members.Where(member => !member.Dropped && !activeBefore.Contains(member))]);
        if (!people.Exists(person => person is { Role: Role.Student, IsTest: false }))
        {
            return [.. added, "The LMS lists no students, so no one was dropped."];
        }

        // An instructor is dropped only if the LMS lists some instructor, so that the course is never left without one, and only if
        // the LMS added them. An instructor who linked their own course need not be enrolled in the LMS's course.
        var hasInstructor = people.Exists(person => person.Role == Role.Instructor);
        bool MayBeDropped(CourseMember member) =>
            member.Role != Role.Instructor || (hasInstructor && member.AccountId == member.LmsAccountId);
        var listed = people.Select(person => person.User).ToHashSet();
        var unlisted = activeBefore.Where(member => droppable.Contains(member.Id) && member.LmsUser is { } user && !listed.Contains(user));
        var dropped = unlisted.Where(MayBeDropped).ToList();
        if (dropped.Count > 0 && roster.MayBeIncomplete)
        {
            return [.. added, "The LMS's reply has an empty page, or a member with no role, so no one was dropped."];
        }

        if (!isAsked && dropped.Count > Math.Max(FewDrops, activeBefore.Count / 3))
        {
            return
            [
                .. added,
                $"The LMS leaves out {dropped.Count} people. So many are dropped only when an instructor has the roster read.",
            ];
        }

        foreach (var member in dropped)
        {
            member.Dropped = true;
        }

        lmsEnrolment.Dismiss(unmatched => !listed.Contains(unmatched.User));
        return [$"The LMS lists {people.Count} people.", .. added, .. LineOfNames("Dropped, with their work kept", dropped)];
    }

    // People who match exactly one member are admitted first. The others are then tried again, as their candidates may now be taken.
    private static async Task AdmitAll(LmsEnrolment lmsEnrolment, List<LmsPerson> people)
    {
        var waiting = new List<LmsPerson>();
        foreach (var person in people)
        {
            if (await lmsEnrolment.Admit(person) is null)
            {
                waiting.Add(person);
            }
        }

        foreach (var person in waiting)
        {
            await lmsEnrolment.Admit(person);
        }
    }

    /// <summary>One line of the report, or none if there is no one to name.</summary>
    private static List<string> LineOfNames(string what, List<CourseMember> members) =>
        members.Count switch
        {
            0 => [],
            > MostNamed => [$"{what}: {members.Count} people."],
            _ => [$"{what}: {string.Join(", ", members.Select(member => member.Name))}."],
        };

    // The ids of the members whom this sync may drop. Moodle's managers are on no roster, and a manager's launch starts a sync, which must
    // not drop them. So unconfirmed teachers are dropped only by the nightly sync, or by one that an instructor asked for.
    private async Task<HashSet<Guid>> Droppable(LmsLease lease)
    {
        var link = lease.Link;
        var dropsUnconfirmed = NightlySync.IsAt(link.SyncDueAt, lease.Course.Zone) || link.SyncAsked;
        var members = await db.Members.AsNoTracking().Where(m => m.CourseId == link.CourseId && m.LmsUser != null).ToListAsync();
        return [.. members.Where(m => dropsUnconfirmed || !LmsEnrolment.IsUnconfirmedTeacher(m)).Select(m => m.Id)];
    }

    /// <param name="MayBeIncomplete">Whether a page is empty or a member has no role.</param>
    private sealed record LmsRoster(List<LmsPerson> People, bool MayBeIncomplete);
}
