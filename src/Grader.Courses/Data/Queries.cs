using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

internal static class Queries
{
    /// <summary>
    /// The courses that a teacher made. Anyone can make a course and put anyone in it, a teacher too, so only these count
    /// where join links are concerned.
    /// </summary>
    public static IQueryable<Guid> TeachersCourses(this CourseDb db) =>
        db
            .Courses.Where(course => db.Users.Any(account => account.Id == course.FounderId && account.IsTeacher))
            .Select(course => course.Id);

    /// <summary>A course's students, the dropped ones too.</summary>
    public static IQueryable<Member> Students(this CourseDb db, Guid courseId) =>
        db.Members.Include(member => member.Account).Where(member => member.CourseId == courseId && member.Role == Role.Student);

    /// <summary>A student's submissions to one problem, oldest first.</summary>
    public static ValueTask<List<Submission>> History(this CourseDb db, Guid assignmentId, Member student, int problem) =>
        db.Hot.History(db, assignmentId, student.Id, problem).ToListAsync();

    /// <summary>By id, and the same on every database, whatever its collation.</summary>
    public static async Task<List<Member>> InOrder(this IQueryable<Member> students) =>
        [
            .. (await students.ToListAsync())
                .OrderBy(member => member.StudentId!.Length)
                .ThenBy(member => member.StudentId, StringComparer.Ordinal),
        ];
}
