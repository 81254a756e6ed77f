namespace Grader.Courses.Data;

/// <summary>A template of a course's own. Assignments copy its text, so an edit never reaches published work.</summary>
internal sealed class TemplateRow
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid CourseId { get; init; }

    public required string Name { get; init; }

    /// <summary>As it was saved, faults and all.</summary>
    public required string Source { get; set; }

    /// <summary>Goes up with each change, so that two changes made at once cannot overwrite each other.</summary>
    public int Revision { get; set; }

    /// <summary>JSON: what the check of this revision found; null until that is done.</summary>
    public string? Report { get; set; }

    public bool Passed { get; set; }
}
