using System.Text.Json;
using Grader.Courses.Lti.Protocol;

namespace Grader.Web.Pages.Lti;

/// <summary>What an LMS's administrator pastes into it, to register the service by hand.</summary>
internal sealed class ManualRegistration(ToolDescription tool)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public string CanvasRedirectUri => tool.LaunchUrl;

    public string CanvasJson => tool.ForCanvas().ToJsonString(Indented);

    public (string Field, string Value)[] MoodleSettings =>
        [
            ("Tool name", ToolDescription.Name),
            ("Tool URL", tool.LaunchUrl),
            ("LTI version", "LTI 1.3"),
            ("Public key type", "Keyset URL"),
            ("Public keyset", tool.KeysUrl),
            ("Initiate login URL", tool.LoginUrl),
            ("Redirection URI(s)", tool.LaunchUrl),
            ("Tool configuration usage", "Show in activity chooser and as a preconfigured tool"),
            ("Default launch container", "New window"),
            ("Supports Deep Linking", "Yes"),
            ("Content Selection URL", tool.LaunchUrl),
            ("IMS LTI Assignment and Grade Services", "Use this service for grade sync only"),
            ("IMS LTI Names and Role Provisioning", "Use this service"),
            ("Share launcher's name, and email, with tool", "Always"),
            ("Accept grades from the tool", "Always"),
        ];

    public (string Field, string Value)[] OtherLmsSettings =>
        [
            ("Login URL", tool.LoginUrl),
            ("Redirect, launch and deep linking URL", tool.LaunchUrl),
            ("Key set URL", tool.KeysUrl),
            ("Services", "Deep linking, names and roles, and assignments and grades"),
        ];
}
