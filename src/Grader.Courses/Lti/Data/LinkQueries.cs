using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Lti.Data;

/// <summary>Finds a course's link to an LMS.</summary>
internal static class LinkQueries
{
    /// <summary>Gets the course's link to an LMS. It refuses a caller whose role is below <paramref name="least"/>.</summary>
    public static async Task<LmsCourse> LinkOf(this CourseDb db, Seat seat, Role least)
    {
        seat.Require(least);
        return await db.Set<LmsCourse>().Include(link => link.Platform).FirstOrDefaultAsync(link => link.CourseId == seat.Course.Id)
            ?? throw Refusal.Conflict("This course is not linked to an LMS. To link it, open GraderService from the course there.");
    }
}
