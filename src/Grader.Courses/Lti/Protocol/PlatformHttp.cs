using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Grader.Courses.Lti.Data;
using Grader.Courses.Messages;
using Grader.Input;

namespace Grader.Courses.Lti.Protocol;

/// <summary>A platform's successful reply.</summary>
/// <param name="Next">The address of the next page, if there is one.</param>
internal sealed record LmsReply(string Body, string? Next)
{
    public JsonElement Json
    {
        get
        {
            try
            {
                return JsonElement.Parse(Body);
            }
            catch (JsonException)
            {
                throw new LmsException("The LMS's reply is not JSON.");
            }
        }
    }
}

/// <summary>Makes all HTTP calls to platforms. It calls only a platform's registered addresses, and follows no redirect.</summary>
internal sealed partial class PlatformHttp : IDisposable
{
    private readonly HttpClient client = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(30),
        MaxResponseContentBufferSize = 32 << 20,
        DefaultRequestHeaders = { UserAgent = { new ProductInfoHeaderValue("GraderService", "1") } },
    };

    /// <summary>Makes a request body whose content type has no charset, because Moodle compares the whole content type.</summary>
    public static HttpContent Body(string json, string type) =>
        new ByteArrayContent(Encoding.UTF8.GetBytes(json)) { Headers = { ContentType = new(type) } };

    /// <summary>Sends a POST if there is a body, and otherwise a GET.</summary>
    /// <exception cref="LmsException">
    /// The address is not the platform's, the LMS cannot be reached, or it answers with an error.
    /// </exception>
    public async Task<LmsReply> Send(
        Platform platform,
        string url,
        HttpContent? body = null,
        string? bearer = null,
        string accept = "application/json",
        CancellationToken cancellation = default
    )
    {
        if (!platform.Owns(url))
        {
            throw new LmsException(
                $"The LMS named {Fault.Quote(Platform.OriginOf(url) ?? url.Brief(80))}, which is not one of its registered addresses, so it was not called. "
                    + "If it does belong to the LMS, an administrator can add it."
            )
            {
                IsGeneral = false,
            };
        }

        try
        {
            using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, url) { Content = body };
            request.Headers.Authorization = bearer is null ? null : new("Bearer", bearer);
            request.Headers.Accept.Add(new(accept));
            using var response = await client.SendAsync(request, cancellation);
            var text = Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync(cancellation)).TrimStart('\uFEFF');
            if (!response.IsSuccessStatusCode)
            {
                throw TroubleOf(response, text);
            }

            return new LmsReply(text, NextOf(response));
        }
        catch (Exception error) when (error is HttpRequestException or IOException or FormatException)
        {
            throw new LmsException($"The LMS could not be reached: {error.Message}");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new LmsException($"The LMS did not answer within {client.Timeout.TotalSeconds} seconds.");
        }
    }

    public void Dispose() => client.Dispose();

    private static string? NextOf(HttpResponseMessage response)
    {
        if (!response.Headers.TryGetValues("Link", out var links))
        {
            return null;
        }

        var next = NextLink().Match(string.Join(',', links));
        if (!next.Success)
        {
            return null;
        }

        if (!Uri.TryCreate(response.RequestMessage!.RequestUri, next.Groups[1].Value, out var url))
        {
            throw new LmsException("The LMS's link to its next page is not an address.");
        }

        return url.AbsoluteUri;
    }

    // Canvas signals its rate limit with a 403 as well as with a 429. Moodle gives the reason for an error in the status line.
    private static LmsException TroubleOf(HttpResponseMessage response, string body)
    {
        var status = response.StatusCode;
        var retry = response.Headers.RetryAfter;
        var namesRateLimit = status == HttpStatusCode.Forbidden && body.Contains("rate limit", StringComparison.OrdinalIgnoreCase);
        var throttled = status == HttpStatusCode.TooManyRequests || namesRateLimit;
        var said = LmsErrorText.OfBody(body);
        var statusLine = $"{(int)status} {LmsErrorText.Plain(response.ReasonPhrase ?? "")}".TrimEnd();
        var answer = said.Length > 0 ? $"The LMS answered {statusLine}: {said}." : $"The LMS answered {statusLine}.";
        return new LmsException(throttled ? "The LMS asked for fewer requests." : answer, status)
        {
            IsGeneral = throttled || (int)status >= 500 || status == HttpStatusCode.RequestTimeout,
            RetryAfter = retry?.Delta ?? (retry?.Date - response.Headers.Date),
            Body = body,
        };
    }

    [GeneratedRegex("""<([^<>]*)>[^<]*?;\s*rel\s*=\s*"?(?:[^"<;,]*\s)?next\b""", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex NextLink();
}
