using System.Text.Json.Nodes;
using Grader.Courses.Data;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;

namespace Grader.Tests.Releases;

/// <summary>One of the installations that earlier programs wrote, with what the program that wrote it replied about it.</summary>
internal sealed class ReleasedInstallation(string name)
{
    private readonly JsonNode record = JsonNode.Parse(File.ReadAllText(TestFolder.Case($"installations/{name}/replies.json")))!;

    public static ReleasedInstallation Corrections { get; } = new("corrections");

    public string Backup => TestFolder.Case($"installations/{name}/grader.backup");

    public string Course => (string)record["course"]!;

    public string Assignment => (string)record["assignment"]!;

    public static Storage StorageOf(TestService site) =>
        site.Arguments is ["--data", var folder] ? new(folder, null) : new(null, site.Arguments[1]);

    public static string Token(TestService site, string email) => TestFolder.Run(["token", email, .. site.Arguments]).Succeeded().Lines[0];

    public async Task<TestService> Copied()
    {
        var site = await TestService.Empty(Database.Sqlite);
        File.Copy(TestFolder.Case($"installations/{name}/grader.db"), Path.Combine(site.Arguments[1], "grader.db"));
        return site;
    }

    public async Task<TestService> Restored(Database database)
    {
        var site = await TestService.Empty(database);
        TestFolder.Run(["restore", Backup, .. site.Arguments]).Succeeded();
        return site;
    }

    /// <summary>The service says all that the earlier program said. It may say more.</summary>
    public async Task AssertSameReplies(HttpUser teacher)
    {
        foreach (var (path, expected) in record["replies"]!.AsObject())
        {
            var reply = (await teacher.Get(path)).Is(200);
            if (path.EndsWith(".csv", StringComparison.Ordinal))
            {
                Assert.Equal(
                    expected!.AsArray().Select(line => (string)line!),
                    reply.Text.TrimStart('\uFEFF').TrimEnd().ReplaceLineEndings("\n").Split('\n')
                );
            }
            else
            {
                AssertContains(expected, JsonNode.Parse(reply.Text));
            }
        }
    }

    private static void AssertContains(JsonNode? expected, JsonNode? actual)
    {
        switch (expected)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertContains(field.Value, actual![field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, actual!.AsArray().Count);
                Assert.All(items.Zip(actual.AsArray()), pair => AssertContains(pair.First, pair.Second));
                break;

            // PostgreSQL keeps an instant to the microsecond.
            case JsonValue value when value.TryGetValue<DateTimeOffset>(out var instant):
                Assert.Equal(instant, actual!.GetValue<DateTimeOffset>(), TimeSpan.FromMicroseconds(1));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(expected, actual), $"{expected?.GetPath()} was {expected}, and is {actual}.");
                break;
        }
    }
}
