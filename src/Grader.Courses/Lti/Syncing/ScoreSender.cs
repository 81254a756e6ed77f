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

    public async Task Send(LmsTurn turn)
    {
        var (link, now) = (turn.Link, clock.GetCurrentInstant());
        if (link.PausedUntil > now)
        {
            return;
        }

        // One that keeps failing goes last, so that it holds up no other.
        var columns = await db.LmsColumns.Where(column => column.CourseId == link.CourseId).ToDictionaryAsync(c => c.Id, c => c.Url);
        var due = db.Deliveries.Where(d => columns.Keys.Contains(d.ColumnId) && d.DueAt <= now).OrderBy(d => d.Tries).ThenBy(d => d.DueAt);
        while (await due.Take(Batch).ToListAsync() is [_, ..] batch)
        {
            foreach (var delivery in batch)
            {
                if (turn.IsOver || !await Post(turn, columns[delivery.ColumnId], delivery))
                {
                    return;
                }

                db.Entry(delivery).State = EntityState.Detached;
            }
        }
    }

    // Moodle's address of a column has a query.
    private static string ScoresUrl(string column) =>
        column.Split('?', 2) is var parts ? $"{parts[0].TrimEnd('/')}/scores{(parts.Length > 1 ? "?" + parts[1] : "")}" : "";

    private static JsonObject Message(Delivery delivery)
    {
        static string Written(Instant? time) =>
            InstantPattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm:ss.fff'+00:00'").Format(time!.Value);

        // Canvas counts each new submission as an attempt, and takes its time only from those.
        var canvas = new JsonObject { ["new_submission"] = delivery.SubmittedAt is not null && delivery.SubmittedAt != delivery.Announced };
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
        LmsTrouble? trouble = null;
        try
        {
            await services.Post(turn, ScoresUrl(column), LtiNames.ScoreScope, Message(delivery), "application/vnd.ims.lis.v1.score+json");
            (delivery.Arrived, delivery.DueAt, delivery.Cause) = (true, null, "");
            delivery.Announced = delivery.SubmittedAt ?? delivery.Announced;
        }
        catch (LmsTrouble failure)
        {
            (trouble, now, delivery.Cause) = (failure, clock.GetCurrentInstant(), failure.Message);
            delivery.Tries++;
            delivery.DueAt =
                failure.IsGeneral ? delivery.DueAt
                : delivery.Tries < MostTries ? now + LmsTurn.BackOff(delivery.Tries, Duration.FromHours(6), failure.RetryAfter)
                : null;
        }

        (link.Pauses, link.PauseCause, link.PausedUntil) = trouble is { IsGeneral: true }
            ? (link.Pauses + 1, trouble.Message, now + LmsTurn.BackOff(link.Pauses + 1, Duration.FromMinutes(30), trouble.RetryAfter))
            : (0, "", (Instant?)null);
        await db.SaveChangesAsync();
        Meters.ScoreSent(
            trouble is null ? "arrived"
            : trouble.IsGeneral ? "away"
            : "refused"
        );
        return link.Pauses == 0;
    }
}
