using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Grader.Web;

/// <summary>A page whose forms, when they are refused, come back with the reason and with all that was typed.</summary>
internal abstract class FormPage : PageModel
{
    public string? Error { get; private set; }

    /// <summary>What was typed in a field of the form that was just sent.</summary>
    public string? Typed(string field) => Request.HasFormContentType ? Request.Form[field].FirstOrDefault() : null;

    [NonHandler]
    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        await Enter();
        var executed = await next();
        if (HttpMethods.IsPost(Request.Method) && Failures.Expected(executed.Exception) is { Status: < 500 } failure)
        {
            HttpContext.RequestServices.GetRequiredService<CourseDb>().ChangeTracker.Clear();
            (Error, Response.StatusCode, executed.ExceptionHandled, executed.Result) = (failure.Reason, failure.Status, true, Page());
            await Enter();
        }

        if (executed.Result is PageResult && (executed.Exception is null || executed.ExceptionHandled))
        {
            await Load();
        }
    }

    /// <summary>Finds what the page is about, and refuses those who may not see it. It runs before any handler.</summary>
    protected virtual Task Enter() => Task.CompletedTask;

    /// <summary>Gathers what the page shows. It runs after the handler, if the page is to be shown.</summary>
    protected virtual Task Load() => Task.CompletedTask;

    /// <summary>Ends a form that worked, so that a reload does not send it again.</summary>
    protected IActionResult Done(string notice, string? path = null)
    {
        TempData["Notice"] = notice;
        return LocalRedirect(path ?? Request.Path);
    }

    protected static async Task<(byte[] Bytes, string Name)> Upload(IFormFile? file) =>
        file is null
            ? throw Refusal.Invalid("Choose a file.")
            : (
                await file.OpenReadStream().Bytes(),
                string.Concat(Path.GetFileName(file.FileName).Where(c => !char.IsControl(c)).Take(100))
            );
}

/// <summary>A page about one course.</summary>
internal abstract class CoursePageBase(Access access) : FormPage
{
    public Seat Seat { get; private set; } = null!;

    protected Access Access => access;

    protected override async Task Enter() => Seat = await access.Course(Guid.Parse((string)RouteData.Values["id"]!));
}

/// <summary>A page about one assignment.</summary>
internal abstract class AssignmentPage(Access access) : FormPage
{
    public AssignmentSeat Seat { get; private set; } = null!;

    /// <summary>Whose work is shown. Null for staff who have named no student.</summary>
    public Member? Student { get; private set; }

    protected Access Access => access;

    public string Root => $"/assignments/{Seat.Id}";

    /// <summary>What links must end with to stay with the student whom staff are viewing.</summary>
    public string AsStudent => Seat.IsStaff && Student is not null ? Show.StudentQuery(Student.StudentId!) : "";

    protected override async Task Enter()
    {
        Seat = await access.Assignment(Guid.Parse((string)RouteData.Values["id"]!));
        var named = Request.Query["student"].FirstOrDefault();
        Student = Seat.IsStaff && named is null ? null : await access.Student(Seat, named);
    }
}
