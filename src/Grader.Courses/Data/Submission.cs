using System.Text.Json;
using Grader.Generation;
using Grader.Marking;
using NodaTime;

namespace Grader.Courses;

/// <summary>Some answers to one problem, as typed, and their marks. It is never changed: scores are derived from these.</summary>
internal sealed class Submission
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid AssignmentId { get; init; }

    public required Guid MemberId { get; init; }

    public required int Problem { get; init; }

    /// <summary>Counts from 1 for each student and problem. It is unique, so of two requests that saw the same history only one is stored.</summary>
    public required int Number { get; init; }

    public required Instant ReceivedAt { get; init; }

    public required string? IdempotencyKey { get; init; }

    /// <summary>The member of staff who uploaded it from paper, if one did.</summary>
    public required Guid? UploadedBy { get; init; }

    public required string AnswersJson { get; init; }

    public required string MarksJson { get; init; }

    /// <summary>Whether the marker failed on one of its answers.</summary>
    public required bool NeedsReview { get; init; }

    public Dictionary<string, string> ReadAnswers() =>
        JsonSerializer.Deserialize<Dictionary<string, string>>(AnswersJson, StoredVariant.Options)!;

    public Dictionary<string, Mark> ReadMarks() => JsonSerializer.Deserialize<Dictionary<string, Mark>>(MarksJson, StoredVariant.Options)!;
}
