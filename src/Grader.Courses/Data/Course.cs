using NodaTime;

namespace Grader.Courses.Data;

/// <summary>One term's course. All its times are in its own zone.</summary>
internal sealed class Course
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string Name { get; init; }

    /// <summary>An IANA name.</summary>
    public required string TimeZone { get; init; }

    /// <summary>The account that made it.</summary>
    public required Guid FounderId { get; init; }

    /// <summary>
    /// Whether the course is linked to an LMS. It is stored here to save a query, as every request has already loaded the course.
    /// </summary>
    public bool IsLinked { get; set; }

    public DateTimeZone Zone => DateTimeZoneProviders.Tzdb[TimeZone];

    public DateTimeOffset Local(Instant instant) => instant.InZone(Zone).ToDateTimeOffset();

    public DateTimeOffset? Local(Instant? instant) => instant is { } known ? Local(known) : null;
}
