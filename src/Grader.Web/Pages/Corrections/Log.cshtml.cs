using Grader.Courses.Accounts;
using Grader.Courses.Auditing;

namespace Grader.Web.Pages.Corrections;

/// <summary>The log of what staff have changed in a course.</summary>
internal sealed class LogPage(Access access, ChangeLog log) : CoursePageBase(access)
{
    public List<ChangeLogLine> Log { get; } = [];

    protected override async Task LoadContent()
    {
        var changes = await log.List(Seat);
        var assignments = await Access.Assignments(Seat);
        var titles = assignments.ToDictionary(seat => seat.Id, seat => seat.Assignment.Title);
        foreach (var change in changes)
        {
            var title = change.AssignmentId is { } id ? titles.GetValueOrDefault(id) : null;
            Log.Add(new ChangeLogLine(change, title));
        }
    }
}
