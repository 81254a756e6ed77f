using NodaTime;

namespace Grader.Courses.Lti.Data;

/// <summary>A course's link to its counterpart in an LMS. Whoever holds the lease is the only one to call the LMS for it.</summary>
internal sealed class LmsCourse
{
    public required Guid CourseId { get; init; }

    public required Guid PlatformId { get; init; }

    public Platform Platform { get; set; } = null!;

    public required string ContextId { get; init; }

    public required string Title { get; init; }

    /// <summary>
    /// Empty if the LMS offers no roster service. Likewise, <see cref="ColumnsUrl"/> is empty if it offers no list of columns.
    /// </summary>
    public string RosterUrl { get; set; } = "";

    public string ColumnsUrl { get; set; } = "";

    /// <summary>When someone last opened the course from the LMS. It is updated at most once a day.</summary>
    public required Instant LaunchedAt { get; set; }

    /// <summary>When the roster and the columns are next read. Null once the course has fallen out of use.</summary>
    public required Instant? SyncDueAt { get; set; }

    /// <summary>Whether an instructor asked for the sync that is due at <see cref="SyncDueAt"/>.</summary>
    public bool SyncAsked { get; set; }

    public Instant? SyncedAt { get; set; }

    public int SyncFailures { get; set; }

    /// <summary>What the last sync changed, or why it failed, with one item on each line.</summary>
    public string SyncReport { get; set; } = "";

    /// <summary>No score is sent before this time, because the LMS is unavailable or has asked us to wait.</summary>
    public Instant? PausedUntil { get; set; }

    public int Pauses { get; set; }

    public string PauseCause { get; set; } = "";

    /// <summary>The sweep does not enqueue this course again before this time.</summary>
    public Instant? QueuedUntil { get; set; }

    public Guid? Lease { get; set; }

    public Instant? LeasedUntil { get; set; }
}

/// <summary>
/// Someone in the LMS's course who may be a student on the uploaded roster. They get no membership until that is settled.
/// </summary>
internal sealed class UnmatchedLmsPerson
{
    public required Guid CourseId { get; init; }

    public required string User { get; init; }

    public string Name { get; set; } = "";

    public string Email { get; set; } = "";

    public string StudentId { get; set; } = "";

    /// <summary>Whether an instructor has undone their match, so that it is not made again.</summary>
    public bool IsParted { get; set; }
}
