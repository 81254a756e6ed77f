using System.Buffers.Text;
using Grader.Courses.Data;
using Grader.Courses.Forms;
using Grader.Courses.Messages;
using Grader.Web.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Grader.Web.Pages;

/// <summary>
/// The base of pages with forms. When a form is refused, the page is shown again with the reason and with everything that was typed.
/// </summary>
internal abstract class FormPage : PageModel
{
    private const int LongestFileName = 100;

    /// <summary>Why the form that was just sent was refused.</summary>
    public string? Error { get; private set; }

    /// <summary>
    /// The question that the user must answer before the form that was just sent is carried out. It is shown in place of the page.
    /// </summary>
    public Confirmation? Confirmation { get; private set; }

    /// <summary>
    /// The address to put in the browser's history when this page is the reply to a form, because Back cannot send a form again.
    /// </summary>
    public virtual string HistoryAddress => Request.Path + QueryString.Create(Request.Query.Where(pair => pair.Key != "handler"));

    /// <summary>What was typed in a field of the form that was just sent.</summary>
    public string? Typed(string field) => Request.HasFormContentType ? Request.Form[field].FirstOrDefault() : null;

    [NonHandler]
    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        var runsOnlyOnce = context.HandlerMethod?.MethodInfo.IsDefined(typeof(OnlyOnceAttribute), inherit: false) == true;
        if (runsOnlyOnce)
        {
            await RunHandlerOnlyOnce(context, next);
        }
        else
        {
            await RunHandler(next);
        }
    }

    /// <summary>Finds what the page is about, and refuses those who may not see it. It runs before any handler.</summary>
    protected virtual Task FindAndAuthorise() => Task.CompletedTask;

    /// <summary>Gathers what the page shows. It runs after the handler, if the page is to be shown.</summary>
    protected virtual Task LoadContent() => Task.CompletedTask;

    /// <summary>A value that the page's route always holds.</summary>
    protected string RouteValue(string name) => (string)RouteData.Values[name]!;

    /// <summary>An id that the page's route always holds.</summary>
    protected Guid RouteId(string name) => Guid.Parse(RouteValue(name));

    /// <summary>Redirects with a notice after a form has succeeded, so that reloading the page does not send the form again.</summary>
    protected IActionResult RedirectWithNotice(string notice, string? path = null)
    {
        TempData["Notice"] = notice;
        return LocalRedirect(path ?? Request.Path);
    }

    /// <summary>Whether the form holds an answer to this very question, and not to one that has since become out of date.</summary>
    protected bool IsAnswered(Confirmation confirmation) => Typed("choice") is not null && WasShown(confirmation.Fingerprint);

    /// <summary>Whether the form was sent from a question or a preview with this fingerprint.</summary>
    protected bool WasShown(string fingerprint) => Typed("asked") == fingerprint;

    protected IActionResult Ask(Confirmation confirmation)
    {
        Confirmation = confirmation;
        return Page();
    }

    /// <summary>
    /// Decodes an uploaded file that a preview page sent back in its form.
    /// The file is carried in the form because the server keeps nothing between requests.
    /// </summary>
    protected static byte[] DecodeCarriedFile(string? base64)
    {
        if (base64 is null || !Base64.IsValid(base64))
        {
            throw Refusal.Invalid("Choose a file.");
        }

        return Convert.FromBase64String(base64);
    }

    protected static string SafeFileName(string? name)
    {
        var printable = Path.GetFileName(name ?? "file").Where(character => !char.IsControl(character));
        return string.Concat(printable.Take(LongestFileName));
    }

    protected static async Task<(byte[] Bytes, string Name)> ReadUpload(IFormFile? file)
    {
        if (file is null)
        {
            throw Refusal.Invalid("Choose a file.");
        }

        var bytes = await file.OpenReadStream().Bytes();
        return (bytes, SafeFileName(file.FileName));
    }

    /// <summary>
    /// Runs the handler unless the same form has already been carried out. A duplicate gets the first request's notice and redirect.
    /// </summary>
    private async Task RunHandlerOnlyOnce(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        var receipts = HttpContext.RequestServices.GetRequiredService<FormReceipts>();
        var hash = await OnlyOnceAttribute.HashOf(Request);
        var firstReceipt = await receipts.Claim(hash);
        if (firstReceipt is not null)
        {
            TempData["Notice"] = firstReceipt.Notice;
            context.Result = LocalRedirect(firstReceipt.Location!);
            return;
        }

        string? location = null;
        try
        {
            var result = await RunHandler(next);
            location = (result as LocalRedirectResult)?.Url;
        }
        finally
        {
            if (location is null)
            {
                await receipts.GiveUp(hash);
            }
            else
            {
                await receipts.Finish(hash, location, TempData.Peek("Notice") as string);
            }
        }
    }

    private async Task<IActionResult?> RunHandler(PageHandlerExecutionDelegate next)
    {
        await FindAndAuthorise();
        var executed = await next();
        if (HttpMethods.IsPost(Request.Method) && Failures.Expected(executed.Exception) is { Status: < 500 } refusal)
        {
            await ShowFormAgain(executed, refusal);
        }

        var hasFailed = executed.Exception is not null && !executed.ExceptionHandled;
        if (executed.Result is PageResult && !hasFailed)
        {
            await LoadContent();
        }

        return executed.Result;
    }

    /// <summary>
    /// Shows the page again with the reason for a refusal.
    /// The handler's unsaved changes are discarded, and what the page is about is read from the database again.
    /// </summary>
    private async Task ShowFormAgain(PageHandlerExecutedContext executed, Failure refusal)
    {
        HttpContext.RequestServices.GetRequiredService<CourseDb>().ChangeTracker.Clear();
        Error = refusal.Reason;
        Response.StatusCode = refusal.Status;
        executed.ExceptionHandled = true;
        executed.Result = Page();
        await FindAndAuthorise();
    }
}
