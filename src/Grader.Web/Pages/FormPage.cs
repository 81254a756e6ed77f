using System.Buffers.Text;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Grader.Web;

/// <summary>A page whose forms, when they are refused, come back with the reason and with all that was typed.</summary>
internal abstract class FormPage : PageModel
{
    public string? Error { get; private set; }

    /// <summary>What must be answered before the form that was just sent is carried out. It is shown in place of the page.</summary>
    public Question? Question { get; private set; }

    /// <summary>Where the browser's history should point once a form has led here, as Back cannot send a form again.</summary>
    public virtual string Address => Request.Path + QueryString.Create(Request.Query.Where(pair => pair.Key != "handler"));

    /// <summary>What was typed in a field of the form that was just sent.</summary>
    public string? Typed(string field) => Request.HasFormContentType ? Request.Form[field].FirstOrDefault() : null;

    [NonHandler]
    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        if (context.HandlerMethod?.MethodInfo.IsDefined(typeof(OnlyOnceAttribute), inherit: false) != true)
        {
            await Handle(next);
            return;
        }

        var receipts = HttpContext.RequestServices.GetRequiredService<FormReceipts>();
        var hash = await OnlyOnceAttribute.HashOf(Request);
        if (await receipts.Claim(hash) is { } first)
        {
            TempData["Notice"] = first.Notice;
            context.Result = LocalRedirect(first.Location!);
            return;
        }

        string? location = null;
        try
        {
            location = (await Handle(next) as LocalRedirectResult)?.Url;
        }
        finally
        {
            await (location is null ? receipts.GiveUp(hash) : receipts.Finish(hash, location, TempData.Peek("Notice") as string));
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

    /// <summary>Whether the form holds an answer to this very question, and not to one that has since become out of date.</summary>
    protected bool IsAnswered(Question question) => Typed("choice") is not null && Typed("asked") == question.Fingerprint;

    protected IActionResult Ask(Question question)
    {
        Question = question;
        return Page();
    }

    /// <summary>A file that travels in a form from its preview, as the server keeps nothing between requests.</summary>
    protected static byte[] CarriedFile(string? base64) =>
        base64 is not null && Base64.IsValid(base64) ? Convert.FromBase64String(base64) : throw Refusal.Invalid("Choose a file.");

    protected static string FileName(string? name) =>
        string.Concat(Path.GetFileName(name ?? "file").Where(c => !char.IsControl(c)).Take(100));

    protected static async Task<(byte[] Bytes, string Name)> Upload(IFormFile? file) =>
        file is null ? throw Refusal.Invalid("Choose a file.") : (await file.OpenReadStream().Bytes(), FileName(file.FileName));

    private async Task<IActionResult?> Handle(PageHandlerExecutionDelegate next)
    {
        await Enter();
        var executed = await next();
        if (HttpMethods.IsPost(Request.Method) && Failures.Expected(executed.Exception) is { Status: < 500 } failure)
        {
            HttpContext.RequestServices.GetRequiredService<CourseDb>().ChangeTracker.Clear();
            Error = failure.Reason;
            Response.StatusCode = failure.Status;
            executed.ExceptionHandled = true;
            executed.Result = Page();
            await Enter();
        }

        if (executed.Result is PageResult && (executed.Exception is null || executed.ExceptionHandled))
        {
            await Load();
        }

        return executed.Result;
    }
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
