using Grader.Courses.Submissions;

namespace Grader.Web.Pages.Assignments;

/// <summary>One student's score on one problem, with the link to their submissions.</summary>
/// <param name="Points">Null if nothing was submitted.</param>
internal sealed record GradebookScore(double? Points, string Link, bool IsOverridden)
{
    public string OverrideSign => IsOverridden ? "*" : "";
}

/// <summary>One student's row on the gradebook's page.</summary>
internal sealed class GradebookLine(Guid assignment, GradeRow student)
{
    public GradeRow Student => student;

    public string Link => PageLinks.StudentWork(assignment, student.StudentId);

    public string DroppedNote => student.Dropped ? "(dropped)" : "";

    public string Total => student.Excused ? "Excused" : PageText.Points(student.Total);

    public IEnumerable<GradebookScore> Scores => student.Points.Select(ScoreAt);

    private GradebookScore ScoreAt(double? points, int index)
    {
        var link = PageLinks.StudentProblem(assignment, index + 1, student.StudentId);
        return new GradebookScore(points, link, student.Overridden[index]);
    }
}
