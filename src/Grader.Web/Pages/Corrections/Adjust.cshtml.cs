using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>What an instructor can do about one student.</summary>
internal sealed class AdjustPage(Access access, Adjustments adjustments, Overviews overviews) : AssignmentPage(access)
{
    public Overview Overview { get; private set; } = null!;

    [OnlyOnce]
    public async Task<IActionResult> OnPostOverride(int problem, double? points, string? reason)
    {
        await adjustments.Override(
            Seat,
            Student!,
            problem,
            ModelState.IsValid ? points : throw Refusal.Invalid("Give the points as a number."),
            reason
        );
        return Done(points is null ? "The override is taken away." : "The score is set.", Request.Path + AsStudent);
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostExcuse(bool excused, string? reason)
    {
        await adjustments.Excuse(Seat, Student!, excused, reason);
        return Done(excused ? "The student is excused." : "The student is no longer excused.", Request.Path + AsStudent);
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostRedraw(int problem, bool keepPoints, string? reason)
    {
        await adjustments.Redraw(Seat, Student!, problem, keepPoints, reason);
        return Done("The student has new numbers. Tell them, as a sheet that they printed is now out of date.", Request.Path + AsStudent);
    }

    /// <summary>What was typed, if it was in this form that it was refused.</summary>
    public string? Typed(string handler, string field) => Request.Query["handler"] == handler ? Typed(field) : null;

    protected override async Task Enter()
    {
        await base.Enter();
        Seat.Require(Role.Instructor);
        _ = Student ?? throw Refusal.NotFound();
    }

    protected override async Task Load() => Overview = await overviews.Of(Seat, Student);
}
