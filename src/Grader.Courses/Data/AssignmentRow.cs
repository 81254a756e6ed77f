using System.Text.Json;
using NodaTime;

namespace Grader.Courses.Data;

/// <summary>How far an assignment is through publishing.</summary>
internal enum Stage
{
    Draft,

    /// <summary>Its problems are fixed, and its variants are being drawn.</summary>
    Publishing,
    Published,
}

/// <summary>An assignment as it is stored: its text, and its state.</summary>
internal sealed class AssignmentRow
{
    /// <summary>The regrades as they were last read, with the text that they were read from.</summary>
    private (string? Json, Dictionary<int, ProblemRegrades> Problems) read = (null, []);

    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid CourseId { get; init; }

    /// <summary>The assignment's YAML, with its times in the course's zone.</summary>
    public required string Source { get; set; }

    /// <summary>JSON: the text of each template by its name, so that an upgrade cannot change a published problem.</summary>
    public required string Templates { get; set; }

    public required string Secret { get; set; }

    /// <summary>The assignment of an earlier course from which this one descends, through any number of terms.</summary>
    public Guid? CopyOf { get; set; }

    public Stage Stage { get; set; }

    /// <summary>Goes up with each change, so that two changes made at once cannot overwrite each other.</summary>
    public int Revision { get; set; }

    /// <summary>The keys are not released before this. It is set when an extension that held them is withdrawn.</summary>
    public Instant? KeysHeldUntil { get; set; }

    /// <summary>Whether students could see their keys before an edit, an extension or a roster hid them again.</summary>
    public bool KeysWereOut { get; set; }

    /// <summary>Null if it has never been regraded.</summary>
    public string? RegradesJson { get; set; }

    /// <summary>By the problem's number.</summary>
    public IReadOnlyDictionary<int, ProblemRegrades> Regrades
    {
        get
        {
            if (read.Json != RegradesJson)
            {
                var problems = JsonSerializer.Deserialize<Dictionary<int, ProblemRegrades>>(RegradesJson ?? "{}")!;
                read = (RegradesJson, problems);
            }

            return read.Problems;
        }
    }

    public ProblemRegrades Regrade(int problem) => Regrades.GetValueOrDefault(problem, ProblemRegrades.Never);
}

/// <summary>One student's variant of one problem, as JSON.</summary>
internal sealed class VariantRow
{
    public required Guid AssignmentId { get; init; }

    public required Guid MemberId { get; init; }

    public required int Problem { get; init; }

    public required string Json { get; set; }

    /// <summary>The <see cref="ProblemRegrades.Marking"/> that its keys were found under.</summary>
    public int Marking { get; set; }
}

/// <summary>A student's own due time.</summary>
internal sealed class Extension
{
    public required Guid AssignmentId { get; init; }

    public required Guid MemberId { get; init; }

    public required Instant DueAt { get; set; }

    /// <summary>
    /// Whether an instructor has released the keys despite this extension. It applies only while the student is out of the class.
    /// </summary>
    public bool IsReleased { get; set; }
}
