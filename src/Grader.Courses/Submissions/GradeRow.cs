namespace Grader.Courses.Submissions;

/// <summary>One student's line in an assignment's gradebook.</summary>
/// <param name="Points">For each problem; null where there is no submission, and no instructor has given any.</param>
/// <param name="NeedsReview">Whether the marker failed on one of the student's answers.</param>
internal sealed record GradeRow(
    string StudentId,
    string Name,
    string Section,
    bool Dropped,
    List<double?> Points,
    double Total,
    bool NeedsReview,
    bool Excused,
    List<bool> Started,
    List<bool> Overridden
);
