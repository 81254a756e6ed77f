using Grader.Courses.Accounts;
using Grader.Courses.Seats;

namespace Grader.Web.Pages;

/// <summary>A page about one course.</summary>
internal abstract class CoursePageBase(Access access) : FormPage
{
    public Seat Seat { get; private set; } = null!;

    public string CoursePath => $"/courses/{Seat.Course.Id}";

    protected Access Access => access;

    protected override async Task FindAndAuthorise() => Seat = await access.Course(RouteId("id"));
}
