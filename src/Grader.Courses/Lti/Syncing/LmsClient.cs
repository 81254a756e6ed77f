using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Grader.Courses.Accounts;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Protocol;
using Microsoft.Extensions.Caching.Memory;
using NodaTime;

namespace Grader.Courses.Lti.Syncing;

/// <summary>Calls a platform's roster and grade services, with a token that is kept until it runs out or is refused.</summary>
internal sealed class LmsClient(PlatformHttp http, ToolKeys keys, IMemoryCache tokens, IClock clock)
{
    private const int MostPages = 2000;

    public async Task Post(LmsLease lease, string url, string scope, JsonObject body, string type) =>
        await Call(lease, url, scope, () => PlatformHttp.Body(body.ToJsonString(), type), "application/json");

    /// <summary>Fetches every page of a list. It throws if any page fails, so it never returns part of a list.</summary>
    public async Task<List<JsonElement>> Pages(LmsLease lease, string first, string scope, string type)
    {
        var pages = new List<JsonElement>();
        var seen = new HashSet<string>();
        var url = first;
        while (url is not null)
        {
            if (Platform.OriginOf(url) != Platform.OriginOf(first) || !seen.Add(url) || seen.Count > MostPages)
            {
                throw new LmsException("The LMS's link to its next page leads to another address, or goes round in circles.");
            }

            var reply = await Call(lease, url, scope, () => null, type);
            pages.Add(reply.Json);
            url = reply.Next;
        }

        return pages;
    }

    private async Task<LmsReply> Call(LmsLease lease, string url, string scope, Func<HttpContent?> body, string accept)
    {
        var platform = lease.Link.Platform;
        async Task<LmsReply> Send(Token token)
        {
            var cancellation = await lease.Hold();
            return await http.Send(platform, url, body(), token.Text, accept, cancellation);
        }

        var cacheKey = (platform.TokenUrl, platform.ClientId, scope);
        if (tokens.Get<Token>(cacheKey) is { } kept && kept.GoodUntil > clock.GetCurrentInstant())
        {
            try
            {
                return await Send(kept);
            }
            catch (LmsException trouble) when (trouble.Status == HttpStatusCode.Unauthorized)
            {
                tokens.Remove(cacheKey);
            }
        }

        var fresh = await FetchToken(lease, scope);
        tokens.Set(cacheKey, fresh);
        return await Send(fresh);
    }

    private async Task<Token> FetchToken(LmsLease lease, string scope)
    {
        var platform = lease.Link.Platform;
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
            var reply = await http.Send(platform, platform.TokenUrl, form, cancellation: await lease.Hold());
            var json = reply.Json;
            var text = json.Text("access_token");
            if (text.Length == 0)
            {
                throw new LmsException("The LMS gave no access token.");
            }

            var seconds = int.TryParse(json.Text("expires_in"), out var given) ? given : 3600;
            return new Token(text, GoodUntil: clock.GetCurrentInstant() + Duration.FromSeconds(seconds * 0.9));
        }
        catch (LmsException trouble) when (!trouble.IsGeneral)
        {
            throw new LmsException(
                $"{trouble.Message} It gives no access token, so its administrator should check that the tool is on and may use this service."
            );
        }
    }

    private sealed record Token(string Text, Instant GoodUntil);
}
