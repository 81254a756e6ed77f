using System.Text.Json;

namespace Grader.Courses;

/// <summary>What an LMS wants to hear when an instructor picks assignments.</summary>
/// <param name="Data">To be echoed as it came; null if there was none.</param>
internal sealed record Picking(string ReturnUrl, bool Several, bool TakesColumns, string? Data);

/// <summary>What a checked launch says. An address that the LMS does not offer is empty.</summary>
/// <param name="Assignment">The id that the link names, if it names one.</param>
/// <param name="Picking">Null unless this is deep linking.</param>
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
    Picking? Picking
)
{
    public Guid AccountId => Admissions.AccountIdOf(PlatformId, Person.User);

    /// <param name="claims">Of a token whose signature has been checked.</param>
    public static Launch Read(Platform platform, JsonElement claims)
    {
        JsonElement Claim(string name) => claims.At(LtiNames.Claim + name);
        var (type, context, grades) = (Claim("message_type").Text(), Claim("context"), claims.At(LtiNames.GradesClaim));
        var person = LmsPerson.Read(claims, claims.Text("sub"), Claim("lis").Text("person_sourcedid"), Claim("roles"));
        var cause =
            Claim("version").Text() != LtiNames.Version
                ? "The LMS did not use LTI 1.3. Ask its administrator to register GraderService as an LTI 1.3 tool."
            : type is not (LtiNames.ResourceLinkRequest or LtiNames.DeepLinkingRequest)
            || type == LtiNames.ResourceLinkRequest && Claim("resource_link").Text("id") == ""
                ? "GraderService cannot be opened from this place in the LMS. Open it from an assignment, or from the course's menu."
            : person.User.Length is 0 or > LmsPerson.LongestId
                ? "The LMS did not say who you are. Sign in to the LMS, and open the link again."
            : context.Text("id").Length is 0 or > LmsPerson.LongestId
                ? "This link is not in a course. Open GraderService from inside your course."
            : null;
        if (cause is not null)
        {
            throw Refusal.Invalid(cause);
        }

        // Moodle lets only those who may edit the course pick assignments.
        var mayBeNonEditing = Moodle.Runs(platform) && type == LtiNames.ResourceLinkRequest && person.Role == Role.Instructor;
        person = person with { MayBeNonEditing = mayBeNonEditing };
        return new Launch(
            platform.Id,
            Claim("deployment_id").Text(),
            context.Text("id"),
            new[] { context.Text("title"), context.Text("label") }.FirstOrDefault(text => text.Trim() != "", "Untitled course").Brief(),
            person,
            Claim("custom").Text(LtiNames.AssignmentParameter),
            grades.Text("lineitem"),
            grades.Text("lineitems"),
            claims.At(LtiNames.RosterClaim).Text("context_memberships_url"),
            type == LtiNames.DeepLinkingRequest ? PickingOf(platform, claims.At(LtiNames.DeepLinkingClaim + "deep_linking_settings")) : null
        );
    }

    private static Picking PickingOf(Platform platform, JsonElement settings)
    {
        var (url, data) = (settings.Text("deep_link_return_url"), settings.At("data"));
        bool Is(string name, string value) => settings.At(name).ToString().Equals(value, StringComparison.OrdinalIgnoreCase);
        return !settings.At("accept_types").Items().Exists(type => type.Text() == "ltiResourceLink")
                ? throw Refusal.Invalid("The LMS takes no assignments in this place. Add GraderService as an assignment or an activity.")
            : !platform.Owns(url)
                ? throw Refusal.Invalid(
                    $"The LMS wants its answer at {Platform.OriginOf(url) ?? "no address"}, which is not one of its registered addresses. Ask GraderService's administrator to add it."
                )
            : new Picking(
                url,
                Is("accept_multiple", "true"),
                !Is("accept_lineitem", "false"),
                data.ValueKind == JsonValueKind.String ? data.GetString() : null
            );
    }
}
