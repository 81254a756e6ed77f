using NodaTime;

namespace Grader.Courses.Lti.Data;

/// <summary>A column of the LMS's gradebook, which LTI calls a line item, and the assignment whose scores fill it.</summary>
internal sealed class LmsColumn
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid CourseId { get; init; }

    public required Guid AssignmentId { get; set; }

    public required string Url { get; init; }

    /// <summary>Whether an instructor has said to send scores that students cannot see here yet.</summary>
    public bool SendsWithheld { get; set; }

    /// <summary>The next time at which scores change by the clock alone, as when the assignment closes.</summary>
    public Instant? ReviewAt { get; set; }
}

/// <summary>The score that one cell of the LMS's gradebook should hold, and whether the LMS has received it.</summary>
internal sealed class ScoreDelivery
{
    public required Guid ColumnId { get; init; }

    public required string User { get; init; }

    /// <summary>Null clears the cell.</summary>
    public double? Points { get; set; }

    public double Maximum { get; set; }

    public bool Excused { get; set; }

    /// <summary>Null if nothing was submitted.</summary>
    public Instant? SubmittedAt { get; set; }

    /// <summary>The <see cref="SubmittedAt"/> that the LMS has.</summary>
    public Instant? Announced { get; set; }

    /// <summary>The timestamp sent with the last try. An LMS refuses a score whose timestamp is not later than the previous one.</summary>
    public Instant? Timestamp { get; set; }

    public bool Arrived { get; set; }

    /// <summary>When to try sending the score next. Null once it has arrived, or has been given up.</summary>
    public Instant? DueAt { get; set; }

    public int Tries { get; set; }

    public string Cause { get; set; } = "";
}
