using Grader.Courses.Data;

namespace Grader.Courses.Seats;

/// <summary>Records that scores may have changed, so that they are sent to the LMS.</summary>
internal static class ScoreChanges
{
    /// <summary>If the course is linked to an LMS, adds a note that the next save may change scores. The caller saves.</summary>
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
