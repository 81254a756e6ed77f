using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Seats;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses.Jobs;

/// <summary>What a <see cref="JobHandler"/> is given to work with.</summary>
/// <param name="asker">Who asked for the job. It is an <see cref="AssignmentSeat"/> if the job is about an assignment.</param>
internal sealed class RunningJob(Job row, Seat asker, string inputJson, JobProgress progress, IServiceProvider services)
{
    public Job Row => row;

    public Seat Asker => asker;

    public AssignmentSeat Seat => (AssignmentSeat)asker;

    public JobProgress Progress => progress;

    public T Input<T>() => JsonSerializer.Deserialize<T>(inputJson)!;

    public T Service<T>()
        where T : notnull => services.GetRequiredService<T>();

    public Task SaveOutput(byte[] output)
    {
        var data = Service<CourseDb>().JobData.Where(data => data.JobId == row.Id);
        return data.ExecuteUpdateAsync(set => set.SetProperty(data => data.Output, output));
    }
}
