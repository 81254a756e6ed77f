using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Courses;

/// <summary>Copies a course, or one assignment if the address names one.</summary>
internal sealed class CopyPage(Access access, CourseCopier copier) : CoursePageBase(access)
{
    /// <summary>The same weekday next year.</summary>
    private const string DefaultDays = "364";

    /// <summary>Null if the whole course is copied.</summary>
    private AssignmentSeat? assignment;

    public bool CopiesWholeCourse => assignment is null;

    public string Title => assignment is null ? "Copy the course" : $"Copy {assignment.Assignment.Title}";

    public string Days => Typed("days") ?? DefaultDays;

    /// <summary>The courses into which an assignment can be copied.</summary>
    public List<SelectOption> TargetCourses { get; private set; } = [];

    [OnlyOnce]
    public async Task<IActionResult> OnPost(string? name, Guid course, int days)
    {
        if (!ModelState.IsValid)
        {
            throw Refusal.Invalid("Give the days as a whole number.");
        }

        if (assignment is null)
        {
            var courseId = await copier.Course(Seat, name, days);
            return RedirectWithNotice("The course is copied. Its assignments are drafts: check their dates.", $"/courses/{courseId}");
        }

        var target = await Access.Course(course);
        var copyId = await copier.Assignment(assignment, target, days);
        return RedirectWithNotice("This is the copy. It is a draft: check its dates.", PageLinks.Assignment(copyId));
    }

    protected override async Task FindAndAuthorise()
    {
        await base.FindAndAuthorise();
        Seat.Require(Role.Instructor);
        assignment = RouteData.Values["assignment"] is string id ? await Access.Assignment(Guid.Parse(id)) : null;
    }

    protected override async Task LoadContent()
    {
        var seats = await Access.Courses();
        var taught = seats.Where(seat => seat.IsInstructor).Select(seat => ($"{seat.Course.Id}", seat.Course.Name));
        TargetCourses = SelectOption.ListOf(taught, selected: Typed("course") ?? $"{Seat.Course.Id}");
    }
}
