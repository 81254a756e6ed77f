using Grader.Input;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

internal enum PlatformKind
{
    Other,

    /// <summary>As Instructure hosts it.</summary>
    Canvas,
    Moodle,
}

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
internal sealed class PlatformBook(CourseDb db, AccountBook accounts)
{
    private const string CanvasIssuer = "https://canvas.instructure.com";
    private const string CanvasSignOn = "https://sso.canvaslms.com";

    /// <summary>Grades and tokens cross a network only under TLS.</summary>
    public static string Secure(string? url, string what) =>
        Refusal.Line(url, what, 2000) is var text
        && Platform.OriginOf(text) is not null
        && new Uri(text) is { Scheme: "https" } or { IsLoopback: true }
            ? text
            : throw Refusal.Invalid($"{Fault.Quote(text)} will not do as {what}: it must begin with https://.");

    public async Task<List<PlatformView>> List()
    {
        await accounts.RequireAdministrator();
        var courses = (await db.Set<LmsCourse>().Select(link => link.PlatformId).ToListAsync()).ToLookup(id => id);
        return (await db.Set<Platform>().AsNoTracking().OrderBy(platform => platform.Id).ToListAsync()).ConvertAll(p => new PlatformView(
            p.Id,
            p.Name,
            Platform.Lines(p.Addresses),
            p.ClientId,
            Platform.Lines(p.Deployments),
            p.Issuer,
            p.LoginUrl,
            p.TokenUrl,
            p.KeysUrl,
            p.Audience,
            p.TrustsEmail,
            p.TrustsIds,
            p.Has(p.RefusedDeployment) ? "" : p.RefusedDeployment,
            p.InvitationHash is not null,
            courses[p.Id].Count()
        ));
    }

    /// <param name="id">Null for a new one.</param>
    public async Task<Guid> Save(Guid? id, PlatformRequest request)
    {
        await accounts.RequireAdministrator();
        var platform = id is null ? db.Add(new Platform()).Entity : await db.Set<Platform>().FindAsync(id) ?? throw Refusal.NotFound();
        await Fill(platform, request);
        await db.SaveOrRefuse();
        return platform.Id;
    }

    public async Task Remove(Guid id)
    {
        await accounts.RequireAdministrator();
        db.Remove(
            await db.Set<LmsCourse>().AnyAsync(link => link.PlatformId == id)
                ? throw Refusal.Conflict("Courses are linked to this LMS. To shut it out, delete its deployment ids.")
                : await db.Set<Platform>().FindAsync(id) ?? throw Refusal.NotFound()
        );
        await db.SaveOrRefuse();
    }

    /// <summary>The caller must be entitled to, and saves.</summary>
    public async Task Fill(Platform platform, PlatformRequest request)
    {
        string[] addresses = [.. (request.Addresses is [_, ..] given ? given : [""]).Select(url => Secure(url, "the LMS's address"))];
        var site = addresses[0].TrimEnd('/');
        string[] usual = request.Kind switch
        {
            PlatformKind.Canvas =>
            [
                CanvasIssuer,
                $"{CanvasSignOn}/api/lti/authorize_redirect",
                $"{CanvasSignOn}/login/oauth2/token",
                $"{CanvasSignOn}/api/lti/security/jwks",
            ],
            PlatformKind.Moodle => [site, $"{site}/mod/lti/auth.php", $"{site}/mod/lti/token.php", $"{site}/mod/lti/certs.php"],
            _ => ["", "", "", ""],
        };
        string Or(string? typed, int index) => string.IsNullOrWhiteSpace(typed) ? usual[index] : typed;
        platform.Name = Refusal.Line(request.Name, "the LMS a name");
        platform.Addresses = string.Join('\n', addresses.Select(Platform.OriginOf).Distinct());
        platform.ClientId = Refusal.Line(request.ClientId, "the client id", LmsPerson.LongestId);
        platform.Deployments = string.Join(
            '\n',
            (request.Deployments ?? []).Select(id => Refusal.Line(id, "each deployment id", LmsPerson.LongestId)).Distinct()
        );
        platform.Issuer = Secure(Or(request.Issuer, 0), "the issuer");
        platform.LoginUrl = Secure(Or(request.LoginUrl, 1), "the authentication URL");
        platform.TokenUrl = Secure(Or(request.TokenUrl, 2), "the token URL");
        platform.KeysUrl = Secure(Or(request.KeysUrl, 3), "the key set URL");
        platform.Audience = string.IsNullOrWhiteSpace(request.Audience) ? "" : Refusal.Line(request.Audience, "the audience", 2000);
        (platform.TrustsEmail, platform.TrustsIds) = (request.TrustsEmail, request.TrustsIds);
        (platform.InvitationHash, platform.InvitationExpiresAt) = (null, null);
        var siblings = await db.Set<Platform>()
            .Where(other => other.Id != platform.Id && other.Issuer == platform.Issuer && other.ClientId == platform.ClientId)
            .ToListAsync();
        if (siblings.Find(other => Platform.Lines(platform.Deployments).Any(other.Has)) is { } twin)
        {
            throw Refusal.Conflict($"{Fault.Quote(twin.Name)} already has this issuer, client id and deployment id.");
        }
    }
}
