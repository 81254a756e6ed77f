using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Lti.Launching;
using Grader.Courses.Lti.Linking;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Grader.Web.Authentication;

/// <summary>Signs in the person of an LTI launch, if they are a member of the course, and chooses the page that they go to.</summary>
internal sealed class LaunchSignIn(LaunchHandler launches, LaunchCheck check, SignInManager<Account> signIn, Caller caller, Access access)
{
    /// <returns>
    /// A redirect to the assignment or the course. Someone who is not a member yet, or who has come to pick assignments,
    /// goes to the page that continues the launch.
    /// </returns>
    public async Task<IActionResult> Pass(PageModel page, string state, LtiLogin login, Launch launch)
    {
        var result = await launches.Enter(launch);
        var continueLaunch = page.LocalRedirect($"/lti/continue/{state}");
        if (result.Member is not { } member)
        {
            return continueLaunch;
        }

        var account = await signIn.UserManager.FindByIdAsync($"{launch.AccountId}");
        await signIn.SignInAsync(account!, isPersistent: false);
        if (launch.DeepLink is not null)
        {
            return continueLaunch;
        }

        await check.Finish(login);
        LoginCookies.Drop(page.HttpContext, state);
        caller.AccountId = launch.AccountId;
        if (LmsEnrolment.IsUnconfirmedTeacher(member))
        {
            page.TempData["Warning"] =
                "You are a TA here until Moodle says that you may edit its course. If you may, reload this page in a minute, "
                + "or choose “Select content” in an activity's settings in Moodle.";
        }

        if (result.Assignment is { } assignmentId && await CallerMaySee(member.CourseId, assignmentId))
        {
            return page.LocalRedirect($"/assignments/{assignmentId}");
        }

        var linkNamesAssignment = launch.Assignment.Length > 0;
        if (linkNamesAssignment)
        {
            page.TempData["Warning"] = WhyAssignmentIsNotShown(result, member.Role);
        }

        return page.LocalRedirect($"/courses/{member.CourseId}");
    }

    private async Task<bool> CallerMaySee(Guid courseId, Guid assignmentId)
    {
        var courseSeat = await access.Course(courseId);
        var assignmentSeats = await access.Assignments(courseSeat);
        return assignmentSeats.Exists(seat => seat.Id == assignmentId);
    }

    private static string WhyAssignmentIsNotShown(LaunchResult result, Role role)
    {
        if (result.Assignment is not null)
        {
            return "That assignment is not open yet.";
        }

        if (role == Role.Student)
        {
            return "That link is for an assignment that this course does not have. Tell your instructor.";
        }

        return "That link is for an assignment that this course does not have. In the LMS, edit the link and pick the assignment again.";
    }
}
