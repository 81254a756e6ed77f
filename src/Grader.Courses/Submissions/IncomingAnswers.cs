using Grader.Courses.Data;
using Grader.Problems;
using NodaTime;

namespace Grader.Courses.Submissions;

/// <summary>Some answers to one problem, as they arrive.</summary>
internal sealed record IncomingAnswers(
    CourseMember Student,
    Problem Problem,
    IReadOnlyDictionary<string, string> Answers,
    Instant ReceivedAt
)
{
    /// <summary>The unit from an uploaded file's unit column; empty if there is none.</summary>
    public string Unit { get; init; } = "";

    public string? IdempotencyKey { get; init; }

    /// <summary>The <see cref="PaperUpload"/> that holds them, if one does.</summary>
    public Guid? UploadId { get; init; }
}
