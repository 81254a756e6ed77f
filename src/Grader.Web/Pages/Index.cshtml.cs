using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Deadlines;
using Grader.Courses.People;
using Grader.Courses.Seats;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages;

/// <summary>One of the caller's courses on the home page.</summary>
internal sealed record CourseCard(Seat Seat, List<AssignmentListItem> Assignments)
{
    public string RoleName => PageText.Name(Seat.Member.Role);

    public string NoAssignmentsText =>
        Seat.IsInstructor ? "No assignments yet. Open the course to add your class and make one." : "Nothing has been set yet.";
}

/// <summary>Lists the caller's courses with their assignments, and lets a teacher make a course.</summary>
internal sealed class HomePage(Access access, AccountDirectory accounts, CourseEditor courses, AssignmentOverviews overviews) : FormPage
{
    public Profile Me { get; private set; } = null!;

    public List<CourseCard> Courses { get; } = [];

    public bool WaitsToBeEnrolled => Courses.Count == 0 && !Me.IsTeacher;

    public string NewCourseHeading => Courses.Count == 0 ? "Create your first course" : "Create a course";

    public string NewCourseTimeZone => Typed("timeZone") ?? "";

    [OnlyOnce]
    public async Task<IActionResult> OnPost(string? name, string? timeZone)
    {
        var courseId = await courses.Create(name, timeZone);
        return LocalRedirect($"/courses/{courseId}");
    }

    protected override async Task LoadContent()
    {
        Me = await accounts.Me();
        foreach (var seat in await access.Courses())
        {
            var assignments = await overviews.Of(await access.Assignments(seat));
            var closedLast = assignments.OrderBy(assignment => assignment.Timing == Timing.Closed);
            Courses.Add(new CourseCard(seat, [.. closedLast.Select(assignment => new AssignmentListItem(assignment))]));
        }
    }
}
