using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>Copies a course, or with an assignment's id only that.</summary>
internal sealed class CopyPage(Access access, Copier copier) : CoursePageBase(access)
{
    public AssignmentSeat? Assignment { get; private set; }

    /// <summary>Where an assignment can go.</summary>
    public List<Seat> Targets { get; private set; } = [];

    [OnlyOnce]
    public async Task<IActionResult> OnPost(string? name, Guid course, int days)
    {
        _ = ModelState.IsValid ? days : throw Refusal.Invalid("Give the days as a whole number.");
        return Assignment is null
            ? Done(
                "The course is copied. Its assignments are drafts: check their dates.",
                $"/courses/{await copier.Course(Seat, name, days)}"
            )
            : Done(
                "This is the copy. It is a draft: check its dates.",
                $"/assignments/{await copier.Assignment(Assignment, await Access.Course(course), days)}"
            );
    }

    protected override async Task Enter()
    {
        await base.Enter();
        Seat.Require(Role.Instructor);
        Assignment = RouteData.Values["assignment"] is string id ? await Access.Assignment(Guid.Parse(id)) : null;
    }

    protected override async Task Load() => Targets = (await Access.Courses()).FindAll(seat => seat.IsInstructor);
}
