using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Caching.Memory;
using NodaTime;

namespace Grader.Courses;

/// <summary>Calls a platform's roster and grade services, with a token that is kept until it runs out or is refused.</summary>
internal sealed class LmsServices(PlatformHttp http, ToolKeys keys, IMemoryCache tokens, IClock clock)
{
    private const int MostPages = 2000;

    public async Task Post(LmsTurn turn, string url, string scope, JsonObject body, string type) =>
        await Call(turn, url, scope, () => PlatformHttp.Body(body.ToJsonString(), type), "application/json");

    /// <summary>Every page of a list, or else none.</summary>
    public async Task<List<JsonElement>> Pages(LmsTurn turn, string first, string scope, string type)
    {
        var (pages, seen) = (new List<JsonElement>(), new HashSet<string>());
        for (var url = first; url is not null; )
        {
            if (Platform.OriginOf(url) != Platform.OriginOf(first) || !seen.Add(url) || seen.Count > MostPages)
            {
                throw new LmsTrouble("The LMS's link to its next page leads to another address, or goes round in circles.");
            }

            var reply = await Call(turn, url, scope, () => null, type);
            pages.Add(reply.Json);
            url = reply.Next;
        }

        return pages;
    }

    private async Task<LmsReply> Call(LmsTurn turn, string url, string scope, Func<HttpContent?> body, string accept)
    {
        var platform = turn.Link.Platform;
        var name = (platform.TokenUrl, platform.ClientId, scope);
        if (tokens.Get<Token>(name) is { } kept && kept.GoodUntil > clock.GetCurrentInstant())
        {
            try
            {
                return await Send(kept);
            }
            catch (LmsTrouble trouble) when (trouble.Status == HttpStatusCode.Unauthorized)
            {
                tokens.Remove(name);
            }
        }

        return await Send(tokens.Set(name, await Fetch(turn, scope)));

        async Task<LmsReply> Send(Token token) => await http.Send(platform, url, body(), token.Text, accept, await turn.Hold());
    }

    private async Task<Token> Fetch(LmsTurn turn, string scope)
    {
        var platform = turn.Link.Platform;
        var assertion = new JsonObject
        {
            ["iss"] = platform.ClientId,
            ["sub"] = platform.ClientId,
            ["aud"] = platform.Audience.Length > 0 ? platform.Audience : platform.TokenUrl,
            ["jti"] = Secrets.New(),
        };
        using var form = new FormUrlEncodedContent(
            new Dictionary<string, string>
            {
                ["grant_type"] = "client_credentials",
                ["client_assertion_type"] = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
                ["client_assertion"] = await keys.Sign(assertion),
                ["scope"] = scope,
            }
        );
        try
        {
            var json = (await http.Send(platform, platform.TokenUrl, form, cancellation: await turn.Hold())).Json;
            var seconds = int.TryParse(json.Text("expires_in"), out var given) ? given : 3600;
            return json.Text("access_token") is { Length: > 0 } text
                ? new Token(text, clock.GetCurrentInstant() + Duration.FromSeconds(seconds * 0.9))
                : throw new LmsTrouble("The LMS gave no access token.");
        }
        catch (LmsTrouble trouble) when (!trouble.IsGeneral)
        {
            throw new LmsTrouble(
                $"{trouble.Message} It gives no access token, so its administrator should check that the tool is on and may use this service."
            );
        }
    }

    private sealed record Token(string Text, Instant GoodUntil);
}
