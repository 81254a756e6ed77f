using System.Globalization;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.People;

/// <summary>Anyone may make a course, so what those who are not teachers can make is limited. The limits are far above honest use.</summary>
internal sealed class Quotas(CourseDb db)
{
    public const int MostCourses = 50;
    public const int MostAccounts = 10_000;

    public async Task AllowCourse(Account founder)
    {
        if (!founder.IsTeacher && await db.Courses.CountAsync(course => course.FounderId == founder.Id) >= MostCourses)
        {
            throw Refusal.Forbidden(
                $"Someone who is not a teacher can make at most {MostCourses} courses. An administrator can make you a teacher."
            );
        }
    }

    /// <summary>
    /// Adds the accounts that the next save will create to the count of the course's founder, within the limit. The caller saves.
    /// </summary>
    public async Task ChargeNewAccounts(Course course)
    {
        var count = db.ChangeTracker.Entries<Account>().Count(entry => entry.State == EntityState.Added);
        var founder = await db.Users.SingleAsync(account => account.Id == course.FounderId);
        if (count == 0 || founder.IsTeacher)
        {
            return;
        }

        if (founder.AccountsMade + count > MostAccounts)
        {
            var most = MostAccounts.ToString("N0", CultureInfo.InvariantCulture);
            throw Refusal.Forbidden(
                $"The courses of someone who is not a teacher can make at most {most} accounts in all, so nothing was saved. "
                    + "An administrator can make the course's maker a teacher."
            );
        }

        // Changing the stamp makes a concurrent save fail if it started from the same count.
        founder.AccountsMade += count;
        founder.ConcurrencyStamp = Guid.NewGuid().ToString();
    }
}
