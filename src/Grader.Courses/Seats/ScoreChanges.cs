using Grader.Courses.Data;

namespace Grader.Courses.Seats;

/// <summary>Keeps a note of changed scores, for whatever passes them on.</summary>
internal static class ScoreChanges
{
    /// <summary>Has the LMS, if there is one, told of scores that the next save may change.</summary>
    /// <param name="student">Null for everyone.</param>
    public static void NoteScores(this CourseDb db, Seat seat, CourseMember? student)
    {
        if (seat.Course.IsLinked)
        {
            db.Add(
                new ScoreNews
                {
                    CourseId = seat.Course.Id,
                    AssignmentId = (seat as AssignmentSeat)?.Id,
                    MemberId = student?.Id,
                }
            );
        }
    }
}
