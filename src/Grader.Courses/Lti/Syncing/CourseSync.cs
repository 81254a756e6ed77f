using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Linking;
using Grader.Courses.Lti.Protocol;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Lti.Syncing;

/// <summary>Reads a course's roster and columns from its LMS, when asked to and each night.</summary>
internal sealed class CourseSync(CourseDb db, LmsClient lms, RosterSync roster, LmsColumns columns, IClock clock)
{
    private const int MostTries = 6;

    /// <summary>
    /// A course with no launch and no submission for this long is treated as over, and is not synced until its next launch.
    /// </summary>
    private static readonly Duration Idle = Duration.FromDays(60);

    public async Task Run(LmsLease lease)
    {
        var link = lease.Link;
        var isDue = link.SyncDueAt <= clock.GetCurrentInstant();
        if (!isDue)
        {
            return;
        }

        var report = new List<string>();
        var troubles = new List<LmsException>();
        async Task Read(string what, Func<LmsLease, List<string>, Task> step)
        {
            try
            {
                await step(lease, report);
            }
            catch (LmsException trouble)
            {
                troubles.Add(trouble);
                report.Add($"The {what} could not be read, so nothing was changed. {trouble.Message}");
            }
        }

        await Read("roster", roster.Run);
        await Read("gradebook's columns", SyncColumns);

        // This has every score checked again, which also retries the scores whose sending had been given up.
        db.Add(new ScoreNews { CourseId = link.CourseId });
        await db.SaveChangesAsync();
        await SaveOutcome(lease, troubles, string.Join('\n', report));
    }

    private async Task SaveOutcome(LmsLease lease, List<LmsException> troubles, string text)
    {
        var link = lease.Link;
        var now = clock.GetCurrentInstant();
        var failures = troubles.Count == 0 ? 0 : link.SyncFailures + 1;
        var next = await NextReading(lease, troubles, failures, now);
        var synced = failures == 0 ? now : link.SyncedAt;

        // If another sync was requested while this one ran, SyncDueAt has changed, and the request is kept.
        var due = link.SyncDueAt;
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

    private async Task<Instant?> NextReading(LmsLease lease, List<LmsException> troubles, int failures, Instant now)
    {
        var outage = troubles.Find(trouble => trouble.IsGeneral);
        if (outage is not null && failures < MostTries)
        {
            return now + LmsLease.BackOff(failures, Duration.FromHours(1), outage.RetryAfter);
        }

        return await IsInUse(lease.Link, now - Idle) ? NightlySync.Next(now, lease.Course.Zone) : null;
    }

    private async Task<bool> IsInUse(LmsCourse link, Instant since) =>
        link.LaunchedAt > since
        || await db.Submissions.AnyAsync(s =>
            s.ReceivedAt > since && db.Assignments.Any(a => a.Id == s.AssignmentId && a.CourseId == link.CourseId)
        );

    // A column is usually learnt from a launch of its link. This adds the columns whose links no one has opened, and removes those that
    // have been deleted in the LMS.
    private async Task SyncColumns(LmsLease lease, List<string> report)
    {
        var link = lease.Link;
        if (link.ColumnsUrl.Length == 0)
        {
            return;
        }

        var known = await db.Set<LmsColumn>().Where(column => column.CourseId == link.CourseId).ToListAsync();
        var pages = await lms.Pages(lease, link.ColumnsUrl, LtiNames.ColumnsScope, "application/vnd.ims.lis.v2.lineitemcontainer+json");
        if (pages.Exists(page => page.ValueKind != JsonValueKind.Array))
        {
            throw new LmsException("The LMS's reply holds no list.");
        }

        // A line item's id is its address, and its resource id names one of our assignments.
        var items = pages
            .SelectMany(page => page.Items())
            .DistinctBy(item => item.Text("id"))
            .ToDictionary(item => item.Text("id"), item => item.Text("resourceId"));
        foreach (var (url, named) in items.Where(item => !known.Exists(column => column.Url == item.Key)))
        {
            if (await columns.Resolve(link.CourseId, named) is { } assignment)
            {
                await columns.Adopt(link.CourseId, assignment, url);
            }
        }

        // A column that is missing from the LMS's list is removed only if sending a score to it has also failed.
        foreach (var column in known.Where(column => !items.ContainsKey(column.Url)))
        {
            if (await db.Set<ScoreDelivery>().AnyAsync(d => d.ColumnId == column.Id && !d.Arrived && d.Tries > 0))
            {
                db.Remove(column);
                report.Add("A column has been deleted in the LMS, so its scores are no longer sent.");
            }
        }

        await db.TrySave();
    }
}
