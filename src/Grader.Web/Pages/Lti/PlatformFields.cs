using Grader.Courses.Lti.Registering;

namespace Grader.Web.Pages.Lti;

/// <summary>What the fields of an LMS's registration hold: what was just typed in them, or else what is saved.</summary>
/// <param name="saved">Null for a new registration.</param>
internal sealed class PlatformFields(FormPage page, PlatformView? saved)
{
    private static readonly (string Value, string Label)[] Kinds =
    [
        (nameof(PlatformKind.Canvas), "Canvas, hosted by Instructure"),
        (nameof(PlatformKind.Moodle), "Moodle"),
        (nameof(PlatformKind.Other), "Neither"),
    ];

    public string? Name => page.Typed("name") ?? saved?.Name;

    public string? ClientId => page.Typed("clientId") ?? saved?.ClientId;

    public string Addresses => page.Typed("sites") ?? OneToALine(saved?.Addresses);

    public string Deployments => page.Typed("ids") ?? OneToALine(saved?.Deployments);

    public bool TrustsIds => IsTicked("trustsIds", saved?.TrustsIds);

    public bool TrustsEmail => IsTicked("trustsEmail", saved?.TrustsEmail);

    public List<SelectOption> KindOptions
    {
        get
        {
            var defaultKind = saved is null ? null : nameof(PlatformKind.Other);
            return SelectOption.ListOf(Kinds, selected: page.Typed("kind") ?? defaultKind);
        }
    }

    public string? Issuer => page.Typed("issuer") ?? saved?.Issuer;

    public string? LoginUrl => page.Typed("loginUrl") ?? saved?.LoginUrl;

    public string? TokenUrl => page.Typed("tokenUrl") ?? saved?.TokenUrl;

    public string? KeysUrl => page.Typed("keysUrl") ?? saved?.KeysUrl;

    public string? Audience => page.Typed("audience") ?? saved?.Audience;

    private static string OneToALine(string[]? items) => string.Join('\n', items ?? []);

    /// <summary>
    /// Whether a checkbox is ticked.
    /// Browsers do not send an unticked box, so in a refused form a missing field means unticked, whatever is saved.
    /// </summary>
    private bool IsTicked(string field, bool? savedValue)
    {
        var wasRefused = page.Error is not null;
        return wasRefused ? page.Typed(field) is not null : savedValue == true;
    }
}
