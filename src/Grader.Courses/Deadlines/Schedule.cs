using Grader.Courses.Data;
using Grader.Problems;
using NodaTime;
using NodaTime.TimeZones;

namespace Grader.Courses.Deadlines;

/// <summary>Whether work at a given moment is on time, late or too late to be accepted, for one student.</summary>
internal enum Timing
{
    OnTime,
    Late,
    Closed,
}

/// <summary>An assignment's times as instants. A student's extension is passed in, and null means none.</summary>
internal sealed class Schedule(Assignment assignment, DateTimeZone zone)
{
    // When the clocks change, a time that occurs twice means the later one, and a skipped time moves forward. Both choices favour the
    // student.
    private static readonly ZoneLocalMappingResolver Generous = Resolvers.CreateMappingResolver(
        Resolvers.ReturnLater,
        Resolvers.ReturnForwardShifted
    );

    private static readonly Duration OneMinute = Duration.FromMinutes(1);

    private Instant? classDueAt;

    public Instant? OpensAt => assignment.Opens?.InZoneLeniently(zone).ToInstant();

    public Instant InstantOf(LocalDateTime time) => zone.ResolveLocal(time.With(TimeAdjusters.TruncateToMinute), Generous).ToInstant();

    public bool HasOpened(Instant now) => OpensAt is null || now >= OpensAt;

    /// <summary>The start of the due minute. An extension never brings it forward.</summary>
    public Instant? DueAt(Instant? extension)
    {
        if (assignment.Due is not { } due)
        {
            return null;
        }

        classDueAt ??= InstantOf(due);
        return extension > classDueAt ? extension : classDueAt;
    }

    /// <summary>
    /// The start of the last minute in which work is accepted. Late days are calendar days, so they end at the same local time of day as
    /// the due time.
    /// </summary>
    public Instant? ClosesAt(Instant? extension)
    {
        var due = DueAt(extension);
        if (due is null || assignment.Late is null)
        {
            return due;
        }

        return InstantOf(due.Value.InZone(zone).LocalDateTime.PlusDays(assignment.Late.Days));
    }

    /// <summary>The whole of the due minute is on time.</summary>
    public Timing TimingAt(Instant received, Instant? extension)
    {
        var due = DueAt(extension);
        if (due is null || received < due + OneMinute)
        {
            return Timing.OnTime;
        }

        return received < ClosesAt(extension) + OneMinute ? Timing.Late : Timing.Closed;
    }

    /// <summary>An answer from paper is never late.</summary>
    public bool IsLate(Submission submission, Instant? extension) =>
        submission.UploadedBy is null && TimingAt(submission.ReceivedAt, extension) != Timing.OnTime;

    /// <summary>
    /// The share of its points that a stored submission earns. If the times have since moved so that it falls after closing, it still earns
    /// the late credit, or full credit if the assignment has no rule for late work.
    /// </summary>
    public double Credit(Submission submission, Instant? extension) =>
        submission.UploadedBy is null ? Credit(submission.ReceivedAt, extension) : 1;

    /// <summary>The share of its points that an online submission earns, given when it was received.</summary>
    public double Credit(Instant received, Instant? extension) =>
        TimingAt(received, extension) == Timing.OnTime ? 1 : assignment.Late?.Credit ?? 1;

    /// <summary>The one rule for when students get their keys: once no one in the class can answer any more. Null for never.</summary>
    public Instant? ReleasesAt(Instant? lastExtension)
    {
        if (!assignment.Releases || ClosesAt(lastExtension) is not { } lastMinute)
        {
            return null;
        }

        var closed = lastMinute + OneMinute;
        return assignment.ReleaseAfter is { } after ? Instant.Max(closed, InstantOf(after)) : closed;
    }
}
