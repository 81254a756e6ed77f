namespace Grader.Courses.Lti.Protocol;

/// <summary>The claims, scopes and messages of LTI 1.3 and its services.</summary>
internal static class LtiNames
{
    public const string Version = "1.3.0";
    public const string ResourceLinkRequest = "LtiResourceLinkRequest";
    public const string DeepLinkingRequest = "LtiDeepLinkingRequest";

    public const string Claim = Root + "lti/claim/";
    public const string DeepLinkingClaim = Root + "lti-dl/claim/";
    public const string GradesClaim = Root + "lti-ags/claim/endpoint";
    public const string RosterClaim = Root + "lti-nrps/claim/namesroleservice";
    public const string PlatformConfiguration = Root + "lti-platform-configuration";
    public const string ToolConfiguration = Root + "lti-tool-configuration";

    public const string ScoreScope = Root + "lti-ags/scope/score";
    public const string ColumnsScope = Root + "lti-ags/scope/lineitem.readonly";
    public const string RosterScope = Root + "lti-nrps/scope/contextmembership.readonly";

    /// <summary>The custom parameter by which a link names its assignment.</summary>
    public const string AssignmentParameter = "assignment";

    private const string Root = "https://purl.imsglobal.org/spec/";
}
