using Grader.Courses.Data;
using Grader.Courses.Seats;
using Grader.Web.Http;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Grader.Web.Pages;

/// <summary>
/// What the layout shows around a page. A page tells it through <c>ViewData</c>: <c>Title</c>, <c>Seat</c> for the breadcrumb to the
/// course, <c>Back</c> for the one to the assignment, and <c>Wide</c>.
/// </summary>
internal sealed class PageLayout(HttpContext context, ViewDataDictionary viewData)
{
    public string? HistoryAddress => context.IsFormReply() ? FormPage?.HistoryAddress : null;

    public string? HomeLinkTarget => context.MayBeFramed() ? "_blank" : null;

    public bool ShowsAccountLinks => context.User.AccountId() is not null && !context.MayBeFramed();

    public string? MainClass => viewData["Wide"] is true ? "broad" : null;

    public Course? Course => (viewData["Seat"] as Seat)?.Course;

    public (string Link, string Title)? AssignmentCrumb
    {
        get
        {
            if (viewData["Seat"] is AssignmentSeat seat && viewData["Back"] is string link)
            {
                return (link, seat.Assignment.Title);
            }

            return null;
        }
    }

    public string? Error => FormPage?.Error;

    public Confirmation? Confirmation => FormPage?.Confirmation;

    private FormPage? FormPage => viewData.Model as FormPage;
}
