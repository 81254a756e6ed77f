using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using static Grader.Tests.Faults.Installation;

namespace Grader.Tests.Faults;

public class KilledWebTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task A_kill_under_a_stream_of_submissions_loses_none_that_was_acknowledged_and_a_retry_doubles_none(Database database)
    {
        await using var service = await Empty(database);
        var (web, url) = await service.Serve();
        var teacher = await service.Teacher(url);
        var assignment = await Published(teacher, await Course(teacher, 6));

        // A student's nth submission has the key n, so the one that was cut off is the next to be sent.
        var acknowledged = Enumerable.Range(1, 6).ToDictionary(Student, _ => new List<string>());
        async Task Stream(HttpUser student, List<string> ids)
        {
            try
            {
                while (true)
                {
                    ids.Add((await Submit(student, assignment, ids.Count)).Is(201)["id"]);
                }
            }
            catch (Exception error) when (error is HttpRequestException or System.Net.Sockets.SocketException)
            {
                // The process is dead.
            }
        }

        var students = new List<(HttpUser Person, List<string> Ids)>();
        foreach (var (email, ids) in acknowledged)
        {
            students.Add((await service.As(email, url), ids));
        }

        var streams = students.ConvertAll(student => Stream(student.Person, student.Ids));
        await Wait.Until("all have submitted", () =>
            Task.FromResult(students.TrueForAll(s => s.Ids.Count >= 10) || streams.Exists(s => s.IsCompleted))
        );
        Assert.DoesNotContain(streams, stream => stream.IsCompletedSuccessfully);
        web.Kill();
        await Task.WhenAll(streams);

        url = (await service.Serve("--no-worker")).Url;
        foreach (var (email, ids) in acknowledged)
        {
            var student = await service.As(email, url);
            Assert.Equal(ids, (await History(student, assignment)).Take(ids.Count));

            // Sending the last acknowledged one again is what a student does whose reply was lost after the commit.
            Assert.Equal(ids[^1], (await Submit(student, assignment, ids.Count - 1)).Is(201)["id"]);
            ids.Add((await Submit(student, assignment, ids.Count)).Is(201)["id"]);
            Assert.Equal(ids, await History(student, assignment));
        }
    }
}
