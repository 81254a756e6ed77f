using System.Text.Json.Nodes;

namespace Grader.Courses.Lti.Protocol;

/// <summary>What a platform must be told of this service.</summary>
internal sealed record ToolDescription(string Origin)
{
    public const string Name = "GraderService";

    private const string Purpose = "Homework for mechanics of materials";

    private static readonly string[] Scopes = [LtiNames.ScoreScope, LtiNames.ColumnsScope, LtiNames.RosterScope];

    public string LoginUrl => $"{Origin}/lti/login";

    public string LaunchUrl => $"{Origin}/lti/launch";

    public string KeysUrl => $"{Origin}/lti/jwks";

    private string Domain => new Uri(Origin).Authority;

    /// <summary>For a developer key.</summary>
    public JsonObject ForCanvas()
    {
        JsonObject Placement(string name, string message) =>
            new()
            {
                ["placement"] = name,
                ["message_type"] = message,
                ["target_link_uri"] = LaunchUrl,
            };
        var navigation = Placement("course_navigation", LtiNames.ResourceLinkRequest);
        navigation["windowTarget"] = "_blank";
        return new JsonObject
        {
            ["title"] = Name,
            ["description"] = Purpose,
            ["oidc_initiation_url"] = LoginUrl,
            ["target_link_uri"] = LaunchUrl,
            ["public_jwk_url"] = KeysUrl,
            ["scopes"] = List(Scopes),
            ["extensions"] = new JsonArray(
                new JsonObject
                {
                    ["platform"] = "canvas.instructure.com",
                    ["domain"] = Domain,
                    ["privacy_level"] = "public",
                    ["settings"] = new JsonObject
                    {
                        ["text"] = Name,
                        ["placements"] = new JsonArray(
                            navigation,
                            Placement("assignment_selection", LtiNames.DeepLinkingRequest),
                            Placement("link_selection", LtiNames.DeepLinkingRequest)
                        ),
                    },
                }
            ),
        };
    }

    /// <summary>For dynamic registration. A platform ignores the placements and extensions that it does not know.</summary>
    public JsonObject ForRegistration()
    {
        JsonObject Message(string type, params string[] placements) =>
            new()
            {
                ["type"] = type,
                ["label"] = Name,
                ["target_link_uri"] = LaunchUrl,
                ["placements"] = List(placements),
            };
        var navigation = Message(LtiNames.ResourceLinkRequest, "course_navigation");
        navigation["https://canvas.instructure.com/lti/display_type"] = "new_window";
        return new JsonObject
        {
            ["application_type"] = "web",
            ["client_name"] = Name,
            ["response_types"] = List("id_token"),
            ["grant_types"] = List("implicit", "client_credentials"),
            ["token_endpoint_auth_method"] = "private_key_jwt",
            ["initiate_login_uri"] = LoginUrl,
            ["redirect_uris"] = List(LaunchUrl),
            ["jwks_uri"] = KeysUrl,
            ["scope"] = string.Join(' ', Scopes),
            [LtiNames.ToolConfiguration] = new JsonObject
            {
                ["domain"] = Domain,
                ["description"] = Purpose,
                ["target_link_uri"] = LaunchUrl,
                ["claims"] = List("iss", "sub", "name", "given_name", "family_name", "email"),
                ["messages"] = new JsonArray(navigation, Message(LtiNames.DeepLinkingRequest, "assignment_selection", "link_selection")),
                ["https://canvas.instructure.com/lti/privacy_level"] = "public",
            },
        };
    }

    private static JsonArray List(params string[] texts) => [.. texts.Select(text => (JsonNode)text)];
}
