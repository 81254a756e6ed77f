using System.Net;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using NodaTime.Text;

namespace Grader.Courses;

/// <summary>Posts the deliveries that are due, one at a time.</summary>
internal sealed class ScoreSender(CourseDb db, LmsServices services, IClock clock)
{
    /// <summary>About five days of an LMS refusing one score. It starts again when the score is next looked at.</summary>
    private const int MostTries = 30;

    private const int Batch = 200;

    private static readonly Duration LongestPause = Duration.FromMinutes(30);

    public async Task Send(LmsTurn turn)
    {
        var (link, now) = (turn.Link, clock.GetCurrentInstant());
        if (link.PausedUntil > now)
        {
            return;
        }

        var columns = await db.Set<LmsColumn>().Where(column => column.CourseId == link.CourseId).ToDictionaryAsync(c => c.Id, c => c.Url);
        var deliveries = db.Set<Delivery>().Where(d => columns.Keys.Contains(d.ColumnId));
        var locked = await deliveries.Where(d => d.Cause == Moodle.MayBeLocked).Select(d => d.ColumnId).Distinct().ToListAsync();

        // A column that may be locked goes last, and so does a score that keeps failing, so that they hold up no other.
        // Each cell of such a column is still tried, as a lock on one student's grade gets the same answer.
        var due = deliveries.Where(d => d.DueAt <= now).OrderBy(d => locked.Contains(d.ColumnId)).ThenBy(d => d.Tries).ThenBy(d => d.DueAt);
        while (await due.Take(Batch).ToListAsync() is [_, ..] batch)
        {
            foreach (var delivery in batch)
            {
                if (turn.IsOver || !await Post(turn, columns[delivery.ColumnId], delivery))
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

    // Moodle's address of a column has a query.
    private static string ScoresUrl(string column)
    {
        var path = column.Split('?')[0];
        return $"{path.TrimEnd('/')}/scores{column[path.Length..]}";
    }

    // Canvas counts each new submission as an attempt, and takes its time only from those.
    private static bool IsNewSubmission(Delivery delivery) =>
        delivery.SubmittedAt is not null && delivery.SubmittedAt != delivery.Announced;

    private static JsonObject Message(Delivery delivery, bool mayBeNew)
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
            (message["scoreGiven"], message["scoreMaximum"]) = (points, delivery.Maximum);
        }

        if (delivery.SubmittedAt is { } submitted)
        {
            (message["submission"], canvas["submitted_at"]) = (new JsonObject { ["submittedAt"] = Written(submitted) }, Written(submitted));
        }

        if (delivery.Excused)
        {
            message["comment"] = "Excused.";
        }

        return message;
    }

    /// <returns>Whether to go on.</returns>
    private async Task<bool> Post(LmsTurn turn, string column, Delivery delivery)
    {
        // Moodle compares whole seconds. The time is saved first, as a try that seems to fail may have arrived.
        var (link, now) = (turn.Link, clock.GetCurrentInstant());
        delivery.Timestamp = Instant.Max(now, delivery.Timestamp + Duration.FromSeconds(1) ?? now);
        await db.SaveChangesAsync();
        var trouble = await Try(turn, column, delivery);
        if (trouble?.Status == HttpStatusCode.UnprocessableEntity && IsNewSubmission(delivery))
        {
            // Canvas refuses a new submission once its own limit on attempts is reached, but still takes the score.
            trouble = await Try(turn, column, delivery, mayBeNew: false);
        }

        // A server's error that one score meets again and again is that score's, and no reason to hold up the rest.
        var isItsOwn = delivery.Tries >= 3 && trouble?.Status >= HttpStatusCode.InternalServerError && trouble.Message == delivery.Cause;
        var pauses = trouble is { IsGeneral: true } && !isItsOwn;
        now = clock.GetCurrentInstant();
        (delivery.Arrived, delivery.Cause, delivery.Tries) = (trouble is null, trouble?.Message ?? "", delivery.Tries + 1);
        delivery.Announced = trouble is null ? delivery.SubmittedAt ?? delivery.Announced : delivery.Announced;
        delivery.DueAt =
            pauses ? delivery.DueAt
            : trouble is null || delivery.Tries >= MostTries ? null
            : now + LmsTurn.BackOff(delivery.Tries, trouble.IsGeneral ? LongestPause : Duration.FromHours(6), trouble.RetryAfter);
        (link.Pauses, link.PauseCause, link.PausedUntil) = pauses
            ? (link.Pauses + 1, trouble!.Message, now + LmsTurn.BackOff(link.Pauses + 1, LongestPause, trouble.RetryAfter))
            : (0, "", (Instant?)null);
        await db.SaveChangesAsync();
        Meters.ScoreSent(
            trouble is null ? "arrived"
            : trouble.IsGeneral ? "away"
            : "refused"
        );
        return link.Pauses == 0;
    }

    private async Task<LmsTrouble?> Try(LmsTurn turn, string column, Delivery delivery, bool mayBeNew = true)
    {
        try
        {
            await services.Post(
                turn,
                ScoresUrl(column),
                LtiNames.ScoreScope,
                Message(delivery, mayBeNew),
                "application/vnd.ims.lis.v1.score+json"
            );
            return null;
        }
        catch (LmsTrouble trouble)
        {
            return Moodle.ExplainScore(trouble);
        }
    }
}
