using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Lti.Data;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Lti.Syncing;

/// <summary>One worker's lease on a linked course. As only its holder calls the LMS, scores go in order.</summary>
internal sealed class LmsLease(CourseDb db, Guid lease, LmsCourse link, Course course, CancellationToken cancellation)
{
    /// <summary>Longer than any call to an LMS may take.</summary>
    public static readonly Duration Length = Duration.FromSeconds(50);

    private readonly Instant began = JobQueue.Now;
    private Instant? renewed;

    public LmsCourse Link => link;

    public Course Course => course;

    /// <summary>
    /// Whether this run should stop sending, so that other courses, and this course's newer score changes, can be handled.
    /// </summary>
    public bool IsOver => JobQueue.Now - began > Duration.FromSeconds(20);

    /// <summary>How long to wait after so many failures in a row: half a minute, doubling up to a limit.</summary>
    /// <param name="asked">A wait that the LMS asked for. It is granted if it is longer, up to six hours.</param>
    public static Duration BackOff(int failures, Duration most, TimeSpan? asked)
    {
        var doubled = Duration.FromSeconds(30 << Math.Min(failures - 1, 16));
        var granted = Duration.Min(Duration.FromTimeSpan(asked ?? TimeSpan.Zero), Duration.FromHours(6));
        return Duration.Max(Duration.Min(doubled, most), granted);
    }

    /// <summary>Renews the lease if necessary, so that it lasts through one call to the LMS.</summary>
    /// <exception cref="OperationCanceledException">The worker is stopping, or it has lost the lease.</exception>
    public async Task<CancellationToken> Hold()
    {
        var now = JobQueue.Now;
        var isJustRenewed = now - renewed < Duration.FromSeconds(5);
        if (!isJustRenewed)
        {
            var until = now + Length;
            var held = await db.Set<LmsCourse>()
                .Where(other => other.CourseId == link.CourseId && other.Lease == lease)
                .ExecuteUpdateAsync(set => set.SetProperty(other => other.LeasedUntil, until), cancellation);
            if (held != 1)
            {
                throw new OperationCanceledException();
            }

            renewed = now;
        }

        cancellation.ThrowIfCancellationRequested();
        return cancellation;
    }
}
