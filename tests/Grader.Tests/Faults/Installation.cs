using Grader.Tests.Service;

namespace Grader.Tests.Faults;

/// <summary>The service as an operator runs it: real processes, on a database that no other test uses.</summary>
internal sealed class Installation(Cluster? cluster) : IAsyncDisposable
{
    private readonly Desk desk = new();
    private readonly List<IDisposable> started = [];
    private readonly Dictionary<string, string> tokens = [];

    public Cluster Cluster => cluster!;

    public string Folder => desk.Path("data");

    public string[] Arguments => cluster is null ? ["--data", Folder] : ["--database", cluster.Connection];

    public static async Task<Installation> Empty(Database database) => new(database == Database.Postgres ? await Cluster.Create() : null);

    public static string Student(int number) => $"s{number}@example.edu";

    /// <summary>Makes a course of students numbered from 1.</summary>
    public static async Task<string> Course(Person teacher, int students)
    {
        var course = "courses/" + (await teacher.Post("courses", new { name = "Statics", time_zone = "Europe/Berlin" })).Is(201)["id"];
        var rows = Enumerable.Range(1, students).Select(i => $"s{i},Student {i},{Student(i)}\n");
        (await teacher.Put($"{course}/roster", "student_id,name,email\n" + string.Concat(rows))).Is(200);
        return course;
    }

    public static async Task<string> Draft(Person teacher, string course, string rules = "") =>
        "assignments/" + (await teacher.Post($"{course}/assignments", Classroom.Yaml(rules))).Is(201)["id"];

    public static async Task<string> Published(Person teacher, string course, string rules = "")
    {
        var assignment = await Draft(teacher, course, rules);
        await Done(teacher, await teacher.Post($"{assignment}/publish"));
        return assignment;
    }

    /// <summary>Follows a 202 until its job has succeeded.</summary>
    public static Task Done(Person teacher, Reply accepted) => Wait.Until("the job is done", async () =>
        {
            var job = await teacher.Get($"jobs/{accepted.Is(202)["job"]}");
            Assert.False(job.Status == 200 && job["state"] == "failed", job.Text);
            return job.Status == 200 && job["state"] == "done";
        });

    /// <summary>Hands in a wrong answer that is the key's own, so that it can be told from all others.</summary>
    public static Task<Reply> Submit(Person student, string assignment, int key) =>
        student.Post(
            $"{assignment}/problems/1/submissions",
            new { answers = new Dictionary<string, string> { ["FA"] = $"{1000 + key} kN" } },
            ("Idempotency-Key", $"{key}")
        );

    /// <summary>The ids of a student's submissions, oldest first.</summary>
    public static async Task<List<string>> History(Person student, string assignment) =>
        [
            .. (await student.Get($"{assignment}/problems/1/submissions"))
                .Is(200)
                .Json.EnumerateArray()
                .Select(s => s.GetProperty("id").ToString()),
        ];

    public async Task<(Child Process, string Url)> Serve(params string[] more)
    {
        var web = Owned(new Child([.. Child.Grader, "serve", "--urls", "http://127.0.0.1:0", .. Arguments, .. more]));
        return (web, (await web.Says("Listening on ")).Split(". ")[0]);
    }

    public async Task<Child> Worker()
    {
        var worker = Owned(new Child([.. Child.Grader, "worker", .. Arguments]));
        await worker.Says("The worker is running");
        return worker;
    }

    public Person Visitor(string url, string? token = null) => Owned(new Person(url, token));

    public async Task<Person> As(string email, string url) =>
        Visitor(url, tokens[email] = tokens.GetValueOrDefault(email) ?? await Operate("token", email));

    /// <summary>An administrator, with both a token and a cookie.</summary>
    public async Task<Person> Teacher(string url)
    {
        const string Email = "teacher@example.edu";
        var (link, teacher) = (await Operate("admin", Email), await As(Email, url));
        (await teacher.Form(link, ("password", Site.Password))).Is(302);
        return teacher;
    }

    public async ValueTask DisposeAsync()
    {
        started.ForEach(one => one.Dispose());
        await (cluster?.DisposeAsync() ?? default);
        desk.Dispose();
    }

    // In this process, which is quicker. It must keep no connection, or the database would outlive the processes that are killed.
    private async Task<string> Operate(string command, string email)
    {
        string[] place = cluster is null ? Arguments : ["--database", cluster.Connection + ";Pooling=false"];
        var outcome = await Task.Run(() => Desk.Run([command, email, .. place]));
        if (cluster is null)
        {
            SqliteFile.CloseIn(Folder);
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
