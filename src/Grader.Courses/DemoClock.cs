using NodaTime;

namespace Grader.Courses;

/// <summary>The real clock, which the demo sets back while it submits its past work.</summary>
internal sealed class DemoClock : IClock
{
    public Duration Offset { get; set; }

    public Instant GetCurrentInstant() => SystemClock.Instance.GetCurrentInstant() + Offset;
}
