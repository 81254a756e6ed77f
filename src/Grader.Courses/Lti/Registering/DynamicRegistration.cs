using Grader.Input;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <param name="Link">To paste into the LMS. It is shown this once.</param>
internal sealed record RegistrationLink(Guid Id, string Link);

/// <summary>LTI's dynamic registration. An administrator first names the LMS, and gets a one-time link that works for it alone.</summary>
internal sealed class DynamicRegistration(CourseDb db, AccountBook accounts, PlatformBook book, PlatformHttp http, IClock clock)
{
    public const int DaysValid = 7;

    /// <summary>Every Canvas that Instructure hosts describes itself at one of these.</summary>
    private static readonly string[] CanvasIssuers =
    [
        "https://canvas.instructure.com",
        "https://canvas.beta.instructure.com",
        "https://canvas.test.instructure.com",
    ];

    public async Task<RegistrationLink> Invite(string? name, string? address, string origin)
    {
        await accounts.RequireAdministrator();
        var secret = Secrets.New();
        var platform = new Platform
        {
            Name = Refusal.Line(name, "the LMS a name"),
            Addresses = Platform.OriginOf(PlatformBook.Secure(address, "the LMS's address"))!,
            InvitationHash = Secrets.Hash(secret),
            InvitationExpiresAt = clock.GetCurrentInstant() + Duration.FromDays(DaysValid),
        };
        db.Add(platform);
        await db.SaveChangesAsync();
        return new RegistrationLink(platform.Id, $"{origin}/lti/register/{secret}");
    }

    public async Task<Platform> Invited(string secret) =>
        Secrets.Hash(secret) is var hash
        && await db.Set<Platform>().FirstOrDefaultAsync(platform => platform.InvitationHash == hash) is { } found
        && found.InvitationExpiresAt > clock.GetCurrentInstant()
            ? found
            : throw new Refusal(
                404,
                "This registration link has been used or has expired. Ask GraderService's administrator for a new one."
            );

    public async Task<Platform> Register(string secret, string? configurationUrl, string? token, string origin)
    {
        var platform = await Invited(secret);
        var site = Platform.OriginOf(configurationUrl);
        if (site != platform.Addresses && !CanvasIssuers.Contains(site))
        {
            throw Refusal.Invalid(
                $"This link is for the LMS at {platform.Addresses}, but the request names {Fault.Quote(site ?? "no address")}. Ask GraderService's administrator for a link for that address."
            );
        }

        try
        {
            var reach = new Platform { Addresses = platform.Addresses, Issuer = site! };
            token = string.IsNullOrEmpty(token) ? null : Refusal.Line(token, "the registration token", 8000);
            var told = (await http.Send(reach, configurationUrl!, bearer: token)).Json;
            var request = new PlatformRequest(
                platform.Name,
                [platform.Addresses],
                "none yet",
                Issuer: Platform.OriginOf(told.Text("issuer")) == site
                    ? told.Text("issuer")
                    : throw new LmsTrouble("The LMS's configuration names an issuer at another address than its own."),
                LoginUrl: told.Text("authorization_endpoint"),
                TokenUrl: told.Text("token_endpoint"),
                KeysUrl: told.Text("jwks_uri"),
                Audience: AudienceOf(told.Text("authorization_server"), site!),
                TrustsIds: told.At(LtiNames.PlatformConfiguration).Text("product_family_code") == "canvas"
            );
            RequireRemote(platform, request);
            RequireOwnEndpoint(reach, told.Text("registration_endpoint"));

            // Nothing is left in the LMS if what it has said so far would be refused.
            await book.Fill(new Platform(), request);
            var body = PlatformHttp.Body(new ToolDescription(origin).ForRegistration().ToJsonString(), "application/json");
            var made = (await http.Send(reach, told.Text("registration_endpoint"), body, token)).Json;
            var deployments = new[] { made.At(LtiNames.ToolConfiguration), made }.Select(json => json.Text("deployment_id"));
            await book.Fill(
                platform,
                request with
                {
                    ClientId = made.Text("client_id"),
                    Deployments = [.. deployments.Where(id => id != "")],
                }
            );
        }
        catch (LmsTrouble trouble)
        {
            throw Refusal.Invalid($"{trouble.Message} Nothing is registered. Start again from the LMS, with the same link.");
        }

        await db.SaveOrRefuse();
        return platform;
    }

    // Canvas names its host here, but takes only its token URL as the audience.
    private static string? AudienceOf(string server, string site) =>
        Platform.OriginOf(server) is null || CanvasIssuers.Contains(site) ? null : server;

    // Canvas registers tools on its account's primary domain, whichever of its domains the administrator gave.
    private static void RequireOwnEndpoint(Platform reach, string endpoint)
    {
        if (Platform.OriginOf(endpoint) is { } origin && !reach.Owns(endpoint))
        {
            throw Refusal.Invalid(
                $"This link is for {reach.Addresses}, but the LMS registers tools at {origin}, so that address was not called. "
                    + $"Nothing is registered. If both belong to your LMS, ask GraderService's administrator for a new link for {origin}."
            );
        }
    }

    private static void RequireRemote(Platform platform, PlatformRequest request)
    {
        static bool IsLoopback(string? url) => Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.IsLoopback;
        if (!IsLoopback(platform.Addresses) && new[] { request.LoginUrl, request.TokenUrl, request.KeysUrl }.Any(IsLoopback))
        {
            throw new LmsTrouble("The LMS's configuration names an address on this service's own machine.");
        }
    }
}
