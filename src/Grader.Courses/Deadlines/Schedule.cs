using Grader.Problems;
using NodaTime;
using NodaTime.TimeZones;

namespace Grader.Courses;

internal enum Timing
{
    OnTime,
    Late,
    Closed,
}

/// <summary>An assignment's times as instants. A student's extension is passed in, and null means none.</summary>
internal sealed class Schedule(Assignment assignment, DateTimeZone zone)
{
    // When the clocks change, a time that comes twice is the later, and one that is skipped moves forward: both favour the student.
    private static readonly ZoneLocalMappingResolver Generous = Resolvers.CreateMappingResolver(
        Resolvers.ReturnLater,
        Resolvers.ReturnForwardShifted
    );

    private Instant? dueAt;

    public Instant? OpensAt => assignment.Opens?.InZoneLeniently(zone).ToInstant();

    public Instant InstantOf(LocalDateTime time) => zone.ResolveLocal(time.With(TimeAdjusters.TruncateToMinute), Generous).ToInstant();

    public bool HasOpened(Instant now) => !(now < OpensAt);

    /// <summary>The start of the due minute. An extension never brings it forward.</summary>
    public Instant? DueAt(Instant? extension) =>
        assignment.Due is { } due ? Instant.Max(dueAt ??= InstantOf(due), extension ?? Instant.MinValue) : null;

    /// <summary>The start of the last minute in which work is taken. Late days are calendar days, so they end at the due time's hour.</summary>
    public Instant? ClosesAt(Instant? extension) =>
        DueAt(extension) is { } due && assignment.Late is { } late
            ? InstantOf(due.InZone(zone).LocalDateTime.PlusDays(late.Days))
            : DueAt(extension);

    /// <summary>The whole of the due minute is on time.</summary>
    public Timing TimingAt(Instant received, Instant? extension) =>
        !(received >= DueAt(extension) + Duration.FromMinutes(1)) ? Timing.OnTime
        : received < ClosesAt(extension) + Duration.FromMinutes(1) ? Timing.Late
        : Timing.Closed;

    /// <summary>An answer from paper is never late.</summary>
    public bool IsLate(Submission submission, Instant? extension) =>
        submission.UploadedBy is null && TimingAt(submission.ReceivedAt, extension) != Timing.OnTime;

    /// <summary>The share of its points that a stored submission earns. One that was taken is never worth nothing because the times moved afterwards.</summary>
    public double Credit(Submission submission, Instant? extension) =>
        submission.UploadedBy is null ? Credit(submission.ReceivedAt, extension) : 1;

    /// <summary>The same for a student's own submission, by its time.</summary>
    public double Credit(Instant received, Instant? extension) =>
        TimingAt(received, extension) == Timing.OnTime ? 1 : assignment.Late?.Credit ?? 1;

    /// <summary>The one rule for when students get their keys: once no one in the class can answer any more. Null for never.</summary>
    public Instant? ReleasesAt(Instant? lastExtension) =>
        assignment.Releases && ClosesAt(lastExtension) is { } closes
            ? Instant.Max(closes + Duration.FromMinutes(1), assignment.ReleaseAfter is { } after ? InstantOf(after) : Instant.MinValue)
            : null;
}
