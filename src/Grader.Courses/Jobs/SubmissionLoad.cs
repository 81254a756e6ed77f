using System.Diagnostics;

namespace Grader.Courses.Jobs;

/// <summary>Tells whether this process is busy with students' submissions, meaning that one has only just arrived.</summary>
internal sealed class SubmissionLoad
{
    private static readonly TimeSpan Gap = TimeSpan.FromMilliseconds(20);

    private long latest;

    public bool IsOn => Stopwatch.GetElapsedTime(Volatile.Read(ref latest)) < Gap;

    public void Note() => Volatile.Write(ref latest, Stopwatch.GetTimestamp());
}
