using Grader.Courses.Messages;
using Grader.Web.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Grader.Web.Pages;

/// <summary>Says why a request failed. If someone opens this page directly, it replies with 404 Not Found.</summary>
[AllowAnonymous]
internal sealed class ErrorPage : PageModel
{
    public Failure Failure { get; private set; } = null!;

    public string Title =>
        Failure.Status switch
        {
            404 => "Not found",
            403 => "Not allowed",
            >= 500 => "Something went wrong",
            _ => "That did not work",
        };

    public bool ShowsHomeLink => !HttpContext.MayBeFramed();

    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        Failure = HttpContext.Items[typeof(Failure)] as Failure ?? new Failure(404, Refusal.NotFound().Message);
        Response.StatusCode = Failure.Status;
    }
}
