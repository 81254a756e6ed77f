using Grader.Courses.Data;
using Grader.Courses.Messages;

namespace Grader.Courses.Seats;

/// <summary>
/// Proof that the caller is a member of a course, with their role. A seat is made only by <c>Access</c>, by background work, or by code
/// that has itself just created or checked the membership.
/// </summary>
internal record Seat(Course Course, CourseMember Member)
{
    public bool IsStaff => Member.Role != Role.Student;

    public bool IsInstructor => Member.Role == Role.Instructor;

    /// <summary>A stand-in instructor, for work that the service starts by itself. It is never stored.</summary>
    public static CourseMember OfTheService(Course course) =>
        new()
        {
            CourseId = course.Id,
            Account = new Account(),
            Role = Role.Instructor,
            Name = "",
        };

    public void Require(Role least)
    {
        if (Member.Role >= least)
        {
            return;
        }

        var cause = least == Role.Instructor ? "Only the course's instructors can do this." : "Only the course's staff can do this.";
        throw Refusal.Forbidden(cause);
    }
}
