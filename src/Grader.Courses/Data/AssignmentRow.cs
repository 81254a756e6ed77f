using NodaTime;

namespace Grader.Courses;

internal enum Stage
{
    Draft,

    /// <summary>Its problems are fixed, and its variants are being drawn.</summary>
    Publishing,
    Published,
}

internal sealed class AssignmentRow
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid CourseId { get; init; }

    /// <summary>The assignment's YAML, with its times in the course's zone.</summary>
    public required string Source { get; set; }

    /// <summary>JSON: the text of each template by its name, so that an upgrade cannot change a published problem.</summary>
    public required string Templates { get; set; }

    public required string Secret { get; init; }

    public Stage Stage { get; set; }

    /// <summary>Counts its changes, so that two at once cannot overwrite each other.</summary>
    public int Revision { get; set; }
}

internal sealed class VariantRow
{
    public required Guid AssignmentId { get; init; }

    public required Guid MemberId { get; init; }

    public required int Problem { get; init; }

    public required string Json { get; init; }
}

/// <summary>A student's own due time.</summary>
internal sealed class Extension
{
    public required Guid AssignmentId { get; init; }

    public required Guid MemberId { get; init; }

    public required Instant DueAt { get; set; }
}
