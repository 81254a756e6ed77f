using Grader.Courses.Data;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;

namespace Grader.Tests.Faults;

/// <summary>The service as an operator runs it: real processes, on a database that no other test uses.</summary>
internal sealed class Installation(PostgresCluster? cluster) : IAsyncDisposable
{
    private readonly TestFolder folder = new();
    private readonly List<IDisposable> started = [];
    private readonly Dictionary<string, string> tokens = [];

    public PostgresCluster Cluster => cluster!;

    public string Folder => folder.Path("data");

    public string[] Arguments => cluster is null ? ["--data", Folder] : ["--database", cluster.Connection];

    public static async Task<Installation> Empty(Database database) =>
        new(database == Database.Postgres ? await PostgresCluster.Create() : null);

    public static string Student(int number) => $"s{number}@example.edu";

    /// <summary>Makes a course of students numbered from 1.</summary>
    public static async Task<string> Course(HttpUser teacher, int students)
    {
        var course = "courses/" + (await teacher.Post("courses", new { name = "Statics", time_zone = "Europe/Berlin" })).Is(201)["id"];
        var rows = Enumerable.Range(1, students).Select(i => $"s{i},Student {i},{Student(i)}\n");
        (await teacher.Put($"{course}/roster", "student_id,name,email\n" + string.Concat(rows))).Is(200);
        return course;
    }

    public static async Task<string> Draft(HttpUser teacher, string course, string rules = "") =>
        "assignments/" + (await teacher.Post($"{course}/assignments", Classroom.Yaml(rules))).Is(201)["id"];

    public static async Task<string> Published(HttpUser teacher, string course, string rules = "")
    {
        var assignment = await Draft(teacher, course, rules);
        await Done(teacher, await teacher.Post($"{assignment}/publish"));
        return assignment;
    }

    /// <summary>Follows a 202 until its job has succeeded.</summary>
    public static Task Done(HttpUser teacher, Reply accepted) => Wait.Until("the job is done", async () =>
        {
            var job = await teacher.Get($"jobs/{accepted.Is(202)["job"]}");
            Assert.False(job.Status == 200 && job["state"] == "failed", job.Text);
            return job.Status == 200 && job["state"] == "done";
        });

    /// <summary>Submits a wrong answer that is the key's own, so that it can be told from all others.</summary>
    public static Task<Reply> Submit(HttpUser student, string assignment, int key) =>
        student.Post(
            $"{assignment}/problems/1/submissions",
            new { answers = new Dictionary<string, string> { ["FA"] = $"{1000 + key} kN" } },
            ("Idempotency-Key", $"{key}")
        );

    /// <summary>The ids of a student's submissions, oldest first.</summary>
    public static async Task<List<string>> History(HttpUser student, string assignment) =>
        [
            .. (await student.Get($"{assignment}/problems/1/submissions"))
                .Is(200)
                .Json.EnumerateArray()
                .Select(s => s.GetProperty("id").ToString()),
        ];

    public async Task<(ChildProcess Process, string Url)> Serve(params string[] more)
    {
        var web = Owned(new ChildProcess([.. ChildProcess.Grader, "serve", "--urls", "http://127.0.0.1:0", .. Arguments, .. more]));
        return (web, (await web.Says("Listening on ")).Split(". ")[0]);
    }

    public async Task<ChildProcess> Worker()
    {
        var worker = Owned(new ChildProcess([.. ChildProcess.Grader, "worker", .. Arguments]));
        await worker.Says("The worker is running");
        return worker;
    }

    public HttpUser Visitor(string url, string? token = null) => Owned(new HttpUser(url, token));

    public async Task<HttpUser> As(string email, string url) =>
        Visitor(url, tokens[email] = tokens.GetValueOrDefault(email) ?? await Operate("token", email));

    /// <summary>An administrator, with both a token and a cookie.</summary>
    public async Task<HttpUser> Teacher(string url)
    {
        const string Email = "teacher@example.edu";
        var link = await Operate("admin", Email);
        var teacher = await As(Email, url);
        (await teacher.Form(link, ("password", TestService.Password))).Is(302);
        return teacher;
    }

    public async ValueTask DisposeAsync()
    {
        started.ForEach(one => one.Dispose());
        await (cluster?.DisposeAsync() ?? default);
        folder.Dispose();
    }

    // In this process, which is quicker. It must keep no connection, or the database would outlive the processes that are killed.
    private async Task<string> Operate(string command, string email)
    {
        string[] place = cluster is null ? Arguments : ["--database", cluster.Connection + ";Pooling=false"];
        var outcome = await Task.Run(() => TestFolder.Run([command, email, .. place]));
        if (cluster is null)
        {
            Storage.CloseSqliteIn(Folder);
        }

        return outcome.Succeeded().Lines[0];
    }

    private T Owned<T>(T thing)
        where T : IDisposable
    {
        lock (started)
        {
            started.Add(thing);
        }

        return thing;
    }
}
