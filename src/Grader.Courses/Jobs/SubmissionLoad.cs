using System.Diagnostics;

namespace Grader.Courses.Jobs;

/// <summary>Knows whether students' answers are pouring into this process.</summary>
internal sealed class SubmissionLoad
{
    private static readonly TimeSpan Gap = TimeSpan.FromMilliseconds(20);

    private long latest;

    public bool IsOn => Stopwatch.GetElapsedTime(Volatile.Read(ref latest)) < Gap;

    public void Note() => Volatile.Write(ref latest, Stopwatch.GetTimestamp());
}
