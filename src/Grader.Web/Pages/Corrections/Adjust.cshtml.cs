using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Auditing;
using Grader.Courses.Corrections;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Corrections;

/// <summary>Where an instructor overrides one student's score, gives them new numbers, or excuses them.</summary>
internal sealed class AdjustPage(Access access, Adjustments adjustments, AssignmentOverviews overviews) : AssignmentPageBase(access)
{
    private Overview overview = null!;

    public string Title => $"Adjust: {ChangeLog.Named(Student!)}";

    public string AssignmentLink => AssignmentPath + StudentQuery;

    public bool IsClosed => overview.Timing == Timing.Closed;

    public List<SelectOption> ProblemsToOverride => ProblemOptions("Override", TitleWithScore);

    public List<SelectOption> ProblemsToRedraw => ProblemOptions("Redraw", problem => $"{problem.Number}. {problem.Title}");

    public string ExcuseHeading => overview.Excused ? "Excused" : "Excuse";

    public string ExcuseReasonLabel => overview.Excused ? "Reason for ending it" : "Reason for excusing";

    public string ExcuseButtonLabel => overview.Excused ? "Stop excusing" : "Excuse";

    /// <summary>What the button sends as <c>excused</c>.</summary>
    public string ExcuseButtonValue => overview.Excused ? "false" : "true";

    private string OwnAddress => Request.Path + StudentQuery;

    public string FormAction(string handler) => $"{OwnAddress}&handler={handler}";

    /// <summary>What was typed in a field of a refused form. Null unless that form was sent to <paramref name="handler"/>.</summary>
    public string? TypedFor(string handler, string field) => Request.Query["handler"] == handler ? Typed(field) : null;

    [OnlyOnce]
    public async Task<IActionResult> OnPostOverride(int problem, double? points, string? reason)
    {
        if (!ModelState.IsValid)
        {
            throw Refusal.Invalid("Give the points as a number.");
        }

        await adjustments.Override(Seat, Student!, problem, points, reason);
        return RedirectWithNotice(points is null ? "The override is taken away." : "The score is set.", OwnAddress);
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostExcuse(bool excused, string? reason)
    {
        await adjustments.Excuse(Seat, Student!, excused, reason);
        return RedirectWithNotice(excused ? "The student is excused." : "The student is no longer excused.", OwnAddress);
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostRedraw(int problem, bool keepPoints, string? reason)
    {
        await adjustments.Redraw(Seat, Student!, problem, keepPoints, reason);
        return RedirectWithNotice("The student has new numbers. Tell them, as a sheet that they printed is now out of date.", OwnAddress);
    }

    protected override async Task FindAndAuthorise()
    {
        await base.FindAndAuthorise();
        Seat.Require(Role.Instructor);
        if (Student is null)
        {
            throw Refusal.NotFound();
        }
    }

    protected override async Task LoadContent() => overview = await overviews.Of(Seat, Student);

    private static string TitleWithScore(ProblemLine problem)
    {
        var score = $"{PageText.Points(problem.Earned)} / {PageText.Points(problem.Points)}";
        return problem.Overridden
            ? $"{problem.Number}. {problem.Title}: {score}, overridden"
            : $"{problem.Number}. {problem.Title}: {score}";
    }

    private List<SelectOption> ProblemOptions(string handler, Func<ProblemLine, string> labelOf)
    {
        var options = overview.Problems.Select(problem => ($"{problem.Number}", labelOf(problem)));
        return SelectOption.ListOf(options, selected: TypedFor(handler, "problem"));
    }
}
