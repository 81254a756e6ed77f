using NodaTime;

namespace Grader.Courses.Data;

/// <summary>A file of answers from paper that staff have uploaded.</summary>
internal sealed class PaperUpload
{
    /// <summary>Also the id of the job that marks it.</summary>
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid AssignmentId { get; init; }

    /// <summary>Who uploaded it.</summary>
    public required Guid MemberId { get; init; }

    public required string FileName { get; init; }

    public required Instant At { get; init; }

    public bool IsTakenBack { get; set; }
}

/// <summary>
/// Says that an upload holds a stored answer. An answer that two files hold is stored once, and counts until both are taken back.
/// </summary>
internal sealed class UploadedAnswer
{
    public required Guid UploadId { get; init; }

    public required Guid SubmissionId { get; init; }
}
