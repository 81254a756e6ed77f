using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Grader.Courses;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using Npgsql;
using static System.FormattableString;

namespace Grader.Benchmarks;

/// <summary>Runs the real service on a database of its own, with a class of 1,000, and measures it.</summary>
internal sealed class ServiceRun(Storage storage, Child server, HttpClient client)
{
    private const int Students = 1000;
    private const int Submissions = 200_000;

    private string teacher = "";

    /// <param name="postgres">A server on loopback where databases may be made; null for SQLite.</param>
    public static async Task Run(string? postgres)
    {
        var (folder, name) = (Directory.CreateTempSubdirectory("grader-benchmark-"), $"benchmark_{Guid.NewGuid():N}");
        string? Database(string suffix) =>
            postgres is null ? null : new NpgsqlConnectionStringBuilder(postgres) { Database = name + suffix }.ConnectionString;
        async Task Both(string command, string options = "")
        {
            foreach (var suffix in postgres is null ? [] : new[] { "", "_bare" })
            {
                await using var source = NpgsqlDataSource.Create(postgres!);
                await source.CreateCommand($"{command} DATABASE {name}{suffix} {options}").ExecuteNonQueryAsync();
            }
        }

        await Both("CREATE");
        try
        {
            var storage = new Storage(folder.FullName, Database(""));
            await storage.Prepare();
            using (
                var server = Child.Grader([
                    "serve",
                    "--urls",
                    "http://127.0.0.1:0",
                    .. postgres is null ? ["--data", folder.FullName] : new[] { "--database", Database("")! },
                ])
            )
            {
                using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
                {
                    BaseAddress = new Uri(await server.Address + "/api/v1/"),
                };
                await new ServiceRun(storage, server, client).Measure();
            }

            await Baselines.Run(Database("_bare"), folder.FullName);
        }
        finally
        {
            await Both("DROP", "WITH (FORCE)");
            Microsoft.Data.Sqlite.SqliteConnection.ClearAllPools();
            folder.Delete(recursive: true);
        }
    }

    private static HttpRequestMessage Request(HttpMethod method, string path, string token, HttpContent? body = null) =>
        new(method, path) { Content = body, Headers = { Authorization = new("Bearer", token) } };

    private async Task Measure()
    {
        await client.GetStringAsync("/signin");
        var started = server.Age;
        await Task.Delay(TimeSpan.FromSeconds(10));
        Console.WriteLine(Invariant($"Start to first page: {started.TotalSeconds:0.0} s; idle: {server.Megabytes:0} MB"));

        var (assignment, requests) = await SetUp();
        Task<(int Count, string Figures)> Submitting(Func<int, bool> wrong) =>
            Crowd.Run(client, server, n => requests[(int)(n * 7919L % requests.Count)](wrong(n)));
        var acknowledged = (await Submitting(n => n % 2 == 0)).Count;
        foreach (
            var (title, wrong) in new (string, Func<int, bool>)[]
            {
                ("all right", _ => false),
                ("every second with a wrong answer", n => n % 2 == 0),
                ("the same, as the class's PDFs are made", n => n % 2 == 0),
            }
        )
        {
            foreach (var file in title.Contains("PDF", StringComparison.Ordinal) ? ["sheets", "keys"] : Array.Empty<string>())
            {
                await Ask(HttpMethod.Get, $"{assignment}/{file}.pdf");
            }

            var (count, figures) = await Submitting(wrong);
            acknowledged += count;
            Console.WriteLine($"Submissions, {title}: {figures}");
        }

        await Idle(assignment);
        await FillUp(acknowledged);
        foreach (var path in new[] { "gradebook", "insight", "insight/matches" })
        {
            var times = new List<string>();
            foreach (var _ in Enumerable.Range(0, 3))
            {
                var clock = Stopwatch.StartNew();
                await Ask(HttpMethod.Get, $"{assignment}/{path}");
                times.Add(Invariant($"{clock.Elapsed.TotalSeconds:0.00} s"));
            }

            Console.WriteLine(
                Invariant($"{path}, {Submissions} submissions, three times: {string.Join(", ", times)}; {server.Megabytes:0} MB")
            );
        }
    }

    /// <returns>The assignment's path, and for each student and problem a submission that is right, or has its last answer wrong.</returns>
    private async Task<(string Path, List<Func<bool, HttpRequestMessage>> Requests)> SetUp()
    {
        await using var db = new CourseDb(storage);
        string Token(Account account)
        {
            var secret = Secrets.New();
            db.Add(
                new ApiToken
                {
                    AccountId = account.Id,
                    Name = "Benchmark",
                    Hash = Secrets.Hash(secret),
                    CreatedAt = SystemClock.Instance.GetCurrentInstant(),
                }
            );
            return secret;
        }

        teacher = Token(db.Add(new Account { Id = Guid.NewGuid(), UserName = "teacher@example.edu" }).Entity);
        await db.SaveChangesAsync();
        async Task<string> Made(string path, HttpContent body) =>
            JsonElement.Parse(await Ask(HttpMethod.Post, path, body)).GetProperty("id").ToString();
        var course = "courses/" + await Made("courses", JsonContent.Create(new { name = "Statics", time_zone = "UTC" }));
        await Ask(HttpMethod.Put, $"{course}/roster", new StringContent(SampleClass.Roster(Students)));
        var assignment = "assignments/" + await Made($"{course}/assignments", new StringContent(SampleClass.Assignment));
        var clock = Stopwatch.StartNew();
        await Ask(HttpMethod.Post, $"{assignment}/publish");
        await Idle(assignment);
        Console.WriteLine(Invariant($"Publishing: {clock.Elapsed.TotalSeconds:0.0} s"));

        var tokens = (await db.Members.Include(m => m.Account).Where(m => m.StudentId != null).ToListAsync()).ToDictionary(
            m => m.StudentId!,
            m => Token(m.Account)
        );
        await db.SaveChangesAsync();
        var keys = (await Ask(HttpMethod.Get, $"{assignment}/key.csv"))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(line => line.TrimEnd().Split(','));
        Func<bool, HttpRequestMessage> Submission(IGrouping<(string Student, string Problem), string[]> parts)
        {
            byte[] Body(double factor) =>
                JsonSerializer.SerializeToUtf8Bytes(
                    new
                    {
                        answers = parts.ToDictionary(
                            p => p[2],
                            p =>
                                Invariant(
                                    $"{double.Parse(p[3], CultureInfo.InvariantCulture) * (p == parts.Last() ? factor : 1):G5} {p[4]}"
                                )
                        ),
                    }
                );
            var (right, wrong) = (Body(1), Body(1.37));
            return isWrong =>
                Request(
                    HttpMethod.Post,
                    $"{assignment}/problems/{parts.Key.Problem}/submissions",
                    tokens[parts.Key.Student],
                    new ByteArrayContent(isWrong ? wrong : right) { Headers = { ContentType = new("application/json") } }
                );
        }

        return (assignment, [.. keys.GroupBy(cells => (cells[0], cells[1])).Select(Submission)]);
    }

    // Copies of the real submissions make up the number.
    private async Task FillUp(int acknowledged)
    {
        await using var db = new CourseDb(storage);
        var real = await db.Submissions.AsNoTracking().ToListAsync();
        var counts =
            real.Count == acknowledged
                ? real.CountBy(s => (s.MemberId, s.Problem)).ToDictionary()
                : throw new InvalidOperationException($"{acknowledged} submissions were acknowledged, but {real.Count} are stored.");
        foreach (var batch in Enumerable.Range(0, Math.Max(0, Submissions - real.Count)).Select(i => real[i % real.Count]).Chunk(2000))
        {
            db.AddRange(
                batch.Select(s => new Submission
                {
                    AssignmentId = s.AssignmentId,
                    MemberId = s.MemberId,
                    Problem = s.Problem,
                    Number = ++counts[(s.MemberId, s.Problem)],
                    ReceivedAt = s.ReceivedAt,
                    IdempotencyKey = null,
                    UploadedBy = null,
                    AnswersJson = s.AnswersJson,
                    MarksJson = s.MarksJson,
                    NeedsReview = false,
                })
            );
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }
    }

    private async Task Idle(string assignment)
    {
        var clock = Stopwatch.StartNew();
        while (
            JsonElement
                .Parse(await Ask(HttpMethod.Get, $"{assignment}/jobs"))
                .EnumerateArray()
                .Any(job => job.GetProperty("state").GetString() != "done")
        )
        {
            await Task.Delay(clock.Elapsed.TotalMinutes < 10 ? 200 : throw new TimeoutException($"A job did not finish.\n{server.Output}"));
        }
    }

    private async Task<string> Ask(HttpMethod method, string path, HttpContent? body = null)
    {
        using var request = Request(method, path, teacher, body);
        using var reply = await client.SendAsync(request);
        var text = Encoding.UTF8.GetString(await reply.Content.ReadAsByteArrayAsync());
        return reply.IsSuccessStatusCode ? text : throw new InvalidOperationException($"{path}: {text}\n{server.Output}");
    }
}
