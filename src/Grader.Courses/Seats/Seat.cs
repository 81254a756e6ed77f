using Grader.Courses.Data;
using Grader.Courses.Messages;

namespace Grader.Courses.Seats;

/// <summary>Proof that the caller is in a course, and as what. Only <c>Access</c> and jobs make these.</summary>
internal record Seat(Course Course, CourseMember Member)
{
    public bool IsStaff => Member.Role != Role.Student;

    public bool IsInstructor => Member.Role == Role.Instructor;

    /// <summary>For work that no one asked for. It is never stored.</summary>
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
