using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Grader.Web;

/// <summary>Signs in the person of a launch, if they have a place, and sends them on.</summary>
internal sealed class Doorway(Arrivals arrivals, LaunchCheck check, SignInManager<Account> signIn, Caller caller, Access access)
{
    public async Task<IActionResult> Pass(PageModel page, string state, Login login, Launch launch)
    {
        var (arrival, onward) = (await arrivals.Enter(launch), page.LocalRedirect($"/lti/continue/{state}"));
        if (arrival.Member is not { } member)
        {
            return onward;
        }

        await signIn.SignInAsync((await signIn.UserManager.FindByIdAsync($"{launch.AccountId}"))!, isPersistent: false);
        if (launch.Picking is not null)
        {
            return onward;
        }

        await check.Finish(login);
        LoginCookies.Drop(page.HttpContext, state);
        caller.AccountId = launch.AccountId;
        if (Admissions.IsUnconfirmedTeacher(member))
        {
            page.TempData["Warning"] =
                "You are a TA here until Moodle says that you may edit its course. If you may, reload this page in a minute, "
                + "or choose “Select content” in an activity's settings in Moodle.";
        }

        if (arrival.Assignment is { } id && (await access.Assignments(await access.Course(member.CourseId))).Exists(seat => seat.Id == id))
        {
            return page.LocalRedirect($"/assignments/{id}");
        }

        if (launch.Assignment.Length > 0)
        {
            page.TempData["Warning"] =
                arrival.Assignment is not null ? "That assignment is not open yet."
                : member.Role == Role.Student ? "That link is for an assignment that this course does not have. Tell your instructor."
                : "That link is for an assignment that this course does not have. In the LMS, edit the link and pick the assignment again.";
        }

        return page.LocalRedirect($"/courses/{member.CourseId}");
    }
}
