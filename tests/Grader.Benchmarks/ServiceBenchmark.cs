using System.Diagnostics;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using static System.FormattableString;

namespace Grader.Benchmarks;

/// <summary>Runs the real service on a database of its own, with a class of 1,000, and measures it.</summary>
internal sealed class ServiceBenchmark(Storage storage, ChildProcess server, HttpClient client)
{
    private const int Students = 1000;

    /// <summary>How many submissions are stored when the gradebook and the statistics are timed.</summary>
    private const int Submissions = 200_000;

    /// <summary>A prime step through the prepared submissions, so that requests in flight together come from different students.</summary>
    private const long Stride = 7919;

    private string teacherToken = "";

    /// <param name="postgres">A server on loopback where databases may be made; null for SQLite.</param>
    public static async Task Run(string? postgres)
    {
        var folder = Directory.CreateTempSubdirectory("grader-benchmark-");
        var databases = new BenchmarkDatabases(postgres);
        await databases.Create();
        try
        {
            await StartAndMeasure(databases.ServiceConnection, folder.FullName);
            await Baselines.Run(databases.BaselineConnection, folder.FullName);
        }
        finally
        {
            await databases.Drop();
            SqliteConnection.ClearAllPools();
            folder.Delete(recursive: true);
        }
    }

    private static async Task StartAndMeasure(string? connection, string folder)
    {
        var storage = new Storage(folder, connection);
        await storage.Prepare();

        string[] storageFlags = connection is null ? ["--data", folder] : ["--database", connection];
        using var server = ChildProcess.StartGrader(["serve", "--urls", "http://127.0.0.1:0", .. storageFlags]);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.BaseAddress = new Uri(await server.Address + "/api/v1/");
        await new ServiceBenchmark(storage, server, client).Measure();
    }

    private async Task Measure()
    {
        await MeasureStart();

        await SignInTeacher();
        var assignment = await CreateAssignment();
        await MeasurePublishing(assignment);

        var submissions = await PrepareSubmissions(assignment);
        var acknowledged = await MeasureSubmitting(assignment, submissions);
        await WaitForJobs(assignment);

        await FillWithCopies(acknowledged);
        foreach (var report in new[] { "gradebook", "insight", "insight/matches" })
        {
            await MeasureReport(assignment, report);
        }
    }

    private async Task MeasureStart()
    {
        await client.GetStringAsync("/signin");
        var timeToFirstPage = server.Age;
        await Task.Delay(TimeSpan.FromSeconds(10));
        Console.WriteLine(Invariant($"Start to first page: {timeToFirstPage.TotalSeconds:0.0} s; idle: {server.Megabytes:0} MB"));
    }

    private async Task SignInTeacher()
    {
        await using var db = new CourseDb(storage);
        var teacher = new Account { Id = Guid.NewGuid(), UserName = "teacher@example.edu" };
        db.Add(teacher);
        teacherToken = AddToken(db, teacher);
        await db.SaveChangesAsync();
    }

    /// <summary>Makes a course with its students, and a draft assignment in it.</summary>
    /// <returns>The assignment's path.</returns>
    private async Task<string> CreateAssignment()
    {
        var courseId = await Create("courses", JsonContent.Create(new { name = "Statics", time_zone = "UTC" }));
        await SendAsTeacher(HttpMethod.Put, $"courses/{courseId}/roster", new StringContent(SampleClass.Roster(Students)));
        var assignmentId = await Create($"courses/{courseId}/assignments", new StringContent(SampleClass.Assignment));
        return $"assignments/{assignmentId}";
    }

    private async Task MeasurePublishing(string assignment)
    {
        var clock = Stopwatch.StartNew();
        await SendAsTeacher(HttpMethod.Post, $"{assignment}/publish");
        await WaitForJobs(assignment);
        Console.WriteLine(Invariant($"Publishing: {clock.Elapsed.TotalSeconds:0.0} s"));
    }

    private async Task<List<PreparedSubmission>> PrepareSubmissions(string assignment)
    {
        await using var db = new CourseDb(storage);
        var students = await db.Members.Include(member => member.Account).Where(member => member.StudentId != null).ToListAsync();
        var tokens = new Dictionary<string, string>();
        foreach (var student in students)
        {
            tokens.Add(student.StudentId!, AddToken(db, student.Account));
        }

        await db.SaveChangesAsync();
        var keyCsv = await SendAsTeacher(HttpMethod.Get, $"{assignment}/key.csv");
        return PreparedSubmission.FromKeys(keyCsv, assignment, tokens);
    }

    /// <returns>How many submissions were acknowledged, in all the runs together.</returns>
    private async Task<int> MeasureSubmitting(string assignment, List<PreparedSubmission> submissions)
    {
        var warmUp = await Submit(submissions, isEverySecondWrong: true);

        var allRight = await Submit(submissions, isEverySecondWrong: false);
        Console.WriteLine($"Submissions, all right: {allRight.Report}");

        var someWrong = await Submit(submissions, isEverySecondWrong: true);
        Console.WriteLine($"Submissions, every second with a wrong answer: {someWrong.Report}");

        // Asking for these starts the jobs that make them.
        await SendAsTeacher(HttpMethod.Get, $"{assignment}/sheets.pdf");
        await SendAsTeacher(HttpMethod.Get, $"{assignment}/keys.pdf");
        var whilePrinting = await Submit(submissions, isEverySecondWrong: true);
        Console.WriteLine($"Submissions, the same, as the class's PDFs are made: {whilePrinting.Report}");

        return warmUp.Acknowledged + allRight.Acknowledged + someWrong.Acknowledged + whilePrinting.Acknowledged;
    }

    private Task<(int Acknowledged, string Report)> Submit(List<PreparedSubmission> submissions, bool isEverySecondWrong)
    {
        HttpRequestMessage MakeRequest(int number)
        {
            var index = (int)(number * Stride % submissions.Count);
            return submissions[index].ToRequest(isWrong: isEverySecondWrong && number % 2 == 0);
        }

        return LoadGenerator.Run(client, server, MakeRequest);
    }

    /// <summary>Checks that no acknowledged submission was lost, and then stores copies until there are <see cref="Submissions"/>.</summary>
    private async Task FillWithCopies(int acknowledged)
    {
        await using var db = new CourseDb(storage);
        var stored = await db.Submissions.AsNoTracking().ToListAsync();
        if (stored.Count != acknowledged)
        {
            throw new InvalidOperationException($"{acknowledged} submissions were acknowledged, but {stored.Count} are stored.");
        }

        var lastNumbers = stored.CountBy(submission => (submission.MemberId, submission.Problem)).ToDictionary();
        var missing = Math.Max(0, Submissions - stored.Count);
        var originals = Enumerable.Range(0, missing).Select(index => stored[index % stored.Count]);
        foreach (var batch in originals.Chunk(2000))
        {
            foreach (var original in batch)
            {
                var history = (original.MemberId, original.Problem);
                lastNumbers[history]++;
                db.Add(CopyOf(original, lastNumbers[history]));
            }

            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }
    }

    private async Task MeasureReport(string assignment, string report)
    {
        var times = new List<string>();
        for (var run = 0; run < 3; run++)
        {
            var clock = Stopwatch.StartNew();
            await SendAsTeacher(HttpMethod.Get, $"{assignment}/{report}");
            times.Add(Invariant($"{clock.Elapsed.TotalSeconds:0.00} s"));
        }

        var allTimes = string.Join(", ", times);
        Console.WriteLine(Invariant($"{report}, {Submissions} submissions, three times: {allTimes}; {server.Megabytes:0} MB"));
    }

    private async Task WaitForJobs(string assignment)
    {
        var clock = Stopwatch.StartNew();
        while (await HasUnfinishedJobs(assignment))
        {
            if (clock.Elapsed >= TimeSpan.FromMinutes(10))
            {
                throw new TimeoutException($"A job did not finish.\n{server.Output}");
            }

            await Task.Delay(TimeSpan.FromMilliseconds(200));
        }
    }

    private async Task<bool> HasUnfinishedJobs(string assignment)
    {
        var jobs = JsonElement.Parse(await SendAsTeacher(HttpMethod.Get, $"{assignment}/jobs"));
        return jobs.EnumerateArray().Any(job => job.GetProperty("state").GetString() != "done");
    }

    /// <returns>The id of what was made.</returns>
    private async Task<string> Create(string path, HttpContent body)
    {
        var reply = await SendAsTeacher(HttpMethod.Post, path, body);
        return JsonElement.Parse(reply).GetProperty("id").ToString();
    }

    /// <returns>The text of the reply, which must be a success.</returns>
    private async Task<string> SendAsTeacher(HttpMethod method, string path, HttpContent? body = null)
    {
        using var request = new HttpRequestMessage(method, path) { Content = body };
        request.Headers.Authorization = new("Bearer", teacherToken);
        using var reply = await client.SendAsync(request);
        var text = Encoding.UTF8.GetString(await reply.Content.ReadAsByteArrayAsync());
        if (!reply.IsSuccessStatusCode)
        {
            throw new InvalidOperationException($"{path}: {text}\n{server.Output}");
        }

        return text;
    }

    /// <returns>The new API token. The caller saves.</returns>
    private static string AddToken(CourseDb db, Account account)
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

    private static Submission CopyOf(Submission original, int number) =>
        new()
        {
            AssignmentId = original.AssignmentId,
            MemberId = original.MemberId,
            Problem = original.Problem,
            Number = number,
            ReceivedAt = original.ReceivedAt,
            IdempotencyKey = null,
            UploadedBy = null,
            AnswersJson = original.AnswersJson,
            MarksJson = original.MarksJson,
            NeedsReview = false,
        };
}
