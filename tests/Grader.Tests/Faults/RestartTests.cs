using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Npgsql;
using static Grader.Tests.Faults.Installation;

namespace Grader.Tests.Faults;

public class RestartTests
{
    [SkippableFact]
    public async Task While_PostgreSQL_is_away_requests_get_a_503_and_afterwards_all_resumes_unaided()
    {
        await using var service = await Empty(Database.Postgres);
        var starting = service.Worker();
        var (web, url) = await service.Serve("--no-worker");
        var worker = await starting;
        var cluster = service.Cluster;
        var teacher = await service.Teacher(url);
        var course = await Course(teacher, 2);
        var assignment = await Published(teacher, course);
        var draft = await Draft(teacher, course);
        var student = await service.As(Student(1), url);
        var before = (await Submit(student, assignment, 0)).Is(201)["id"];

        // A job and a submission are each in the middle of a statement when the server goes.
        await using var holder = await cluster.Open();
        await using var hold = new NpgsqlCommand("""BEGIN; LOCK "Variants", "Submissions" IN SHARE MODE""", holder);
        await hold.ExecuteNonQueryAsync();
        var job = await teacher.Post($"{draft}/publish");
        var cut = Submit(student, assignment, 1);
        await Wait.Until("both are held", async () =>
            await cluster.Sql("SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'relation'") == 2
        );
        (await cluster.Crash()).Succeeded();

        Reply[] refused =
        [
            await cut,
            await Submit(student, assignment, 1),
            await student.Get($"{assignment}/problems/1"),
            await teacher.Get($"{assignment}/keys.pdf"),
            await teacher.Get($"/{course}"),
            await service.Visitor(url).Form("/signin", ("login", Student(1)), ("password", TestService.Password)),
        ];
        Assert.All(refused, reply => Assert.Contains("Retry-After", reply.Is(503, "The database is away").Headers));
        Assert.Equal("application/problem+json", refused[0].Type);
        (await teacher.Get("/health")).Is(503);

        await cluster.Start();
        Reply? after = null;
        await Wait.Until("a submission is taken", async () => (after = await Submit(student, assignment, 1)).Status != 503);
        Assert.Equal([before, after!.Is(201)["id"]], await History(student, assignment));
        await Done(teacher, job);
        await Done(teacher, await teacher.Get($"{draft}/sheets.pdf"));
        (await teacher.Get($"/{course}")).Is(200, "Statics");
        Assert.True(web.IsRunning && worker.IsRunning);
    }
}
