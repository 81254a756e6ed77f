using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Lti.Syncing;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Hangfire;
using Hangfire.Storage;
using Microsoft.EntityFrameworkCore;

namespace Grader.Tests.Releases;

/// <summary>Hangfire's queue names a job's runner as the release that queued it did. The names here are those of commit 0382ebd.</summary>
public class QueuedJobTests
{
    private const string ReleasedAssembly = "Grader.Courses, Version=0.1.0.0, Culture=neutral, PublicKeyToken=null";

    [Theory]
    [InlineData("Grader.Courses.JobRunner", typeof(JobRunner))]
    [InlineData("Grader.Courses.LmsRunner", typeof(LmsRunner))]
    public async Task A_released_queue_entry_leads_to_its_runner(string releasedName, Type runner)
    {
        // Starting the service gives Hangfire its type resolver, in the static constructor of Storage.
        await using var site = await TestService.Start(Database.Sqlite);
        var id = Guid.NewGuid();
        var entry = new InvocationData(
            $"{releasedName}, {ReleasedAssembly}",
            method: "Run",
            parameterTypes: """["System.Guid, System.Private.CoreLib","System.Threading.CancellationToken, System.Private.CoreLib"]""",
            arguments: $"""["\"{id}\"",null]"""
        );
        var job = entry.DeserializeJob();
        Assert.Equal(runner, job.Type);
        Assert.Equal(id, job.Args[0]);
    }

    [SkippableFact]
    public async Task A_job_that_a_release_left_in_the_queue_is_finished()
    {
        var site = await TestService.Start(Database.Postgres, options => options with { Worker = false });
        await using var room = await Classroom.Open(site, publish: false);
        var accepted = await room.Teacher.Post($"{room.Assignment}/publish");
        var releasedType = $"Grader.Courses.JobRunner, {ReleasedAssembly}";
        var rewritten = await site.Inside<CourseDb, int>(db =>
            db.Database.ExecuteSqlAsync(
                $"UPDATE hangfire.job SET invocationdata = invocationdata || jsonb_build_object('Type', {releasedType})"
            )
        );
        Assert.Equal(1, rewritten);

        await site.AddProcess();
        Assert.Equal("done", (await room.Teacher.Finish(accepted))["state"]);

        // The sweep would finish the job too, through a new entry, so the first entry's own end is looked at.
        var queue = await site.Inside<JobStorage, IMonitoringApi>(storage => Task.FromResult(storage.GetMonitoringApi()));
        string LatestState() => queue.JobDetails("1").History[0].StateName;
        await Wait.Until("the entry has ended", () => Task.FromResult(LatestState() is "Succeeded" or "Failed"));
        Assert.Equal("Succeeded", LatestState());
    }
}
