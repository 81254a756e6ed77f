namespace Grader.Courses.Data;

/// <summary>Says that scores may have changed. It is saved with the change, so the LMS hears of it even after a crash.</summary>
internal sealed class ScoreNews
{
    public long Id { get; init; }

    public required Guid CourseId { get; init; }

    /// <summary>Null means every assignment. Likewise, a null <see cref="MemberId"/> means every student.</summary>
    public Guid? AssignmentId { get; init; }

    public Guid? MemberId { get; init; }

    /// <summary>Whether to send scores again even if the LMS has already received them.</summary>
    public bool Again { get; init; }
}
