using NodaTime;

namespace Grader.Courses.Data;

/// <summary>What a job does. The database stores the number, so add a new kind at the end.</summary>
internal enum JobKind
{
    Publish,
    Print,
    MarkUpload,
    SendLinks,
    PreviewRegrade,
    Regrade,
    CheckTemplate,
}

/// <summary>How far a job has got.</summary>
internal enum JobState
{
    Queued,
    Running,
    Done,
    Failed,
}

/// <summary>Work for the worker. This row, not the queue, is the truth about it.</summary>
internal sealed class Job
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid CourseId { get; init; }

    public required Guid? AssignmentId { get; init; }

    /// <summary>The member of staff who asked for it.</summary>
    public required Guid MemberId { get; init; }

    public required JobKind Kind { get; init; }

    /// <summary>A hash of what is asked. It is unique, so asking twice gives one job.</summary>
    public required string Fingerprint { get; init; }

    public required Instant CreatedAt { get; init; }

    public JobState State { get; set; }

    /// <summary>When the sweep may take it for stranded. A running job keeps putting this off.</summary>
    public required Instant StrandedAt { get; set; }

    public int Starts { get; set; }

    public int Done { get; set; }

    public int Total { get; set; }

    /// <summary>Why it failed, or what staff should know of its result. A queued job has one only while it waits on purpose.</summary>
    public string Report { get; set; } = "";
}

/// <summary>A job's input and output, kept apart so that asking after the job never loads them.</summary>
internal sealed class JobData
{
    public required Guid JobId { get; init; }

    public required string Input { get; init; }

    public byte[]? Output { get; set; }
}
