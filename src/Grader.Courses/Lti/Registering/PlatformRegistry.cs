using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Messages;
using Grader.Input;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Lti.Registering;

/// <summary>Which LMS product a platform is. For Canvas and Moodle, the issuer and the URLs follow from the product.</summary>
internal enum PlatformKind
{
    Other,

    /// <summary>As Instructure hosts it.</summary>
    Canvas,
    Moodle,
}

/// <summary>What an administrator says of an LMS to register it.</summary>
/// <param name="Addresses">Where people open the LMS, and any other origin that its services use.</param>
/// <param name="Kind">Canvas and Moodle fill in the issuer and the three URLs where those are left out.</param>
internal sealed record PlatformRequest(
    string? Name,
    string[]? Addresses,
    string? ClientId,
    string[]? Deployments = null,
    PlatformKind Kind = PlatformKind.Other,
    string? Issuer = null,
    string? LoginUrl = null,
    string? TokenUrl = null,
    string? KeysUrl = null,
    string? Audience = null,
    bool TrustsEmail = false,
    bool TrustsIds = false
);

/// <summary>A registered LMS, as an administrator sees it.</summary>
/// <param name="Invited">Whether it waits for dynamic registration.</param>
internal sealed record PlatformView(
    Guid Id,
    string Name,
    string[] Addresses,
    string ClientId,
    string[] Deployments,
    string Issuer,
    string LoginUrl,
    string TokenUrl,
    string KeysUrl,
    string Audience,
    bool TrustsEmail,
    bool TrustsIds,
    string RefusedDeployment,
    bool Invited,
    int Courses
);

/// <summary>The administrator's list of platforms.</summary>
internal sealed class PlatformRegistry(CourseDb db, AccountDirectory accounts)
{
    private const string CanvasIssuer = "https://canvas.instructure.com";
    private const string CanvasSignOn = "https://sso.canvaslms.com";

    /// <summary>
    /// Returns the URL if it is https or on the loopback interface, and refuses any other. Grades and tokens must cross a network
    /// only under TLS.
    /// </summary>
    public static string Secure(string? url, string what)
    {
        var text = Refusal.RequireOneLine(url, what, 2000);
        var isSecure = Platform.OriginOf(text) is not null && new Uri(text) is { Scheme: "https" } or { IsLoopback: true };
        if (!isSecure)
        {
            throw Refusal.Invalid($"{Fault.Quote(text)} will not do as {what}: it must begin with https://.");
        }

        return text;
    }

    public async Task<List<PlatformView>> List()
    {
        await accounts.RequireAdministrator();
        var linked = await db.Set<LmsCourse>().Select(link => link.PlatformId).ToListAsync();
        var platforms = await db.Set<Platform>().AsNoTracking().OrderBy(platform => platform.Id).ToListAsync();
        return platforms.ConvertAll(platform => ViewOf(platform, courses: linked.Count(id => id == platform.Id)));
    }

    /// <param name="id">Null to register a new platform.</param>
    public async Task<Guid> Save(Guid? id, PlatformRequest request)
    {
        await accounts.RequireAdministrator();
        var platform = id is null ? db.Add(new Platform()).Entity : await Find(id.Value);
        await Fill(platform, request);
        await db.SaveOrRefuse();
        return platform.Id;
    }

    public async Task Remove(Guid id)
    {
        await accounts.RequireAdministrator();
        if (await db.Set<LmsCourse>().AnyAsync(link => link.PlatformId == id))
        {
            throw Refusal.Conflict("Courses are linked to this LMS. To shut it out, delete its deployment ids.");
        }

        db.Remove(await Find(id));
        await db.SaveOrRefuse();
    }

    /// <summary>Checks a request and copies it into a platform. The caller must check the user's right to do so, and must save.</summary>
    public async Task Fill(Platform platform, PlatformRequest request)
    {
        // If no address is given, an empty one is checked instead, so that the refusal has the usual wording.
        string[] typed = request.Addresses is { Length: > 0 } ? request.Addresses : [""];
        var addresses = Array.ConvertAll(typed, url => Secure(url, "the LMS's address"));
        var usual = UsualUrls(request.Kind, site: addresses[0].TrimEnd('/'));
        var deployments = (request.Deployments ?? []).Select(id => Refusal.RequireOneLine(id, "each deployment id", LmsPerson.LongestId));
        platform.Name = Refusal.RequireOneLine(request.Name, "the LMS a name");
        platform.Addresses = string.Join('\n', addresses.Select(Platform.OriginOf).Distinct());
        platform.ClientId = Refusal.RequireOneLine(request.ClientId, "the client id", LmsPerson.LongestId);
        platform.Deployments = string.Join('\n', deployments.Distinct());
        platform.Issuer = Secure(TypedOr(request.Issuer, usual.Issuer), "the issuer");
        platform.LoginUrl = Secure(TypedOr(request.LoginUrl, usual.Login), "the authentication URL");
        platform.TokenUrl = Secure(TypedOr(request.TokenUrl, usual.Token), "the token URL");
        platform.KeysUrl = Secure(TypedOr(request.KeysUrl, usual.Keys), "the key set URL");
        platform.Audience = string.IsNullOrWhiteSpace(request.Audience)
            ? ""
            : Refusal.RequireOneLine(request.Audience, "the audience", 2000);
        platform.TrustsEmail = request.TrustsEmail;
        platform.TrustsIds = request.TrustsIds;
        platform.InvitationHash = null;
        platform.InvitationExpiresAt = null;
        await RequireNoDuplicate(platform);
    }

    private static string TypedOr(string? typed, string usual) => string.IsNullOrWhiteSpace(typed) ? usual : typed;

    private static PlatformUrls UsualUrls(PlatformKind kind, string site) =>
        kind switch
        {
            PlatformKind.Canvas => new(
                CanvasIssuer,
                $"{CanvasSignOn}/api/lti/authorize_redirect",
                $"{CanvasSignOn}/login/oauth2/token",
                $"{CanvasSignOn}/api/lti/security/jwks"
            ),
            PlatformKind.Moodle => new(site, $"{site}/mod/lti/auth.php", $"{site}/mod/lti/token.php", $"{site}/mod/lti/certs.php"),
            _ => new("", "", "", ""),
        };

    private static PlatformView ViewOf(Platform platform, int courses) =>
        new(
            platform.Id,
            platform.Name,
            Platform.Lines(platform.Addresses),
            platform.ClientId,
            Platform.Lines(platform.Deployments),
            platform.Issuer,
            platform.LoginUrl,
            platform.TokenUrl,
            platform.KeysUrl,
            platform.Audience,
            platform.TrustsEmail,
            platform.TrustsIds,
            RefusedDeployment: platform.ListsDeployment(platform.RefusedDeployment) ? "" : platform.RefusedDeployment,
            Invited: platform.InvitationHash is not null,
            courses
        );

    private async Task<Platform> Find(Guid id) => await db.Set<Platform>().FindAsync(id) ?? throw Refusal.NotFound();

    private async Task RequireNoDuplicate(Platform platform)
    {
        var siblings = await db.Set<Platform>()
            .Where(other => other.Id != platform.Id && other.Issuer == platform.Issuer && other.ClientId == platform.ClientId)
            .ToListAsync();
        var duplicate = siblings.Find(other => Platform.Lines(platform.Deployments).Any(other.ListsDeployment));
        if (duplicate is not null)
        {
            throw Refusal.Conflict($"{Fault.Quote(duplicate.Name)} already has this issuer, client id and deployment id.");
        }
    }

    private sealed record PlatformUrls(string Issuer, string Login, string Token, string Keys);
}
