using System.Text.Json;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Messages;
using Grader.Input;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Lti.Registering;

/// <summary>The one-time link by which an LMS registers itself.</summary>
/// <param name="Link">The link to paste into the LMS. It is shown only once.</param>
internal sealed record RegistrationLink(Guid Id, string Link);

/// <summary>LTI's dynamic registration. An administrator first names the LMS, and gets a one-time link that works for it alone.</summary>
internal sealed class DynamicRegistration(
    CourseDb db,
    AccountDirectory accounts,
    PlatformRegistry platforms,
    PlatformHttp http,
    IClock clock
)
{
    public const int DaysValid = 7;

    /// <summary>Every Canvas that Instructure hosts serves its configuration from one of these origins, not from its own.</summary>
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
            Name = Refusal.RequireOneLine(name, "the LMS a name"),
            Addresses = Platform.OriginOf(PlatformRegistry.Secure(address, "the LMS's address"))!,
            InvitationHash = Secrets.Hash(secret),
            InvitationExpiresAt = clock.GetCurrentInstant() + Duration.FromDays(DaysValid),
        };
        db.Add(platform);
        await db.SaveChangesAsync();
        return new RegistrationLink(platform.Id, $"{origin}/lti/register/{secret}");
    }

    public async Task<Platform> Invited(string secret)
    {
        var hash = Secrets.Hash(secret);
        var platform = await db.Set<Platform>().FirstOrDefaultAsync(platform => platform.InvitationHash == hash);
        if (platform?.InvitationExpiresAt is null || platform.InvitationExpiresAt <= clock.GetCurrentInstant())
        {
            throw new Refusal(404, "This registration link has been used or has expired. Ask GraderService's administrator for a new one.");
        }

        return platform;
    }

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
            // Until the LMS is registered, only the invited address and the configuration's origin may be called.
            var reachable = new Platform { Addresses = platform.Addresses, Issuer = site! };
            token = string.IsNullOrEmpty(token) ? null : Refusal.RequireOneLine(token, "the registration token", 8000);
            var configuration = (await http.Send(reachable, configurationUrl!, bearer: token)).Json;
            var request = RequestFrom(configuration, platform, site!);
            var endpoint = configuration.Text("registration_endpoint");
            RequireRemote(platform, request);
            RequireOwnEndpoint(reachable, endpoint);

            // The configuration is tried on a throwaway platform first, so that no tool is registered in the LMS if the
            // configuration would be refused here.
            await platforms.Fill(new Platform(), request);
            var body = PlatformHttp.Body(new ToolDescription(origin).ForRegistration().ToJsonString(), "application/json");
            var registration = (await http.Send(reachable, endpoint, body, token)).Json;
            string[] deployments = [registration.At(LtiNames.ToolConfiguration).Text("deployment_id"), registration.Text("deployment_id")];
            request = request with { ClientId = registration.Text("client_id"), Deployments = [.. deployments.Where(id => id != "")] };
            await platforms.Fill(platform, request);
        }
        catch (LmsException trouble)
        {
            throw Refusal.Invalid($"{trouble.Message} Nothing is registered. Start again from the LMS, with the same link.");
        }

        await db.SaveOrRefuse();
        return platform;
    }

    private static PlatformRequest RequestFrom(JsonElement configuration, Platform platform, string site)
    {
        var issuer = configuration.Text("issuer");
        if (Platform.OriginOf(issuer) != site)
        {
            throw new LmsException("The LMS's configuration names an issuer at another address than its own.");
        }

        return new PlatformRequest(
            platform.Name,
            [platform.Addresses],
            ClientId: "none yet",
            Issuer: issuer,
            LoginUrl: configuration.Text("authorization_endpoint"),
            TokenUrl: configuration.Text("token_endpoint"),
            KeysUrl: configuration.Text("jwks_uri"),
            Audience: AudienceOf(configuration.Text("authorization_server"), site),
            TrustsIds: configuration.At(LtiNames.PlatformConfiguration).Text("product_family_code") == "canvas"
        );
    }

    // Canvas gives its host as authorization_server, but accepts only its token URL as the audience. Null means the token URL.
    private static string? AudienceOf(string server, string site) =>
        Platform.OriginOf(server) is null || CanvasIssuers.Contains(site) ? null : server;

    // Canvas registers tools on its account's primary domain, whichever of its domains the administrator gave.
    private static void RequireOwnEndpoint(Platform reachable, string endpoint)
    {
        if (Platform.OriginOf(endpoint) is { } origin && !reachable.Owns(endpoint))
        {
            throw Refusal.Invalid(
                $"This link is for {reachable.Addresses}, but the LMS registers tools at {origin}, so that address was not called. "
                    + $"Nothing is registered. If both belong to your LMS, ask GraderService's administrator for a new link for {origin}."
            );
        }
    }

    private static void RequireRemote(Platform platform, PlatformRequest request)
    {
        static bool IsLoopback(string? url) => Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.IsLoopback;
        if (!IsLoopback(platform.Addresses) && new[] { request.LoginUrl, request.TokenUrl, request.KeysUrl }.Any(IsLoopback))
        {
            throw new LmsException("The LMS's configuration names an address on this service's own machine.");
        }
    }
}
