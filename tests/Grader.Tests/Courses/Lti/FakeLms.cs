using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;

namespace Grader.Tests.Courses.Lti;

public enum Brand
{
    Canvas,
    Moodle,
}

/// <param name="Role">Learner, Instructor, TeachingAssistant, Mentor or TestUser; or Moodle's NonEditing and SwitchedRole teachers.</param>
internal sealed record User(string Id, string Role, string? Name = null, string? Email = null, string? Sis = null);

/// <summary>A link in the LMS's course, and the number of its column.</summary>
/// <param name="Maximum">The column's. Null for Moodle's text column, which shows no scores.</param>
internal sealed record Link(string Assignment, int Column, double? Maximum = 10, DateTimeOffset? Due = null);

/// <summary>
/// A platform on loopback that behaves as Canvas's documentation and source say, or as Moodle 4.4 was seen to.
/// This part has what a browser sees: registration, login, launch and deep linking.
/// </summary>
internal sealed partial class FakeLms(Brand brand, IClock clock) : IAsyncDisposable
{
    public const string Spec = "https://purl.imsglobal.org/spec/";
    public const string Claim = Spec + "lti/claim/";
    public const string ClientId = "10000000000042";
    public const string Deployment = "7:abc";

    private const string Vocabulary = "http://purl.imsglobal.org/vocab/lis/v2/";

    // Finding a key's primes is slow, so every LMS starts with the same key.
    private static readonly byte[] FirstKey = RSA.Create(2048).ExportRSAPrivateKey();

    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });
    private WebApplication app = null!;
    private (RSA Key, string Kid) signer = (CopyOfFirstKey(), "first");

    /// <summary>By another name than the service's, so that a browser takes the two for different sites.</summary>
    public string Url => app.Urls.First().Replace("127.0.0.1", "localhost", StringComparison.Ordinal);

    /// <summary>Another of its domains.</summary>
    public string SecondUrl => app.Urls.First();

    public string Context { get; set; } = "course-1";

    public List<User> People { get; } = [];

    public List<Link> Links { get; } = [];

    /// <summary>What the tool said of itself.</summary>
    public JsonNode Tool { get; set; } = null!;

    /// <summary>The claims of the last answer to deep linking.</summary>
    public JsonObject? Picked { get; private set; }

    /// <summary>The path of each request.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Answers in place of the LMS, unless it gives null.</summary>
    public Func<HttpRequest, Task<IResult?>>? Interfere { get; set; }

    private string TokenPath => brand == Brand.Moodle ? "/mod/lti/token.php" : "/login/oauth2/token";

    public static async Task<FakeLms> Start(Brand brand, IClock clock)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        var lms = new FakeLms(brand, clock) { app = builder.Build() };
        lms.Map();
        await lms.app.StartAsync();
        return lms;
    }

    /// <summary>Withdraws the signing key for a new one.</summary>
    /// <returns>The old one.</returns>
    public (RSA Key, string Kid) Rotate()
    {
        var old = signer;
        signer = (RSA.Create(2048), $"{Guid.NewGuid()}");
        return old;
    }

    public string Sign(JsonObject claims, string algorithm = "RS256") => Jwt.Sign(claims, signer.Key, signer.Kid, algorithm);

    /// <param name="what">menu, pick, or the number of a link.</param>
    public Dictionary<string, string> LoginFields(string user, string what) =>
        new()
        {
            ["iss"] = Url,
            ["client_id"] = ClientId,
            [brand == Brand.Canvas ? "deployment_id" : "lti_deployment_id"] = Deployment,
            ["login_hint"] = user,
            ["lti_message_hint"] = what,
            ["target_link_uri"] = (string)Tool["redirect_uris"]![0]!,
        };

    /// <summary>Checks an authentication request, and gives the launch that answers it.</summary>
    public JsonObject Authorise(Func<string, string?> query)
    {
        Assert.Equal(
            ["openid", "id_token", "form_post", "none", ClientId, (string?)Tool["redirect_uris"]![0]],
            new[] { "scope", "response_type", "response_mode", "prompt", "client_id", "redirect_uri" }.Select(query)
        );
        var user = People.Single(p => p.Id == query("login_hint"));
        var what = query("lti_message_hint");
        var now = clock.GetCurrentInstant();
        var link = int.TryParse(what, out var number) ? Links.Single(known => known.Column == number) : null;
        var claims = new JsonObject
        {
            ["iss"] = Url,
            ["aud"] = ClientId,
            ["sub"] = user.Id,
            ["iat"] = now.ToUnixTimeSeconds(),
            ["exp"] = now.ToUnixTimeSeconds() + (brand == Brand.Canvas ? 3600 : 60),
            ["nonce"] = query("nonce"),
            ["name"] = user.Name,
            ["email"] = user.Email,
            [Claim + "version"] = "1.3.0",
            [Claim + "deployment_id"] = Deployment,
            [Claim + "message_type"] = what == "pick" ? "LtiDeepLinkingRequest" : "LtiResourceLinkRequest",
            [Claim + "roles"] = Roles(user, inRoster: false),
            [Claim + "context"] = new JsonObject { ["id"] = Context, ["title"] = "Mechanics <i>II</i>" },
            [Claim + "lis"] = new JsonObject { ["person_sourcedid"] = user.Sis ?? (brand == Brand.Canvas ? "$Person.sourcedId" : "") },
            [Claim + "custom"] = link is null ? null : new JsonObject { ["assignment"] = link.Assignment },
            [Spec + "lti-nrps/claim/namesroleservice"] = new JsonObject { ["context_memberships_url"] = $"{Url}/members" },
            [Spec + "lti-ags/claim/endpoint"] = new JsonObject
            {
                ["lineitems"] = $"{Url}/lineitems{Query}",
                ["lineitem"] = link is null ? null : ColumnUrl(link),
            },
        };
        if (brand == Brand.Canvas)
        {
            claims["azp"] = ClientId;
        }

        // Moodle offers its roster only once an activity has been saved, and every launch but a picking is of one.
        if (brand == Brand.Moodle && what == "pick" && Links.Count == 0)
        {
            claims.Remove(Spec + "lti-nrps/claim/namesroleservice");
        }

        claims[what == "pick" ? Spec + "lti-dl/claim/deep_linking_settings" : Claim + "resource_link"] =
            what == "pick"
                ? new JsonObject
                {
                    ["deep_link_return_url"] = $"{Url}/picked",
                    ["accept_types"] = new JsonArray("ltiResourceLink"),
                    ["accept_multiple"] = brand == Brand.Moodle,
                    ["data"] = " as \"sent\"\n",
                }
                : new JsonObject { ["id"] = what };
        return claims;
    }

    public async Task TakePicked(string token)
    {
        Picked = await Verify(token);
        Assert.NotNull(Picked);
        Assert.Equal(
            [ClientId, Url, "LtiDeepLinkingResponse", "1.3.0", Deployment, " as \"sent\"\n"],
            new[] { "iss", "aud", Claim + "message_type", Claim + "version", Claim + "deployment_id", Spec + "lti-dl/claim/data" }.Select(
                name => (string?)Picked[name]
            )
        );
        var items = Picked[Spec + "lti-dl/claim/content_items"]!.AsArray();
        foreach (var item in items)
        {
            var maximum = (double?)item!["lineItem"]?["scoreMaximum"];
            var isRefused = brand == Brand.Moodle && (maximum > 100 || maximum % 1 > 0);
            Assert.False(isRefused && items.Count == 1, $"Moodle's form refuses a maximum grade of {maximum}.");
            var due = brand == Brand.Canvas ? (DateTimeOffset?)item["submission"]?["endDateTime"] : null;
            Links.Add(new Link((string)item["custom"]!["assignment"]!, Links.Count + 1, isRefused ? null : maximum, due));
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
        client.Dispose();
    }

    private static IResult Html(string body) => Results.Content($"<!DOCTYPE html><title>LMS</title>{body}", "text/html; charset=utf-8");

    private static IResult Posting(string url, Dictionary<string, string> fields) =>
        Html(
            $"<form method=post action='{url}'>"
                + string.Concat(
                    fields.Select(field => $"<input type=hidden name={field.Key} value='{WebUtility.HtmlEncode(field.Value)}'>")
                )
                + "</form><script>document.forms[0].submit()</script>"
        );

    // Canvas gives everyone who teaches anywhere the institution's role, and Moodle's roster has short names.
    private JsonArray Roles(User user, bool inRoster)
    {
        string[] roles = user.Role switch
        {
            "TeachingAssistant" => [$"{Vocabulary}membership#Instructor", $"{Vocabulary}membership/Instructor#TeachingAssistant"],
            "NonEditing" => [inRoster ? "Learner" : $"{Vocabulary}membership#Instructor"],
            "SwitchedRole" => [inRoster ? "Instructor" : $"{Vocabulary}membership#Learner"],
            "TestUser" => [$"{Vocabulary}membership#Learner", "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"],
            _ => [brand == Brand.Moodle && inRoster ? user.Role : $"{Vocabulary}membership#{user.Role}"],
        };
        string[] others = brand == Brand.Canvas && !inRoster ? [$"{Vocabulary}institution/person#Instructor"] : [];
        return [.. roles.Concat(others).Select(role => (JsonNode)role)];
    }

    // This Moodle's clock is two seconds behind, and it allows no leeway. Canvas refuses what is over five minutes old.
    private async Task<JsonObject?> Verify(string token)
    {
        var claims = Jwt.Verify(token, JsonNode.Parse(await client.GetStringAsync((string)Tool["jwks_uri"]!))!);
        if (claims is null)
        {
            return null;
        }

        var now = clock.GetCurrentInstant().ToUnixTimeSeconds();
        var age = now - (long)claims["iat"]!;
        var isTimely = brand == Brand.Moodle ? age >= 2 : age <= 300;
        return isTimely && (long)claims["exp"]! > now ? claims : null;
    }

    private void Map()
    {
        app.Use(
            async (context, next) =>
            {
                Requests.Enqueue(context.Request.Path);
                await (Interfere is { } other && await other(context.Request) is { } result ? result.ExecuteAsync(context) : next(context));
            }
        );
        app.MapGet("/mod/lti/certs.php", () => new { keys = new[] { Jwt.Jwk(signer.Key, signer.Kid) } });

        // Canvas's endpoints are on its primary domain, whichever it was asked at.
        app.MapGet("/configuration", (HttpRequest request) => new JsonObject
            {
                ["issuer"] = brand == Brand.Canvas ? $"http://{request.Host}" : Url,
                ["authorization_endpoint"] = $"{Url}/mod/lti/auth.php",
                ["token_endpoint"] = Url + TokenPath,
                ["jwks_uri"] = $"{Url}/mod/lti/certs.php",
                ["registration_endpoint"] = $"{Url}/register",
                ["authorization_server"] = brand == Brand.Canvas ? "localhost" : null,
                [Spec + "lti-platform-configuration"] = new JsonObject
                {
                    ["product_family_code"] = brand == Brand.Canvas ? "canvas" : "moodle",
                },
            });
        app.MapPost("/register", (JsonObject tool, HttpRequest request) => Register(tool, request));
        app.MapGet("/course", (string frame) =>
            Html(
                $"<iframe title=Tool width=900 height=500 src='{WebUtility.HtmlEncode(frame)}'></iframe><main></main>"
                    + "<script>onmessage = (message) => document.querySelector('main').textContent = message.data.subject</script>"
            )
        );
        app.MapGet("/open", (string user, string what) => Posting((string)Tool["initiate_login_uri"]!, LoginFields(user, what)));
        app.MapGet("/mod/lti/auth.php", (HttpRequest request) =>
            Posting(
                request.Query["redirect_uri"]!,
                new() { ["id_token"] = Sign(Authorise(name => request.Query[name])), ["state"] = request.Query["state"]! }
            )
        );
        app.MapPost("/picked", async (HttpRequest request) =>
        {
            await TakePicked((await request.ReadFormAsync())["JWT"]!);
            return Html("<script>parent !== self && parent.postMessage({ subject: 'picked in the frame' }, '*')</script>");
        });
        MapServices();
    }

    // Canvas makes a deployment only later, when the app is installed.
    private IResult Register(JsonObject tool, HttpRequest request)
    {
        var configuration = tool[Spec + "lti-tool-configuration"];
        var isWhole =
            new[] { "initiate_login_uri", "redirect_uris", "client_name", "jwks_uri", "response_types", "grant_types" }.All(
                tool.ContainsKey
            )
            && (string?)tool["token_endpoint_auth_method"] == "private_key_jwt"
            && configuration?["domain"] is not null
            && configuration["messages"]!.AsArray().Any(message => (string?)message!["type"] == "LtiDeepLinkingRequest");
        if (request.Headers.Authorization != "Bearer once" || !isWhole)
        {
            return Results.Json(new { error = "invalid_client_metadata" }, statusCode: 400);
        }

        Tool = tool.DeepClone();
        tool["client_id"] = ClientId;
        configuration!["deployment_id"] = brand == Brand.Moodle ? Deployment : null;
        return Results.Json(tool);
    }

    private static RSA CopyOfFirstKey()
    {
        var key = RSA.Create();
        key.ImportRSAPrivateKey(FirstKey, out _);
        return key;
    }
}
