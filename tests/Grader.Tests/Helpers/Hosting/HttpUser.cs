using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using AngleSharp.Html.Parser;

namespace Grader.Tests.Helpers.Hosting;

internal sealed record Reply(int Status, byte[] Bytes, string? Type, Dictionary<string, string> Headers)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonElement Json => JsonElement.Parse(Text);

    /// <summary>The value at a path such as parts.FA.verdict, as text.</summary>
    public string this[string path] =>
        path.Split('.')
            .Aggregate(Json, (json, step) => int.TryParse(step, out var index) ? json[index] : json.GetProperty(step))
            .ToString();

    /// <summary>The value of a form's field on the page.</summary>
    public string Field(string name) =>
        new HtmlParser().ParseDocument(Text).QuerySelector($"[name={name}]")?.GetAttribute("value")
        ?? throw new InvalidOperationException($"The page has no field named {name}.");

    public Reply Is(int status, string text = "")
    {
        Assert.True(Status == status, $"Expected {status}, but got {Status}: {Text[..Math.Min(Text.Length, 2500)]}");
        Assert.Contains(text, Text, StringComparison.Ordinal);
        return this;
    }
}

/// <summary>Someone who uses the service over HTTP. A path that starts with / is a page's, and any other is under the API.</summary>
internal sealed class HttpUser(string url, string? token) : IDisposable
{
    private readonly HttpClient client = new(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false })
    {
        BaseAddress = new Uri(url + "/api/v1/"),
    };

    public string? Token { get; set; } = token;

    public Task<Reply> Get(string path) => Send(HttpMethod.Get, path);

    public Task<Reply> Post(string path, object? body = null, params (string, string)[] headers) =>
        Send(HttpMethod.Post, path, body, headers);

    public Task<Reply> Put(string path, object body) => Send(HttpMethod.Put, path, body);

    /// <summary>Opens a page for its anti-forgery token, and posts a form to it.</summary>
    public async Task<Reply> Form(string path, params (string Name, string Value)[] fields) =>
        await FormFrom(path.Split('?')[0], path, fields);

    /// <summary>Posts a form, and answers the question that it leads to.</summary>
    public async Task<Reply> FormAndChoose(string path, string choice, params (string Name, string Value)[] fields)
    {
        var question = (await Form(path, fields)).Is(200);
        return await Form(path, [.. fields, ("choice", choice), ("asked", question.Field("asked"))]);
    }

    public async Task<Reply> FormFrom(string page, string path, params (string Name, string Value)[] fields)
    {
        var guard = new HtmlParser()
            .ParseDocument((await Get(page)).Text)
            .QuerySelector("[name=__RequestVerificationToken]")
            ?.GetAttribute("value")
            ?? "";
        return await Post(
            path,
            new FormUrlEncodedContent(
                fields.Append((Name: "__RequestVerificationToken", Value: guard)).Select(f => KeyValuePair.Create(f.Name, f.Value))
            )
        );
    }

    /// <summary>Follows a 202 to the end of its job.</summary>
    public async Task<Reply> Finish(Reply accepted)
    {
        var job = accepted.Is(202)["job"];
        for (var wait = 0; wait < 1200; wait++)
        {
            var reply = (await Get($"jobs/{job}")).Is(200);
            if (reply["state"] is "done" or "failed")
            {
                return reply;
            }

            await Task.Delay(50);
        }

        throw new TimeoutException("The job never ended.");
    }

    public async Task<Reply> Send(HttpMethod method, string path, object? body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, path)
        {
            Content = body switch
            {
                null => null,
                HttpContent content => content,
                string text => new StringContent(text),
                _ => JsonContent.Create(body),
            },
        };
        request.Headers.Authorization = Token is null ? null : new("Bearer", Token);
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using var response = await client.SendAsync(request);
        return new Reply(
            (int)response.StatusCode,
            await response.Content.ReadAsByteArrayAsync(),
            response.Content.Headers.ContentType?.MediaType,
            response.Headers.ToDictionary(header => header.Key, header => string.Join('\n', header.Value))
        );
    }

    public void Dispose() => client.Dispose();
}
