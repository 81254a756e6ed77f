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

/// <summary>A piece of work for the worker. Its state is what this row says, whatever Hangfire's queue holds.</summary>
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

    /// <summary>
    /// After this time, the sweep treats an unfinished job as stranded and queues it again. A running job keeps moving it later.
    /// </summary>
    public required Instant StrandedAt { get; set; }

    public int Starts { get; set; }

    public int Done { get; set; }

    public int Total { get; set; }

    /// <summary>
    /// Why the job failed, or what staff should know of its result. A queued job has a report only while it is waiting on purpose.
    /// </summary>
    public string Report { get; set; } = "";
}

/// <summary>A job's input and output. They have their own table so that checking a job's progress never loads them.</summary>
internal sealed class JobData
{
    public required Guid JobId { get; init; }

    public required string Input { get; init; }

    public byte[]? Output { get; set; }
}
