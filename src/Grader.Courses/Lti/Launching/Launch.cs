using System.Text.Json;
using System.Text.Json.Serialization;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Linking;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Messages;

namespace Grader.Courses.Lti.Launching;

/// <summary>How the LMS wants the reply to be sent when an instructor picks assignments, and what it accepts in that reply.</summary>
/// <param name="Data">To be echoed as it came; null if there was none.</param>
internal sealed record DeepLinkSettings(string ReturnUrl, bool Several, bool TakesColumns, string? Data);

/// <summary>What a checked launch says. An address that the LMS does not offer is empty.</summary>
/// <param name="Assignment">The id that the link names, if it names one.</param>
/// <param name="DeepLink">Null unless this is deep linking. Its JSON name is the one in launches that earlier releases stored.</param>
internal sealed record Launch(
    Guid PlatformId,
    string Deployment,
    string ContextId,
    string Title,
    LmsPerson Person,
    string Assignment,
    string ColumnUrl,
    string ColumnsUrl,
    string RosterUrl,
    [property: JsonPropertyName("Picking")] DeepLinkSettings? DeepLink
)
{
    public Guid AccountId => LmsEnrolment.AccountIdOf(PlatformId, Person.User);

    /// <param name="claims">Of a token whose signature has been checked.</param>
    public static Launch Read(Platform platform, JsonElement claims)
    {
        JsonElement Claim(string name) => claims.At(LtiNames.Claim + name);
        var type = Claim("message_type").Text();
        var context = Claim("context");
        var grades = claims.At(LtiNames.GradesClaim);
        var person = LmsPerson.Read(claims, claims.Text("sub"), Claim("lis").Text("person_sourcedid"), Claim("roles"));
        RequireSupportedMessage(claims);
        if (!LmsPerson.IsUsableId(person.User))
        {
            throw Refusal.Invalid("The LMS did not say who you are. Sign in to the LMS, and open the link again.");
        }

        if (!LmsPerson.IsUsableId(context.Text("id")))
        {
            throw Refusal.Invalid("This link is not in a course. Open GraderService from inside your course.");
        }

        // Moodle lets only those who may edit the course pick assignments.
        var mayBeNonEditing = Moodle.Runs(platform) && type == LtiNames.ResourceLinkRequest && person.Role == Role.Instructor;
        string[] titles = [context.Text("title"), context.Text("label"), "Untitled course"];
        var linkingSettings = claims.At(LtiNames.DeepLinkingClaim + "deep_linking_settings");
        return new Launch(
            platform.Id,
            Deployment: Claim("deployment_id").Text(),
            ContextId: context.Text("id"),
            Title: titles.First(title => title.Trim() != "").Brief(),
            Person: person with
            {
                MayBeNonEditing = mayBeNonEditing,
            },
            Assignment: Claim("custom").Text(LtiNames.AssignmentParameter),
            ColumnUrl: grades.Text("lineitem"),
            ColumnsUrl: grades.Text("lineitems"),
            RosterUrl: claims.At(LtiNames.RosterClaim).Text("context_memberships_url"),
            DeepLink: type == LtiNames.DeepLinkingRequest ? PickingOf(platform, linkingSettings) : null
        );
    }

    private static void RequireSupportedMessage(JsonElement claims)
    {
        if (claims.Text(LtiNames.Claim + "version") != LtiNames.Version)
        {
            throw Refusal.Invalid("The LMS did not use LTI 1.3. Ask its administrator to register GraderService as an LTI 1.3 tool.");
        }

        var type = claims.Text(LtiNames.Claim + "message_type");
        var isResourceLink = type == LtiNames.ResourceLinkRequest && claims.At(LtiNames.Claim + "resource_link").Text("id") != "";
        if (!isResourceLink && type != LtiNames.DeepLinkingRequest)
        {
            throw Refusal.Invalid(
                "GraderService cannot be opened from this place in the LMS. Open it from an assignment, or from the course's menu."
            );
        }
    }

    private static DeepLinkSettings PickingOf(Platform platform, JsonElement settings)
    {
        if (!settings.At("accept_types").Items().Exists(type => type.Text() == "ltiResourceLink"))
        {
            throw Refusal.Invalid("The LMS takes no assignments in this place. Add GraderService as an assignment or an activity.");
        }

        var url = settings.Text("deep_link_return_url");
        if (!platform.Owns(url))
        {
            throw Refusal.Invalid(
                $"The LMS wants its answer at {Platform.OriginOf(url) ?? "no address"}, which is not one of its registered addresses. Ask GraderService's administrator to add it."
            );
        }

        bool Says(string name, string value) => settings.At(name).ToString().Equals(value, StringComparison.OrdinalIgnoreCase);
        var data = settings.At("data");
        return new DeepLinkSettings(
            url,
            Several: Says("accept_multiple", "true"),
            TakesColumns: !Says("accept_lineitem", "false"),
            Data: data.ValueKind == JsonValueKind.String ? data.GetString() : null
        );
    }
}
