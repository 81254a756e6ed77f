using NodaTime;

namespace Grader.Courses.Data;

/// <summary>A line of a course's log. It is never changed.</summary>
internal sealed class ChangeLogEntry
{
    public long Id { get; init; }

    public required Guid CourseId { get; init; }

    public required Guid? AssignmentId { get; init; }

    /// <summary>Who made the change.</summary>
    public required Guid MemberId { get; init; }

    public required Instant At { get; init; }

    public required string What { get; init; }

    public required string Reason { get; init; }

    /// <summary>The stored text that it replaced, such as a variant, so that nothing is lost.</summary>
    public required string? Replaced { get; init; }
}

/// <summary>A score or an excusal that an instructor has set for one student. It overrides what their submissions earn.</summary>
internal sealed class Adjustment
{
    /// <summary>The <see cref="Problem"/> of the row that excuses a student from the whole assignment.</summary>
    public const int Excusal = 0;

    public required Guid AssignmentId { get; init; }

    public required Guid MemberId { get; init; }

    public required int Problem { get; init; }

    public double Points { get; set; }
}

/// <summary>The combined effect of all regrades on one problem.</summary>
/// <param name="Marking">
/// How many regrades have marked the problem again. A variant or a submission with a lower number has not been updated yet.
/// </param>
/// <param name="LowersUntil">
/// In Unix ticks. The latest regrade may lower the marks of submissions received up to this time. Null if it may lower none.
/// </param>
/// <param name="IsCorrected">
/// Whether a regrade has replaced the problem's template, so that it may differ from the course's template of that name.
/// </param>
/// <param name="Credited">The parts for which everyone gets the points.</param>
/// <param name="Tolerances">The tolerances that regrades have set, by part. They are kept when the template is corrected.</param>
internal sealed record ProblemRegrades(
    int Marking,
    long? LowersUntil,
    bool IsCorrected,
    IReadOnlyList<string> Credited,
    Dictionary<string, string>? Tolerances = null
)
{
    public static ProblemRegrades Never { get; } = new(0, null, false, []);

    public bool MayLower(Submission submission) => submission.ReceivedAt.ToUnixTimeTicks() <= LowersUntil;
}
