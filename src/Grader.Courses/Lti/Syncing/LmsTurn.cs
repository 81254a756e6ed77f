using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <summary>One worker's lease on a linked course. As only its holder calls the LMS, scores go in order.</summary>
internal sealed class LmsTurn(CourseDb db, Guid lease, LmsCourse link, Course course, CancellationToken cancellation)
{
    /// <summary>Longer than any call to an LMS may take.</summary>
    public static readonly Duration Length = Duration.FromSeconds(50);

    private readonly Instant began = JobQueue.Now;
    private Instant? renewed;

    public LmsCourse Link => link;

    public Course Course => course;

    /// <summary>Whether it is time to let other courses, and this one's news, have their turn.</summary>
    public bool IsOver => JobQueue.Now - began > Duration.FromSeconds(20);

    /// <summary>How long to wait after so many failures in a row: half a minute, doubling up to a limit.</summary>
    public static Duration BackOff(int failures, Duration most, TimeSpan? asked) =>
        Duration.Max(
            Duration.Min(Duration.FromSeconds(30 << Math.Min(failures - 1, 16)), most),
            Duration.Min(Duration.FromTimeSpan(asked ?? TimeSpan.Zero), Duration.FromHours(6))
        );

    /// <summary>Makes sure of the lease for the length of one call.</summary>
    /// <exception cref="OperationCanceledException">The worker is stopping, or the course is no longer this turn's.</exception>
    public async Task<CancellationToken> Hold()
    {
        var (now, until) = (JobQueue.Now, JobQueue.Now + Length);
        if (!(now - renewed < Duration.FromSeconds(5)))
        {
            var held = await db.Set<LmsCourse>()
                .Where(other => other.CourseId == link.CourseId && other.Lease == lease)
                .ExecuteUpdateAsync(set => set.SetProperty(other => other.LeasedUntil, until), cancellation);
            renewed = held == 1 ? now : throw new OperationCanceledException();
        }

        cancellation.ThrowIfCancellationRequested();
        return cancellation;
    }
}
