using System.Text.Json.Nodes;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using NodaTime.Text;

namespace Grader.Courses.Lti.Launching;

/// <summary>Answers an LMS that has asked an instructor to pick assignments.</summary>
internal sealed class DeepLinks(CourseDb db, ToolKeys keys, IClock clock)
{
    /// <summary>
    /// How long the next sync waits for the instructor to save their choice in the LMS, which then creates the gradebook column.
    /// </summary>
    private static readonly Duration Saving = Duration.FromMinutes(2);

    /// <returns>The signed message, for the browser to take to the LMS.</returns>
    public async Task<string> Answer(Launch launch, LmsCourse link, List<AssignmentSeat> picked, string origin)
    {
        var deepLink = launch.DeepLink!;
        if (picked.Count > 1 && !deepLink.Several)
        {
            throw Refusal.Invalid("The LMS takes only one here.");
        }

        var items = picked.Select(seat => Item(seat, deepLink, link.Platform, origin));
        var claims = new JsonObject
        {
            ["iss"] = link.Platform.ClientId,
            ["aud"] = link.Platform.Issuer,
            ["nonce"] = Secrets.New(),
            [LtiNames.Claim + "version"] = LtiNames.Version,
            [LtiNames.Claim + "message_type"] = "LtiDeepLinkingResponse",
            [LtiNames.Claim + "deployment_id"] = launch.Deployment,
            [LtiNames.DeepLinkingClaim + "content_items"] = new JsonArray([.. items]),
        };
        if (deepLink.Data is not null)
        {
            claims[LtiNames.DeepLinkingClaim + "data"] = deepLink.Data;
        }

        var soon = clock.GetCurrentInstant() + Saving;
        await db.Set<LmsCourse>()
            .Where(other => other.CourseId == link.CourseId && other.SyncDueAt > soon)
            .ExecuteUpdateAsync(set => set.SetProperty(other => other.SyncDueAt, soon));
        return await keys.Sign(claims);
    }

    private static JsonObject Item(AssignmentSeat seat, DeepLinkSettings deepLink, Platform platform, string origin)
    {
        var item = new JsonObject
        {
            ["type"] = "ltiResourceLink",
            ["title"] = seat.Assignment.Title,
            ["url"] = new ToolDescription(origin).LaunchUrl,
            ["custom"] = new JsonObject { [LtiNames.AssignmentParameter] = $"{seat.Id}" },
            ["window"] = new JsonObject { ["targetName"] = "_blank" },
        };
        var points = seat.Assignment.Points;
        if (deepLink.TakesColumns && points > 0)
        {
            item["lineItem"] = new JsonObject
            {
                ["label"] = seat.Assignment.Title,
                ["scoreMaximum"] = Moodle.Runs(platform) ? Moodle.ColumnMaximum(points) : points,
                ["resourceId"] = $"{seat.Id}",
            };
        }

        if (seat.Schedule.DueAt(extension: null) is { } due)
        {
            item["submission"] = new JsonObject { ["endDateTime"] = InstantPattern.General.Format(due) };
        }

        return item;
    }
}
