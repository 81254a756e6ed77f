using NodaTime;

namespace Grader.Courses.Data;

/// <summary>A line of a course's log. It is never changed.</summary>
internal sealed class ChangeLogEntry
{
    public long Id { get; init; }

    public required Guid CourseId { get; init; }

    public required Guid? AssignmentId { get; init; }

    /// <summary>Who made it.</summary>
    public required Guid MemberId { get; init; }

    public required Instant At { get; init; }

    public required string What { get; init; }

    public required string Reason { get; init; }

    /// <summary>The stored text that it replaced, such as a variant, so that nothing is lost.</summary>
    public required string? Replaced { get; init; }
}

/// <summary>An instructor's word on one student, in place of what their submissions earn.</summary>
internal sealed class Adjustment
{
    /// <summary>The <see cref="Problem"/> of the row that excuses a student from the whole assignment.</summary>
    public const int Excusal = 0;

    public required Guid AssignmentId { get; init; }

    public required Guid MemberId { get; init; }

    public required int Problem { get; init; }

    public double Points { get; set; }
}

/// <summary>What regrades have made of one problem.</summary>
/// <param name="Marking">Counts its regrades. A variant or a submission with a lower number has yet to catch up.</param>
/// <param name="LowersUntil">In Unix ticks: the latest may lower the marks of what had been received by then. Null if it may lower none.</param>
/// <param name="IsCorrected">Whether its template is no longer the one that its name stands for.</param>
/// <param name="Credited">The parts for which everyone gets the points.</param>
/// <param name="Tolerances">Those that were set for parts, which outlast a correction of the template.</param>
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
