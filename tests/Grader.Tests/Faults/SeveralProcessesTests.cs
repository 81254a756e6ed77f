using Grader.Tests.Helpers.Hosting;
using static Grader.Tests.Faults.Installation;

namespace Grader.Tests.Faults;

public class SeveralProcessesTests
{
    [SkippableFact]
    public async Task Two_web_processes_and_two_workers_started_at_once_on_an_empty_schema_are_one_service()
    {
        await using var service = await Empty(Database.Postgres);
        var starting = Task.WhenAll(service.Worker(), service.Worker());
        var webs = await Task.WhenAll(service.Serve("--no-worker"), service.Serve("--no-worker"));
        var workers = await starting;

        // A cookie goes to every port of its host. A second key would be refused only after the first minutes, so they are counted.
        var teacher = await service.Teacher(webs[0].Url);
        var course = await Course(teacher, 3);
        (await teacher.Get($"{webs[1].Url}/{course}")).Is(200, "Statics");
        Assert.Equal(1, await service.Cluster.Sql("""SELECT count(*) FROM "DataProtectionKeys" """));

        var assignment = await Draft(teacher, course, "attempts: 3");
        HttpUser[] teachers = [teacher, service.Visitor(webs[1].Url, teacher.Token)];
        var asked = await Task.WhenAll(Enumerable.Range(0, 6).Select(i => teachers[i % 2].Post($"{assignment}/publish")));
        Assert.Single(asked.Select(reply => reply.Is(202)["job"]).Distinct());
        await Done(teachers[1], asked[0]);
        Assert.Equal(1, await service.Cluster.Sql("""SELECT sum("Starts") FROM "Jobs" """));

        HttpUser[] student = [await service.As(Student(1), webs[0].Url), await service.As(Student(1), webs[1].Url)];
        Assert.Equal(
            (await student[0].Get($"{assignment}/problems/1")).Is(200).Text,
            (await student[1].Get($"{assignment}/problems/1")).Text
        );
        var repeated = await Task.WhenAll(Enumerable.Range(0, 8).Select(i => Submit(student[i % 2], assignment, 0)));
        Assert.Single(repeated.Select(reply => reply.Is(201)["id"]).Distinct());
        var racing = await Task.WhenAll(Enumerable.Range(1, 12).Select(i => Submit(student[i % 2], assignment, i)));
        Assert.Equal((2, 10), (racing.Count(reply => reply.Status == 201), racing.Count(reply => reply.Status == 409)));

        // What one process changes, the other does not go on serving from its cache.
        (await teachers[0].Put(assignment, Classroom.Yaml("attempts: 4"))).Is(204);
        (await Submit(student[1], assignment, 13)).Is(201);
        Assert.Equal(4, (await History(student[0], assignment)).Count);
        Assert.All(workers.Concat(webs.Select(web => web.Process)), child =>
            Assert.True(child.IsRunning && !child.Error.Contains("Exception", StringComparison.Ordinal), child.Error)
        );
    }
}
