using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Data;

/// <summary>Queries that several features share.</summary>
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
    public static IQueryable<CourseMember> Students(this CourseDb db, Guid courseId) =>
        db.Members.Include(member => member.Account).Where(member => member.CourseId == courseId && member.Role == Role.Student);

    /// <summary>Whether anything at all has been submitted for an assignment, online or on paper.</summary>
    public static Task<bool> HasWork(this CourseDb db, Guid assignmentId) => db.Submissions.AnyAsync(s => s.AssignmentId == assignmentId);

    /// <summary>The memberships that an account gives access to, in any course, including dropped ones.</summary>
    public static IQueryable<CourseMember> PlacesOf(this CourseDb db, Guid accountId)
    {
        var own = db.Members.Where(member => member.AccountId == accountId || member.LmsAccountId == accountId).Select(member => member.Id);
        var earlier = db.EarlierSignIns.Where(signIn => signIn.AccountId == accountId).Select(signIn => signIn.MemberId);
        var ids = own.Concat(earlier);
        return db.Members.Where(member => ids.Contains(member.Id));
    }

    /// <summary>A student's submissions to one problem, oldest first.</summary>
    public static ValueTask<List<Submission>> History(this CourseDb db, Guid assignmentId, CourseMember student, int problem) =>
        db.Compiled.History(db, assignmentId, student.Id, problem).ToListAsync();

    /// <summary>
    /// Loads students in order of student id. They are sorted in memory, so the database's collation does not affect the order.
    /// </summary>
    public static async Task<List<CourseMember>> InOrder(this IQueryable<CourseMember> students) =>
        [
            .. (await students.ToListAsync())
                .OrderBy(member => member.StudentId!.Length)
                .ThenBy(member => member.StudentId, StringComparer.Ordinal),
        ];
}
