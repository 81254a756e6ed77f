using Grader.Courses.Assignments;
using Grader.Courses.Deadlines;

namespace Grader.Web.Pages;

/// <summary>An assignment in a list of a course's assignments.</summary>
internal sealed class AssignmentListItem(Overview assignment)
{
    public Guid Id => assignment.Id;

    public string Title => assignment.Title;

    public string Link => PageLinks.Assignment(assignment.Id);

    public string Due => PageText.Due(assignment.DueAt);

    public bool TakesAnswers => assignment.Timing != Timing.Closed;

    public bool IsExcused => assignment.Excused;

    public bool MarksWithheld => assignment.MarksWithheld;

    public Badge Progress => Badge.OfProgress(assignment.Problems);

    public bool HasScore => assignment.Problems.Exists(problem => problem.Earned is not null);

    public string Score => PageText.TotalScore(assignment.Problems);

    public Badge Status => Badge.Of(assignment);
}
