using System.Diagnostics;

namespace Grader.Courses;

/// <summary>Knows whether students' answers are pouring into this process.</summary>
internal sealed class Rush
{
    private static readonly TimeSpan Gap = TimeSpan.FromMilliseconds(20);

    private long latest;

    public bool IsOn => Stopwatch.GetElapsedTime(Volatile.Read(ref latest)) < Gap;

    public void Note() => Volatile.Write(ref latest, Stopwatch.GetTimestamp());
}
