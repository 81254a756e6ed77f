namespace Grader.Tests.Helpers.Hosting;

/// <summary>A course in Berlin with a TA and two students, and one published assignment of one problem worth 10 points.</summary>
internal sealed record Classroom(TestService Site, HttpUser Teacher, string Course, string Assignment) : IAsyncDisposable
{
    public const string Roster = "student_id,name,email,section\n007,Ada Byron,ada@example.edu,A\n7,Bo Chen,bo@example.edu,B\n";

    public string Problem => $"{Assignment}/problems/1";

    public static string Yaml(string rules, string template = "rod-with-gap") =>
        $"format: 1\ntitle: Homework 3\nseed: 7\n{rules}\nproblems: [{{ template: {template}, points: 10 }}]\n";

    public static async Task<Classroom> Open(Database database, string rules = "", string template = "rod-with-gap") =>
        await Open(await TestService.Start(database), rules, template: template);

    public static async Task<Classroom> Open(TestService site, string rules = "", bool publish = true, string template = "rod-with-gap")
    {
        var teacher = await site.Teacher("teacher@example.edu");
        var course = "courses/" + (await teacher.Post("courses", new { name = "Statics", time_zone = "Europe/Berlin" })).Is(201)["id"];
        (await teacher.Put($"{course}/roster", Roster)).Is(200);
        (await teacher.Post($"{course}/staff", new { email = "ta@example.edu" })).Is(201);
        var assignment = "assignments/" + (await teacher.Post($"{course}/assignments", Yaml(rules, template))).Is(201)["id"];
        if (publish)
        {
            Assert.Equal("done", (await teacher.Finish(await teacher.Post($"{assignment}/publish")))["state"]);
        }

        return new Classroom(site, teacher, course, assignment);
    }

    /// <summary>A student's answers, worked by the textbook's formula from the givens that the student is shown.</summary>
    public async Task<(string FA, string FB)> Solve(HttpUser student)
    {
        var problem = (await student.Get(Problem)).Is(200);
        double Given(string name) => double.Parse(problem[$"givens.{name}.value"], System.Globalization.CultureInfo.InvariantCulture);
        var wall =
            (Given("P") * Given("a") - Given("gap") * Given("E") * Math.PI / 4 * Given("d") * Given("d")) / (Given("a") + Given("b"));
        return ($"{Given("P") - wall:G4}", $"{wall:G4}");
    }

    public Task<Reply> Submit(HttpUser student, string? fa, string? fb = null, params (string, string)[] headers) =>
        student.Post(
            $"{Problem}/submissions",
            new { answers = new[] { ("FA", fa), ("FB", fb) }.Where(answer => answer.Item2 is not null).ToDictionary() },
            headers
        );

    public Task<Reply> Answer(HttpUser student, params (string Part, string Text)[] answers) =>
        student.Post($"{Problem}/submissions", new { answers = answers.ToDictionary() });

    /// <summary>A part's key for Ada, as staff see it.</summary>
    public async Task<string> Key(string part) => (await Teacher.Get($"{Problem}?student=007")).Is(200)[$"parts.{part}.key"];

    /// <summary>In the gradebook's order, in which 7 comes before 007.</summary>
    public async Task<List<string>> Totals() =>
        [
            .. (await Teacher.Get($"{Assignment}/gradebook.csv"))
                .Is(200)
                .Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => line.Split(',')[^2]),
        ];

    public async Task<string> MemberId(string login) =>
        (await Teacher.Get($"{Course}/members"))
            .Json.EnumerateArray()
            .First(member => member.GetProperty("login").GetString() == login)
            .GetProperty("id")
            .ToString();

    public ValueTask DisposeAsync() => Site.DisposeAsync();
}
