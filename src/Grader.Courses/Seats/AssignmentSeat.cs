using System.Runtime.CompilerServices;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Problems;
using NodaTime;

namespace Grader.Courses.Seats;

/// <summary>A seat, and an assignment that its holder may see.</summary>
internal sealed record AssignmentSeat(Course Course, CourseMember Member, AssignmentRow Row, Assignment Assignment) : Seat(Course, Member)
{
    public Guid Id => Row.Id;

    /// <summary>
    /// The holder's extension, if it was loaded with the seat. Null means not loaded; a box that holds null means no extension.
    /// </summary>
    public StrongBox<Instant?>? OwnExtension { get; init; }

    public Problem Problem(int number) => Assignment.Problems.ElementAtOrDefault(number - 1) ?? throw Refusal.NotFound();

    public void RequirePublished()
    {
        if (Row.Stage != Stage.Published)
        {
            throw Refusal.Conflict("The assignment is not published yet.");
        }
    }
}
