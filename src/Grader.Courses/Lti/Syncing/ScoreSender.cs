using System.Net;
using System.Text.Json.Nodes;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Monitoring;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using NodaTime.Text;

namespace Grader.Courses.Lti.Syncing;

/// <summary>Posts the deliveries that are due, one at a time.</summary>
internal sealed class ScoreSender(CourseDb db, LmsClient lms, IClock clock)
{
    /// <summary>
    /// This many tries of a refused score take about five days. The count starts again when <see cref="ScorePlanner"/> next plans
    /// that score.
    /// </summary>
    private const int MostTries = 30;

    private const int BatchSize = 200;

    private static readonly Duration LongestPause = Duration.FromMinutes(30);

    public async Task Send(LmsLease lease)
    {
        var link = lease.Link;
        var now = clock.GetCurrentInstant();
        if (link.PausedUntil > now)
        {
            return;
        }

        var columns = await db.Set<LmsColumn>().Where(column => column.CourseId == link.CourseId).ToDictionaryAsync(c => c.Id, c => c.Url);
        var deliveries = db.Set<ScoreDelivery>().Where(d => columns.Keys.Contains(d.ColumnId));
        var locked = await deliveries.Where(d => d.Cause == Moodle.MayBeLocked).Select(d => d.ColumnId).Distinct().ToListAsync();

        // Scores in a column that may be locked are sent last, and so are scores that keep failing, so that they hold up no others.
        // Each cell of such a column is still tried, because Moodle gives the same reply when only one student's grade is locked.
        var due = deliveries.Where(d => d.DueAt <= now).OrderBy(d => locked.Contains(d.ColumnId)).ThenBy(d => d.Tries).ThenBy(d => d.DueAt);
        while (await due.Take(BatchSize).ToListAsync() is { Count: > 0 } batch)
        {
            foreach (var delivery in batch)
            {
                if (lease.IsOver || !await Post(lease, columns[delivery.ColumnId], delivery))
                {
                    return;
                }

                db.Entry(delivery).State = EntityState.Detached;
                if (delivery.Cause == Moodle.MayBeLocked && !locked.Contains(delivery.ColumnId))
                {
                    locked.Add(delivery.ColumnId);
                    break;
                }
            }
        }
    }

    // In Moodle, a column's URL has a query string, so "/scores" must be inserted before it.
    private static string ScoresUrl(string columnUrl)
    {
        var path = columnUrl.Split('?')[0];
        return $"{path.TrimEnd('/')}/scores{columnUrl[path.Length..]}";
    }

    // Canvas counts each new submission as an attempt, and takes the time of submission only from a new one. So a score is sent as
    // a new submission only when its time of submission has changed.
    private static bool IsNewSubmission(ScoreDelivery delivery) =>
        delivery.SubmittedAt is not null && delivery.SubmittedAt != delivery.Announced;

    private static JsonObject Message(ScoreDelivery delivery, bool mayBeNew)
    {
        static string Written(Instant? time) =>
            InstantPattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm:ss.fff'+00:00'").Format(time!.Value);

        var canvas = new JsonObject { ["new_submission"] = mayBeNew && IsNewSubmission(delivery) };
        var message = new JsonObject
        {
            ["userId"] = delivery.User,
            ["timestamp"] = Written(delivery.Timestamp),
            ["activityProgress"] = delivery.SubmittedAt is null ? "Initialized" : "Submitted",
            ["gradingProgress"] = delivery.Points is null ? "NotReady" : "FullyGraded",
            ["https://canvas.instructure.com/lti/submission"] = canvas,
        };
        if (delivery.Points is { } points)
        {
            message["scoreGiven"] = points;
            message["scoreMaximum"] = delivery.Maximum;
        }

        if (delivery.SubmittedAt is { } submitted)
        {
            message["submission"] = new JsonObject { ["submittedAt"] = Written(submitted) };
            canvas["submitted_at"] = Written(submitted);
        }

        if (delivery.Excused)
        {
            message["comment"] = "Excused.";
        }

        return message;
    }

    /// <returns>False if sending is now paused for the whole course.</returns>
    private async Task<bool> Post(LmsLease lease, string columnUrl, ScoreDelivery delivery)
    {
        // Each try's timestamp is at least a second after the last, because Moodle compares timestamps in whole seconds. The
        // timestamp is saved before sending, because a try that seems to fail may have arrived.
        var now = clock.GetCurrentInstant();
        var earliest = delivery.Timestamp + Duration.FromSeconds(1);
        delivery.Timestamp = earliest > now ? earliest : now;
        await db.SaveChangesAsync();
        var trouble = await PostOnce(lease, columnUrl, delivery);
        if (trouble?.Status == HttpStatusCode.UnprocessableEntity && IsNewSubmission(delivery))
        {
            // Canvas refuses a new submission once its own limit on attempts is reached, but still takes the score.
            trouble = await PostOnce(lease, columnUrl, delivery, mayBeNew: false);
        }

        if (trouble is null)
        {
            NoteArrival(lease.Link, delivery);
        }
        else
        {
            NoteFailure(lease.Link, delivery, trouble);
        }

        await db.SaveChangesAsync();
        Meters.ScoreSent(OutcomeOf(trouble));
        return lease.Link.Pauses == 0;
    }

    private static string OutcomeOf(LmsException? trouble) =>
        trouble switch
        {
            null => "arrived",
            { IsGeneral: true } => "away",
            _ => "refused",
        };

    private static void NoteArrival(LmsCourse link, ScoreDelivery delivery)
    {
        delivery.Arrived = true;
        delivery.Cause = "";
        delivery.Tries++;
        delivery.Announced = delivery.SubmittedAt ?? delivery.Announced;
        delivery.DueAt = null;
        EndPause(link);
    }

    private static void EndPause(LmsCourse link)
    {
        link.Pauses = 0;
        link.PauseCause = "";
        link.PausedUntil = null;
    }

    private void NoteFailure(LmsCourse link, ScoreDelivery delivery, LmsException trouble)
    {
        // If one score keeps getting the same server error, the fault is taken to lie with that score, and the others are not paused.
        var isSpecificToScore =
            delivery.Tries >= 3 && trouble.Status >= HttpStatusCode.InternalServerError && trouble.Message == delivery.Cause;
        var now = clock.GetCurrentInstant();
        delivery.Arrived = false;
        delivery.Cause = trouble.Message;
        delivery.Tries++;
        if (trouble.IsGeneral && !isSpecificToScore)
        {
            link.Pauses++;
            link.PauseCause = trouble.Message;
            link.PausedUntil = now + LmsLease.BackOff(link.Pauses, LongestPause, trouble.RetryAfter);
            return;
        }

        var longestWait = trouble.IsGeneral ? LongestPause : Duration.FromHours(6);
        delivery.DueAt = delivery.Tries >= MostTries ? null : now + LmsLease.BackOff(delivery.Tries, longestWait, trouble.RetryAfter);
        EndPause(link);
    }

    private async Task<LmsException?> PostOnce(LmsLease lease, string columnUrl, ScoreDelivery delivery, bool mayBeNew = true)
    {
        try
        {
            await lms.Post(
                lease,
                ScoresUrl(columnUrl),
                LtiNames.ScoreScope,
                Message(delivery, mayBeNew),
                "application/vnd.ims.lis.v1.score+json"
            );
            return null;
        }
        catch (LmsException trouble)
        {
            return Moodle.ExplainScore(trouble);
        }
    }
}
